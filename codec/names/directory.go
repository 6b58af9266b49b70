package names

import (
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/oid"
)

// directoryNames is what a directory's schema, or a list of OIDs and names, defines.
type directoryNames struct {
	entries []Entry
	// intIDs has the OID of each msDS-IntId.
	intIDs map[uint32]oid.OID
	errs   []error
}

// extractDirectory reads a schema, or else rows of an OID and a name. Rows come last, as almost any text has some.
func extractDirectory(text string) directoryNames {
	schema := extractSchema(text)
	if schema.entries != nil {
		return schema
	}
	rows := extractRows(text)
	if schema.intIDs != nil {
		// An export without a column of names still pairs msDS-IntIds with OIDs, and its errors say what it lacks.
		rows.intIDs, rows.errs = schema.intIDs, schema.errs
	}
	return schema.orBetter(rows)
}

// extractSchema reads the forms that only a directory's schema has.
func extractSchema(text string) directoryNames {
	found := extractSchemaTable(text)
	if found.entries == nil {
		found = found.orBetter(extractSchemaRecords(text))
	}
	descriptions := extractDescriptions(text)
	if found.entries == nil {
		return found.orBetter(descriptions)
	}
	// A whole export of Active Directory describes its records once more, in CN=Aggregate.
	named := map[string]bool{}
	for _, e := range found.entries {
		named[e.OID] = true
	}
	for _, e := range descriptions.entries {
		if !named[e.OID] {
			found.entries = append(found.entries, e)
		}
	}
	for _, err := range descriptions.errs {
		found.addError(err)
	}
	return found
}

// maxDetectionBytes bounds the search for a first definition, since IsDirectorySchema is called on every input.
const maxDetectionBytes = 64 << 10

// IsDirectorySchema reports whether text is surely an LDAP or Active Directory schema that Load takes.
//
// Deprecated: This is internal to oidlab. Use [Extract] or [Registry.Load], which detect the form themselves.
func IsDirectorySchema(text string) bool {
	head := text[:min(len(text), maxDetectionBytes)]
	if !strings.ContainsAny(head, "(\r\n") {
		return false
	}
	lower := strings.ToLower(head)
	mayHaveRecords := strings.Contains(lower, "attributeid") || strings.Contains(lower, "governsid") ||
		strings.Contains(lower, "ldapdisplayname")
	mayHaveDescriptions := strings.Contains(lower, "name") && strings.Contains(lower, "(")
	return (mayHaveRecords || mayHaveDescriptions) && extractSchema(head).entries != nil
}

// orBetter returns the result with more names. If d has neither names nor errors, it returns other.
func (d *directoryNames) orBetter(other directoryNames) directoryNames {
	if len(other.entries) > len(d.entries) || d.entries == nil && d.errs == nil {
		return other
	}
	return *d
}

// addError keeps err, unless it is nil.
func (d *directoryNames) addError(err error) {
	if err != nil && len(d.errs) < diag.MaxDiagnostics {
		d.errs = append(d.errs, err)
	}
}

// add records a name, without the control characters, module and leading "*" that have a meaning in a table.
func (d *directoryNames) add(o oid.OID, name string) {
	if at := strings.LastIndex(name, "::"); at >= 0 {
		name = name[at+len("::"):]
	}
	name = strings.Trim(strings.Map(func(r rune) rune { return max(r, ' ') }, name), "* ")
	if name != "" && !o.IsZero() && len(d.entries) <= diag.MaxItems {
		d.entries = append(d.entries, Entry{OID: o.String(), Name: name})
	}
}
