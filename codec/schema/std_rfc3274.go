package schema

import _ "embed" // for the module

//go:embed modules/rfc3274.asn
var rfc3274Text string

var _ = register(func() *standard {
	return &standard{
		text:        rfc3274Text,
		modules:     []string{"CompressedDataContent"},
		standsInFor: []string{"CompressedDataContent"},
		selections: []selection{
			{"content", "1.2.840.113549.1.9.16.1.9", "CompressedData"},
			{"signed content", "1.2.840.113549.1.9.16.1.9", "CompressedData"},
		},
	}
})
