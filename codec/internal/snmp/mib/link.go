package mib

import (
	"slices"
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/syntax"
	"oidlab/codec/internal/text/scan"
)

// linker is one Set.Add. An OID flows from a parent to its children, by loops, as a chain may be longer than any stack.
type linker struct {
	*Set
	findings *syntax.Findings
	// guessers have a parent that their module's scope does not give. They go last, when more is known.
	guessers           []*Definition
	settled, unsettled []*Definition
	// former has the OIDs that were taken back. To get the same one again adds no name.
	former map[*Definition]string
	// produced is about the encoded size of the OIDs so far, which can grow as the square of the text.
	produced int
}

func (l *linker) link(work []*Definition) (added int) {
	l.settled = make([]*Definition, 0, len(work))
	for _, d := range work {
		l.bind(d)
	}
	for i := 0; i < len(l.guessers); i++ {
		if d := l.guessers[i]; d.Dotted == "" && d.parent == nil && !d.Module.isRemoved {
			l.guess(d)
		}
	}
	for _, d := range l.settled {
		l.checkDuplicate(d)
	}
	work = append(work, l.settled...)
	// Each is indexed once, with those first in the text as the likeliest.
	l.walks++
	resolved := make([]*Definition, 0, len(l.settled))
	for _, d := range work {
		if d.Dotted != "" && d.walk != l.walks {
			d.walk, resolved = l.walks, append(resolved, d)
		}
	}
	for _, d := range slices.Backward(resolved) {
		push(l.byOID, d.Dotted, d)
		if strings.Contains(d.Dotted, ".") && !d.isPassed && l.former[d] != d.Dotted {
			added++
		}
	}
	l.explain(work)
	return added
}

// bind finds the parent of d in its module's scope.
func (l *linker) bind(d *Definition) {
	switch {
	case d.Module.isRemoved, d.isFaulty, d.parent != nil:
		return
	case d.Dotted != "":
		l.wake(d)
		return
	case d.head == "":
		l.settle(d, "")
		return
	}
	m, name, from := d.Module, d.head, ""
	if module, bare, isQualified := strings.Cut(d.head, "::"); isQualified {
		m, name, from = l.modules[module], bare, module
		l.use(from, d)
	}
	m, imported := l.definer(m, name, d)
	if imported != "" {
		from = imported
	}
	if m != nil && m.byName[name] != nil {
		l.adopt(m.byName[name], d)
		return
	}
	if from != "" && l.env.HasModule(from) {
		if known := l.env.Find(from + "::" + name); known != nil {
			l.settle(d, known[0])
			return
		}
	}
	l.guessers = append(l.guessers, d)
}

func (l *linker) adopt(parent, d *Definition) {
	d.parent, d.Err = parent, nil
	parent.children = enlist(parent.children, d)
	if parent.Dotted != "" {
		l.settle(d, parent.Dotted)
	}
}

// settle gives an OID to first, whose value starts from base, and to all that waited for it.
func (l *linker) settle(first *Definition, base string) {
	l.evaluate(first, base)
	for pending := []*Definition{first}; len(pending) > 0; pending = pending[1:] {
		d := pending[0]
		if d.Dotted == "" {
			continue
		}
		l.settled = append(l.settled, d)
		l.wake(d)
		for _, child := range d.children {
			if child.parent == d && child.Dotted == "" && !child.isFaulty && !child.Module.isRemoved {
				l.evaluate(child, d.Dotted)
				pending = append(pending, child)
			}
		}
	}
}

// wake lets those that use the name of d without importing it try again.
func (l *linker) wake(d *Definition) {
	if seekers := l.seekers[d.Name]; seekers != nil {
		l.guessers = append(l.guessers, seekers...)
		delete(l.seekers, d.Name)
	}
}

