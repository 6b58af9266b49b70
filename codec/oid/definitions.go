package oid

import (
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/scan"
)

// Definition is one assignment of an ASN.1 module or a MIB.
type Definition struct {
	Name string
	// OID is zero when Err is set, and for a name given to a root arc alone.
	OID OID
	Err error
	// Offset and End bound the assignment in the text.
	Offset, End int
}

// ParseDefinitions resolves the "name OBJECT IDENTIFIER ::= { parent 6 }"
// assignments in text, and those of the SMI macros, in whatever order they
// stand. Other text is passed over. A parent that text does not define is asked
// of lookup. Each fault stays with its own definition.
func ParseDefinitions(text string, lookup Lookup) []Definition {
	most := strings.Count(text, "::=")
	if err := diag.CheckItems(most, "definitions"); err != nil {
		return []Definition{{Err: err}}
	}
	r := resolver{text: text, lookup: lookup, found: make([]assignment, 0, most), byName: make(map[string]int, most)}
	r.collect()
	for i := range r.found {
		r.resolve(i)
	}
	definitions := make([]Definition, 0, len(r.found))
	for i := range r.found {
		a := &r.found[i]
		if first := r.byName[a.Name]; a.Err == nil && r.found[first].Err == nil && r.found[first].OID != a.OID {
			a.OID, a.Err = OID{}, diag.TextErrorf("duplicate-name", a.Offset, len(a.Name), "%s is defined twice, with different values", diag.Excerpt(a.Name))
		}
		if a.Err == nil || a.certain {
			definitions = append(definitions, a.Definition)
		}
	}
	return definitions
}

type assignment struct {
	Definition
	valueOffset int
	// certain is false for "name Type ::= { … }", which counts only if it resolves.
	certain        bool
	parts          []part
	entered, ready bool
}

type resolver struct {
	text   string
	lookup Lookup
	found  []assignment
	byName map[string]int
	// What has been taken up so far: components of values, and bytes of resolved OIDs.
	parts, produced int
}

const smiMacros = " OBJECT-TYPE OBJECT-IDENTITY MODULE-IDENTITY NOTIFICATION-TYPE OBJECT-GROUP NOTIFICATION-GROUP MODULE-COMPLIANCE AGENT-CAPABILITIES "

func (r *resolver) collect() {
	text := r.text
	var recent [3]part // the last words, the newest first
	var macro part
	for i := skipFiller(text, 0); i < len(text); i = skipFiller(text, i) {
		switch {
		case scan.At(text, i, scan.Letter):
			word := part{name: text[i:skipName(text, i)], offset: i}
			if len(word.name) > 10 && startsLower(recent[0].name) && strings.Contains(smiMacros, " "+word.name+" ") {
				macro = recent[0]
			}
			recent = [3]part{word, recent[0], recent[1]}
			i += len(word.name)
			continue
		case scan.Has(text, i, "::="):
			i = skipFiller(text, i+3)
			switch {
			case recent[2].name != "" && recent[1].name == "OBJECT" && recent[0].name == "IDENTIFIER":
				i = r.add(recent[2], i, true)
			case macro.name != "" && scan.Has(text, i, "{"):
				i = r.add(macro, i, true)
			case startsLower(recent[1].name) && !startsLower(recent[0].name) && scan.Has(text, i, "{"):
				i = r.add(recent[1], i, false)
			}
			macro = part{}
		case text[i] == '"':
			i = min(scan.Find(text, i+1, `"`)+1, len(text))
		default:
			i++
		}
		recent = [3]part{}
	}
}

func startsLower(name string) bool { return name != "" && name[0] >= 'a' }

