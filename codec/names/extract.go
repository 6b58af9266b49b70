package names

import "oidlab/codec/oid"

// Extract returns the names that text defines in any of the forms that Load takes, and the errors that it met. lookup
// resolves the names that text uses and does not define.
func Extract(text string, lookup oid.Lookup) ([]Entry, []error) {
	var found directoryNames
	for _, d := range oid.ParseDefinitions(text, lookup) {
		found.add(d.OID, d.Name)
		found.addError(d.Err)
	}
	// A schema may quote ASN.1 in its comments, so the form that gives most wins.
	if found.entries == nil {
		found = found.orBetter(extractDirectory(text))
	} else {
		found = found.orBetter(extractSchema(text))
	}
	return found.entries, found.errs
}
