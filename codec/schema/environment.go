package schema

import (
	"slices"
	"strings"

	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/names"
	"oidlab/codec/oid"
)

// userEnvironment is what a user's modules may lean on.
func userEnvironment() module.Environment {
	return module.Environment{Fallback: standIn, KnownOID: knownOID, Arc: namedArc, CheckOID: checkOID}
}

// knownOID takes a name only as it is spelled among the built-in ones, and only if it can mean nothing else.
func knownOID(_, name string) (dotted string, ok bool) {
	if isCommonWord(name) {
		return "", false
	}
	var registry *names.Registry
	var spelled []oid.OID
	for _, o := range registry.Lookup(name) {
		if slices.Contains(registry.Names(o), name) {
			spelled = append(spelled, o)
		}
	}
	if len(spelled) != 1 {
		return "", false
	}
	return spelled[0].String(), true
}

// isCommonWord reports a name of small letters alone, such as "name" or "module", that any author might define.
func isCommonWord(name string) bool {
	switch name {
	case "enterprises", "mgmt", "rsadsi", "pkcs":
		return false
	}
	return strings.Trim(name, "abcdefghijklmnopqrstuvwxyz") == ""
}

// namedArc knows the arcs that X.660 lets a module write by name alone, which are all near the root.
func namedArc(parent, name string) (number string, ok bool) {
	if strings.Contains(parent, ".") && parent != "0.0" {
		return "", false
	}
	// The last 0 makes an OID of a root arc.
	o, err := oid.ParseValue("{ " + strings.ReplaceAll(parent, ".", " ") + " " + name + " 0 }")
	if err != nil {
		return "", false
	}
	arcs := strings.Split(o.String(), ".")
	return arcs[len(arcs)-2], true
}

func checkOID(dotted string) error {
	_, err := oid.EncodedLen(dotted)
	return err
}
