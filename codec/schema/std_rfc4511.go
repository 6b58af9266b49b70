package schema

import (
	_ "embed" // for the module
	"strings"

	"oidlab/codec/ber"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/asn1/typed"
	"oidlab/codec/internal/text/scan"
)

//go:embed modules/rfc4511.asn
var rfc4511Text string

var _ = register(func() *standard {
	return &standard{
		text:        rfc4511Text,
		modules:     []string{"Lightweight-Directory-Access-Protocol-V3"},
		standsInFor: []string{"Lightweight-Directory-Access-Protocol"},
		roots: []root{
			{name: "LDAPMessage", fewest: 3, starts: "30 02", fields: []condition{nil, isLDAPOperation}},
		},
		looseSlots: []slot{{"SaslCredentials.credentials", "", "token"}},
		shows:      map[string]show{"LDAPString": showText, "SaslOctets": showToken},
		unlabelled: []string{"LDAPString", "SaslOctets"},
	}
})

// isLDAPOperation takes the operations that are defined today. The module allows any tag, which is no evidence.
func isLDAPOperation(e ber.Element) bool {
	const bind, unbind, abandon, reference, extended, intermediate = 0, 2, 16, 19, 23, 25
	switch tag := e.Tag(); {
	case tag.Class != ber.Application:
		return false
	case tag.Number == bind:
		return hasFields(e, []condition{between(1, 127)})
	case tag.Number == unbind:
		return len(e.Contents()) == 0
	case tag.Number == reference:
		return isFilled(e)
	default:
		return tag.Number <= abandon || tag.Number >= extended && tag.Number <= intermediate
	}
}

// The attributes of Active Directory whose values are a GUID or a SID in bytes.
const (
	guidAttributes = "objectGUID schemaIDGUID attributeSecurityGUID invocationId mS-DS-ConsistencyGuid"
	sidAttributes  = "objectSid sIDHistory tokenGroups tokenGroupsGlobalAndUniversal securityIdentifier " +
		"mS-DS-CreatorSID"
)

// directoryShow returns how n is shown if it is a value of one of those attributes, and otherwise nil.
func directoryShow(n *typed.Node) show {
	owner, field := n.Owner()
	if field == nil || field.Name != "vals" && field.Name != "assertionValue" || !isCalled(n.Type, "LDAPString") {
		return nil
	}
	for n.Type != owner {
		n = n.Parent
	}
	description, _ := n.FirstChild()
	name, _, _ := strings.Cut(scan.String(description.Contents()), ";")
	switch {
	case isAmong(guidAttributes, name):
		return withText(showGUID)
	case isAmong(sidAttributes, name):
		return withText(showSID)
	}
	return nil
}

func isAmong(names, name string) bool {
	for known := range strings.FieldsSeq(names) {
		if scan.EqualFold(known, name) {
			return true
		}
	}
	return false
}

// withText is for a value that may be text instead, as a SID in a filter is.
func withText(shown show) show {
	return func(value *ber.Value, contents []byte, t *module.Type) {
		showText(value, contents, t)
		shown(value, contents, t)
	}
}
