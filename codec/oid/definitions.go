package oid

// This file is the one place where package oid depends on the ASN.1 parser and the linker of OID definitions.
// ParseDefinitions is public API, and must work in a program that imports nothing else.
import "oidlab/codec/internal/asn1/oiddefs"

// Definition is one assignment of an ASN.1 module or a MIB.
type Definition struct {
	Name string
	// OID is zero when Err is set, and for a name given to a root arc alone.
	OID OID
	Err error
	// Offset and End bound the assignment in the text.
	Offset, End int
}

// ParseDefinitions resolves the "name OBJECT IDENTIFIER ::= { parent 6 }" assignments in text, and those of the SMI
// macros, in any order and each in its module's scope. It skips other text. An error stays with its own definition.
//
// A parent that text does not define is passed to lookup: as "MODULE::name" if it is imported, and then by its name
// alone. To load several modules and then look names up, use Registry.LoadAll of package names.
func ParseDefinitions(text string, lookup Lookup) []Definition {
	resolved, err := oiddefs.ResolveText(text, lookup.findDotted)
	if err != nil {
		return []Definition{{Err: err}}
	}
	var definitions []Definition
	for _, d := range resolved {
		o, _ := Parse(d.Dotted)
		start, end := d.Bounds()
		definitions = append(definitions, Definition{Name: d.Name, OID: o, Err: d.Err, Offset: start, End: end})
	}
	return definitions
}
