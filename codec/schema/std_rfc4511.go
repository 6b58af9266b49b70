package schema

import (
	_ "embed" // for the module

	"oidlab/codec/ber"
)

//go:embed modules/rfc4511.asn
var rfc4511Text string

var _ = register(&standard{
	text:        rfc4511Text,
	modules:     []string{"Lightweight-Directory-Access-Protocol-V3"},
	standsInFor: []string{"Lightweight-Directory-Access-Protocol"},
	roots: []root{
		{name: "LDAPMessage", fewest: 3, starts: "30 02", fields: []condition{nil, isLDAPOperation}},
	},
	looseSlots: []slot{{"SaslCredentials.credentials", "", "token"}},
	shows:      map[string]show{"LDAPString": showText, "SaslOctets": showToken},
	unlabelled: []string{"LDAPString", "SaslOctets"},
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
