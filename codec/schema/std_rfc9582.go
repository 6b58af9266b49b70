package schema

import _ "embed" // for the module

//go:embed modules/rfc9582.asn
var rfc9582Text string

var _ = register(func() *standard {
	return &standard{
		text:        rfc9582Text,
		modules:     []string{"RPKI-ROA"},
		standsInFor: []string{"RPKI-ROA"},
		selections: []selection{
			{"signed content", "1.2.840.113549.1.9.16.1.24", "RouteOriginAttestation"},
		},
	}
})