// add records the assignment whose value starts at i, and returns where the value ends.
func (r *resolver) add(name part, i int, certain bool) int {
	end := skipName(r.text, i)
	if scan.Has(r.text, i, "{") {
		// A missing brace must not swallow the assignments that follow.
		for end = i; end < len(r.text) && r.text[end] != '}' && !scan.Has(r.text, end, "::="); {
			end = skipFiller(r.text, end+1)
		}
		if scan.Has(r.text, end, "}") {
			end++
		} else {
			end = i + scan.Find(r.text[i:end], 0, "\n")
		}
	}
	parts, err := splitValue(r.text[i:end])
	if r.parts += len(parts); r.parts > 4*diag.MaxItems {
		parts, err = nil, diag.Errorf(diag.CodeLimit, "the definitions together are over the limit of 8 million arcs")
	}
	r.found = append(r.found, assignment{
		Definition:  Definition{Name: name.name, Offset: name.offset, End: end, Err: diag.Shift(err, i)},
		valueOffset: i, certain: certain, parts: parts, ready: err != nil,
	})
	if _, taken := r.byName[name.name]; !taken {
		r.byName[name.name] = len(r.found) - 1
	}
	return end
}

// parentOf returns the assignment that the value of a starts from, if the text has it.
func (r *resolver) parentOf(a *assignment) (int, bool) {
	if !a.parts[0].isReference() {
		if _, isRoot := arcNamed(topArcs, "", a.Name); isRoot || a.parts[0].digits != "" {
			return 0, false
		}
	}
	parent, ok := r.byName[a.parts[0].name]
	return parent, ok
}

// resolve settles assignment i and its ancestors. It loops, since a chain may be longer than any stack.
func (r *resolver) resolve(i int) {
	var chain []int
	for ok := true; ok && !r.found[i].ready; i, ok = r.parentOf(&r.found[i]) {
		if r.found[i].entered {
			r.failCycle(chain, i)
			break
		}
		r.found[i].entered = true
		chain = append(chain, i)
	}
	for k := len(chain) - 1; k >= 0; k-- {
		if a := &r.found[chain[k]]; !a.ready {
			o, err := r.evaluate(a)
			a.OID, a.Err, a.ready = o, diag.Shift(err, a.valueOffset), true
		}
	}
}

func (r *resolver) failCycle(chain []int, first int) {
	for chain[0] != first {
		chain = chain[1:]
	}
	path := ""
	for _, member := range chain[:min(len(chain), 8)] {
		path += diag.Excerpt(r.found[member].Name) + " → "
	}
	if len(chain) > 8 {
		path += "… → "
	}
	for _, member := range chain {
		a := &r.found[member]
		a.ready, a.Err = true, diag.TextErrorf("cycle", a.Offset, len(a.Name), "the definitions form a cycle: %s%s", path, diag.Excerpt(r.found[first].Name))
	}
}

func (r *resolver) evaluate(a *assignment) (OID, error) {
	// Each link of a chain repeats its parent, so the total can grow as the square of the text.
	if r.produced > diag.MaxInput/4 {
		return OID{}, diag.Errorf(diag.CodeLimit, "the resolved OIDs together are over the limit of 32 MiB")
	}
	var base OID
	head, rest := a.parts[0], a.parts[1:]
	if index, ok := r.parentOf(a); ok {
		parent := &r.found[index]
		if parent.Err != nil {
			return OID{}, diag.TextErrorf("unresolved-parent", head.offset, len(head.name), "its parent %s could not be resolved", diag.Excerpt(head.name))
		}
		if base = parent.OID; base.IsZero() {
			a.parts[0] = parent.parts[0]
			a.parts[0].offset, a.parts[0].digitsOffset, rest = head.offset, head.offset, a.parts
		}
	} else if !head.isReference() {
		rest = a.parts
	} else if known := r.lookup.find(head.name); len(known) > 0 {
		base = known[0]
	} else {
		return OID{}, diag.TextErrorf("unknown-parent", head.offset, len(head.name),
			"the parent %s of %s is not defined", diag.Excerpt(head.name), diag.Excerpt(a.Name))
	}
	o, err := joinParts(base, rest, r.lookup)
	if err != nil && diag.From(err).Code == "too-few-arcs" {
		return OID{}, nil
	}
	r.produced += len(o.contents)
	return o, err
}
