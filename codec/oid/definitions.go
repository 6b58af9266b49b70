package oid

import (
	"strings"

	"oidlab/codec/internal/asn1/syntax"
	"oidlab/codec/internal/snmp/mib"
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
// stand, each in its module's scope. Other text is passed over. A parent that text does not define is asked
// of lookup: as "MODULE::name" if it is imported, and then by its name alone. Each fault stays with its own definition.
func ParseDefinitions(text string, lookup Lookup) []Definition {
	var findings syntax.Findings
	modules, err := mib.Read(text, 0, &findings, nil)
	if err != nil {
		return []Definition{{Err: err}}
	}
	var definitions []Definition
	for _, d := range mib.Resolve(modules, lookupEnvironment(lookup), &findings) {
		o, _ := Parse(d.Dotted)
		start, end := d.Bounds()
		definitions = append(definitions, Definition{Name: d.Name, OID: o, Err: d.Err, Offset: start, End: end})
	}
	return definitions
}

// lookupEnvironment takes a Lookup's word for every module, since it cannot tell which ones it knows.
type lookupEnvironment Lookup

func (lookupEnvironment) HasModule(string) bool       { return true }
func (lookupEnvironment) IsStandard(_, _ string) bool { return false }

func (e lookupEnvironment) Find(name string) []string {
	found := Lookup(e).find(name)
	if _, bare, isQualified := strings.Cut(name, "::"); isQualified && len(found) == 0 {
		found = Lookup(e).find(bare)
	}
	if len(found) == 0 {
		return nil
	}
	return []string{found[0].String()}
}

func (e lookupEnvironment) Parse(notation string) (string, error) {
	readings, err := ParseNamed(notation, Lookup(e))
	if err != nil {
		return "", err
	}
	return readings[0].String(), nil
}
