package nds

import (
	"strings"
	"unicode/utf8"

	"oidlab/codec/diag"
	"oidlab/codec/internal/text/scan"
	"oidlab/codec/oid"
)

// SubRegistry is the arc under which Novell numbered the registered name prefixes.
const SubRegistry = "2.16.840.1.113719.2"

// The arcs below a prefix's OID. The owner of a prefix may choose any: Classes
// follows Novell's example, and Attributes is simply the next number.
// eDirectory's base schema has attributes under 4 and classes under 6.
const (
	Classes    = 1
	Attributes = 2
)

// SplitName checks a prefixed schema name such as "NDS:Widget" and returns its parts.
func SplitName(text string) (prefix, name string, err error) {
	prefix, name, found := strings.Cut(text, ":")
	switch end := scan.Skip(prefix, 0, scan.Letter|scan.Digit); {
	case !found:
		return "", "", diag.TextErrorf("nds-name", 0, len(text), "a schema name needs its prefix and a colon, as in NDS:Widget")
	case end < len(prefix):
		_, size := utf8.DecodeRuneInString(prefix[end:])
		return "", "", diag.TextErrorf("nds-name", end, size, "a name prefix takes only ASCII letters and digits")
	case len(prefix) < 1 || len(prefix) > 8:
		return "", "", diag.TextErrorf("nds-name", 0, len(prefix), "a name prefix has one to eight characters, and this has %d", len(prefix))
	case strings.TrimSpace(name) == "":
		return "", "", diag.TextErrorf("nds-name", len(prefix), 1, "a name must follow the colon")
	}
	return prefix, name, nil
}

// Derive returns the OID of a class or an attribute from that of its name prefix, checked against the NDS rules.
// The branch is Classes, Attributes, or the owner's own, such as eDirectory's 4 for attributes and 6 for classes.
func Derive(prefix oid.OID, branch, number uint64) (o oid.OID, err error) {
	if o, err = prefix.Child(branch); err == nil {
		o, err = o.Child(number)
	}
	if err != nil {
		return oid.OID{}, err
	}
	return checked(o)
}