// unsettle cuts first from its parent, and takes back its OID and those that came from it.
func (l *linker) unsettle(first *Definition) {
	first.parent = nil
	l.unsettled = append(l.unsettled, first)
	for pending := []*Definition{first}; len(pending) > 0; pending = pending[1:] {
		d := pending[0]
		if d.Dotted == "" && !d.Module.isRemoved {
			continue
		}
		drop(l.byOID, d.Dotted, d)
		l.former[d], d.Dotted = d.Dotted, ""
		for _, child := range d.children {
			if child.parent != d {
				continue
			}
			if d.Module.isRemoved {
				child.parent = nil
			}
			if !child.Module.isRemoved && (child.Dotted != "" || child.parent == nil) {
				pending, l.unsettled = append(pending, child), append(l.unsettled, child)
			}
		}
		if d.Module.isRemoved {
			d.children = nil
		}
	}
}

// The traps of the enterprise snmp are SNMPv2's standard notifications (RFC 3584 3.1).
const snmpGroup, snmpTraps = "1.3.6.1.2.1.11", "1.3.6.1.6.3.1.1.5."

func (l *linker) evaluate(d *Definition, base string) {
	if l.produced > diag.MaxInput/4 {
		d.Err = diag.Errorf(diag.CodeLimit, "the resolved OIDs together are over the limit of 32 MiB")
		return
	}
	if generic := strings.TrimPrefix(d.tail, " 0 "); d.isTrap && base == snmpGroup && len(generic) == 1 && generic < "6" {
		d.Dotted, d.Err = snmpTraps+string(rune(generic[0]+1)), nil
		return
	}
	dotted, err := l.join(base, d.tail)
	if err != nil {
		fault := diag.From(err)
		d.Err = d.Module.errorf(d.placeOfFault(fault), fault.Code, "%s", fault.Message)
		return
	}
	const widestByte = len(".127")
	l.produced += max(strings.Count(dotted, "."), len(dotted)/widestByte)
	d.Dotted, d.Err = dotted, nil
}

// placeOfFault returns the arc that a fault in the tail is about, or the whole value if the tail was respaced.
func (d *Definition) placeOfFault(fault diag.Diagnostic) place {
	if fault.Unit != diag.InText || fault.Offset < 0 || len(d.tail) != int(d.tailAt.end-d.tailAt.start) {
		return d.valueAt
	}
	start := d.tailAt.start + int32(fault.Offset)
	return place{start, start + int32(fault.Length)}
}

// join returns the dotted form of the arcs of tail below base, which is "" for the root. An error's place is in tail.
func (l *linker) join(base, tail string) (string, error) {
	// Nearly every definition adds one number, which far below the limits needs no check.
	const short = 256
	isNumber := tail == "0" || tail != "" && tail[0] != '0' && scan.All(tail, scan.Digit)
	if isNumber && len(base)+len(tail) < short && strings.Contains(base, ".") {
		return base + "." + tail, nil
	}
	if scan.All(tail, scan.Digit|scan.Blank) {
		// Dotted text is read several times faster. A fault is left for below, where it gets its place.
		arcs := strings.ReplaceAll(tail, " ", ".")
		if base != "" {
			arcs = base + "." + arcs
		}
		if dotted, err := l.env.Parse(arcs); err == nil {
			return dotted, nil
		}
	}
	notation := base + tail
	if !strings.HasPrefix(tail, ".") {
		notation = strings.ReplaceAll(base, ".", " ") + " " + tail
	}
	dotted, err := l.env.Parse(notation)
	if err != nil && diag.From(err).Code == "too-few-arcs" {
		dotted, err = l.env.Parse(notation + " 0")
		dotted = strings.TrimSuffix(dotted, ".0")
	}
	return dotted, diag.Shift(err, len(tail)-len(notation))
}

func (l *linker) checkDuplicate(d *Definition) {
	first := d.Module.byName[d.Name]
	if first == nil || first.Dotted == "" || d.Dotted == "" || first.Dotted == d.Dotted {
		return
	}
	d.Dotted, d.isFaulty = "", true
	d.Err = d.errorAtName("duplicate-name", "%s is defined twice, with different values", diag.Excerpt(d.Name))
}
