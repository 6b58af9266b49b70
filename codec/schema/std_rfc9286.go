package schema

import _ "embed" // for the module

//go:embed modules/rfc9286.asn
var rfc9286Text string

var _ = register(func() *standard {
	return &standard{
		text:        rfc9286Text,
		modules:     []string{"RPKIManifest"},
		standsInFor: []string{"RPKIManifest"},
		selections: []selection{
			{"signed content", "1.2.840.113549.1.9.16.1.26", "Manifest"},
		},
	}
})
