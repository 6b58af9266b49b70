package schema

import _ "embed" // for the module

//go:embed modules/rfc6211.asn
var rfc6211Text string

var _ = register(func() *standard {
	return &standard{
		text:        rfc6211Text,
		modules:     []string{"CMSAlgorithmProtectionAttribute"},
		standsInFor: []string{"CMSAlgorithmProtectionAttribute"},
		selections: []selection{
			{"attribute", "1.2.840.113549.1.9.52", "CMSAlgorithmProtection"},
		},
	}
})
