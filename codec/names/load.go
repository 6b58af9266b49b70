package names

import (
	"slices"
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/paste"
)

// Load adds the names that text defines, ahead of those already known. It takes
// ASN.1 or MIB definitions, an LDAP schema (also as LDIF, Active Directory's
// included), or CSV with an OID and a name in each row. It returns how many it
// added and a warning for each that it could not, and fails if there are none at all.
func (r *Registry) Load(text string) (added int, warnings []diag.Diagnostic, err error) {
	if err := diag.CheckSize(len(text)); err != nil {
		return 0, nil, err
	}
	entries, faults := Extract(paste.Clean(text), r.Lookup)
	if err := diag.CheckItems(len(entries), "names"); err != nil {
		return 0, nil, err
	}
	origin := paste.NewOrigin(text)
	for _, fault := range faults[:min(len(faults), diag.MaxDiagnostics)] {
		warning := diag.From(origin.Error(fault))
		warning.Severity = diag.SeverityWarning
		warnings = append(warnings, warning)
	}
	if entries == nil && faults != nil {
		return 0, nil, diag.WithLine(origin.Error(faults[0]), text)
	} else if entries == nil {
		return 0, nil, diag.Errorf("bad-names", "no names were found: expected ASN.1 definitions, an LDAP schema, or rows of an OID and a name")
	}
	added = len(entries)
	if r.own != nil {
		r.own.eachName(func(start int, name string) {
			dotted, _ := r.own.lineAt(start)
			entries = append(entries, Entry{dotted, name})
		})
	}
	r.own = &table{text: Format(entries)}
	return added, warnings, nil
}

// Clear forgets the names that Load added.
func (r *Registry) Clear() { r.own = nil }

// Format writes entries as the built-in table is written: an OID a line, in arc order, with its names in the order given.
func Format(entries []Entry) string {
	order := make([]int, len(entries))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int {
		if arcs := compareDotted(entries[a].OID, entries[b].OID); arcs != 0 {
			return arcs
		}
		return a - b
	})
	var text []byte
	var line []string
	for k, i := range order {
		if !slices.Contains(line, entries[i].Name) && len(line) < maxSharing {
			line = append(line, entries[i].Name)
		}
		if k == len(order)-1 || entries[order[k+1]].OID != entries[i].OID {
			text, line = append(text, entries[i].OID+"\t"+strings.Join(line, "\t")+"\n"...), line[:0]
		}
	}
	return string(text)
}
