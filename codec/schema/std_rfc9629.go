package schema

import _ "embed" // for the module

//go:embed modules/rfc9629.asn
var rfc9629Text string

var _ = register(func() *standard {
	return &standard{
		text:        rfc9629Text,
		modules:     []string{"CMS-KEMRecipientInfo-2023"},
		standsInFor: []string{"CMS-KEMRecipientInfo"},
		selections: []selection{
			{"recipient", "1.2.840.113549.1.9.16.13.3", "KEMRecipientInfo"},
		},
	}
})
