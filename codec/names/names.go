// Package names knows the names of OIDs: several thousand built in, IANA's
// enterprise numbers once they are loaded, and any that the user adds. NOTICE,
// at the root of the module, credits the sources.
//
// Start with the zero [Registry]: [Registry.Name] names an OID, [Registry.Lookup] finds the OIDs of a name, and
// [Registry.LoadAll] adds MIBs and schemas.
package names

import (
	_ "embed" // for the built-in table
	"slices"
	"strconv"
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/snmp/mib"
	"oidlab/codec/internal/text/scan"
	"oidlab/codec/oid"
)

//go:embed names.tsv
var builtInText string

var builtIn = table{packed: builtInText}

const enterprisesBase = "1.3.6.1.4.1."

// Registry is the built-in names with whatever has been loaded on top. A nil
// or zero Registry has the built-in ones. Look-ups may run concurrently; loading may not.
type Registry struct {
	// OnNeedEnterprises, if set, is called when an answer would be better with the enterprise numbers loaded.
	OnNeedEnterprises func()

	loaded       *mib.Set
	userTable    func() *table // Only Search and Children need it, so it is made at its first use.
	loadedCaches *caches
	intIDs       map[uint32]oid.OID
	enterprises  *table
}

// Entry is an OID with a name. The OID is dotted text, since a root arc alone is not a valid oid.OID.
type Entry struct{ OID, Name string }

// tables returns the tables in their order of precedence.
func (r *Registry) tables() []*table {
	if r == nil || r.userTable == nil {
		return r.standardTables()
	}
	return append([]*table{r.userTable()}, r.standardTables()...)
}

// standardTables is tables without the user's names.
func (r *Registry) standardTables() []*table {
	if r == nil || r.enterprises == nil {
		return []*table{&builtIn}
	}
	return []*table{&builtIn, r.enterprises}
}

func (r *Registry) needEnterprises() {
	if r != nil && r.enterprises == nil && r.OnNeedEnterprises != nil {
		r.OnNeedEnterprises()
	}
}

// LoadEnterprises adds the organizations' names from the text of enterprises.tsv: a number, a tab and a name a line, in order.
func (r *Registry) LoadEnterprises(text string) error {
	if !scan.At(text, 0, scan.Digit) || !strings.HasSuffix(text, "\n") || strings.Count(text, "\t") != strings.Count(text, "\n") {
		return diag.Errorf("bad-names", "this is not the list of enterprise numbers")
	}
	r.enterprises = &table{text: text, base: enterprisesBase}
	return nil
}

// Name returns the preferred name of o, or "".
func (r *Registry) Name(o oid.OID) string { return r.name(o.String()) }

// NameOfDotted is Name for the text that OID.String returns, without parsing it. Any other text has no name.
//
// Deprecated: This is internal to oidlab. Use [Registry.Name].
func (r *Registry) NameOfDotted(dotted string) string {
	if !strings.Contains(dotted, ".") {
		return ""
	}
	return r.name(dotted)
}

func (r *Registry) name(dotted string) string {
	if loaded := r.set().At(dotted); loaded != nil {
		return loaded[len(loaded)-1].Name
	}
	if names, _ := builtIn.packedLine(dotted); names != "" {
		return builtIn.preferred(names)
	}
	if !scan.Has(dotted, 0, enterprisesBase) || !scan.All(dotted[len(enterprisesBase):], scan.Digit) {
		return ""
	}
	if r == nil || r.enterprises == nil {
		r.needEnterprises()
		return ""
	}
	return r.enterprises.preferred(r.enterprises.namesOf(dotted))
}

// Names returns all the names of o, the preferred one first.
func (r *Registry) Names(o oid.OID) []string {
	var all []string
	dotted := o.String()
	for _, d := range slices.Backward(r.set().At(dotted)) {
		if !slices.Contains(all, d.Name) {
			all = append(all, d.Name)
		}
	}
	for _, t := range r.standardTables() {
		for name := range strings.SplitSeq(t.namesOf(dotted), "\t") {
			if name = t.bare(name); name != "" && len(all) < maxSharing && !slices.Contains(all, name) {
				all = append(all, name)
			}
		}
	}
	return all
}

// maxLookupArcs bounds the arcs that are looked up in one OID, whose path could otherwise take quadratic time.
const maxLookupArcs = 64

// Path returns o and its ancestors from the root down, each with its name if it has one. It stops after 64 arcs.
func (r *Registry) Path(o oid.OID) []Entry {
	var path []Entry
	for dotted, end := o.String(), 0; end < len(dotted) && len(path) < maxLookupArcs; {
		end = scan.Find(dotted, end+1, ".")
		path = append(path, Entry{dotted[:end], r.name(dotted[:end])})
	}
	return path
}

// Nearest returns o if it has a name, or else its nearest named ancestor and the arcs that follow, such as ".7.1".
func (r *Registry) Nearest(o oid.OID) (named Entry, rest string) {
	dotted := o.String()
	for end := lookupEnd(dotted); end > 0; end = strings.LastIndexByte(dotted[:end], '.') {
		if name := r.name(dotted[:end]); name != "" {
			return Entry{dotted[:end], name}, dotted[end:]
		}
	}
	return Entry{}, dotted
}

// lookupEnd returns the end of the first maxLookupArcs arcs of dotted.
func lookupEnd(dotted string) int {
	if len(dotted) <= len(".1")*maxLookupArcs {
		return len(dotted)
	}
	end := 0
	for range maxLookupArcs {
		end = scan.Find(dotted, end+1, ".")
	}
	return end
}

// Children returns, in order, up to limit of the arcs directly below parent that
// have a name or lead to one. parent is dotted: "" for the root, or a root arc alone, or an OID.
func (r *Registry) Children(parent string, limit int) []Entry {
	if parent != "" {
		parent += "."
	}
	if parent == enterprisesBase {
		r.needEnterprises()
	}
	var children []Entry
	for from := "0"; len(children) < limit; {
		lowest := ""
		for _, t := range r.tables() {
			if arc, ok := t.nextArc(parent, from); ok && (lowest == "" || compareDotted(arc, lowest) < 0) {
				lowest = arc
			}
		}
		if lowest == "" {
			break
		}
		children, from = append(children, Entry{parent + lowest, r.name(parent + lowest)}), increment(lowest)
	}
	return children
}

// increment adds one to a decimal number of any size.
func increment(digits string) string {
	kept := strings.TrimRight(digits, "9")
	zeros := strings.Repeat("0", len(digits)-len(kept))
	if kept == "" {
		return "1" + zeros
	}
	return kept[:len(kept)-1] + strconv.Itoa(int(kept[len(kept)-1]-'0')+1) + zeros
}
