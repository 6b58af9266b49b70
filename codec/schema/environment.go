package schema

import (
	"slices"
	"strings"

	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/asn1/oidrules"
	"oidlab/codec/names"
)

// userEnvironment lets a user's modules use the built-in types and OID names without defining them.
func userEnvironment() module.Environment {
	return module.Environment{Fallback: standIn, KnownOID: knownOID}
}

// knownOID returns the OID of a built-in name, or "". After the arcs of parent, the name must be that of a child.
// At the start of a value nothing confirms it, so it must match in letter case and have no other meaning.
func knownOID(parent, name string) string {
	var registry *names.Registry
	var found []string
	for _, o := range registry.Lookup(name) {
		if parent != "" || slices.Contains(registry.Names(o), name) {
			found = append(found, o.String())
		}
	}
	if parent == "" && (len(found) > 1 || isCommonWord(name)) {
		return ""
	}
	return oidrules.Below(parent, found...).Text
}

// isCommonWord reports a name of only lower-case letters, such as "name" or "module", that any author might define.
func isCommonWord(name string) bool {
	switch name {
	case "enterprises", "mgmt", "rsadsi", "pkcs":
		return false
	}
	return strings.Trim(name, "abcdefghijklmnopqrstuvwxyz") == ""
}
