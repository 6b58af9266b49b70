package schema

import _ "embed" // for the module

//go:embed modules/rfc5915.asn
var rfc5915Text string

var _ = register(func() *standard {
	return &standard{
		text:        rfc5915Text,
		modules:     []string{"ECPrivateKey"},
		standsInFor: []string{"ECPrivateKey"},
		roots: []root{
			{name: "ECPrivateKey", pem: "EC PRIVATE KEY", isPrivate: true, fewest: 5, starts: "30 02 04",
				fields: []condition{between(1, 1), isSecret}},
		},
		selections: []selection{
			{"private key", "1.2.840.10045.2.1", "ECPrivateKey"},
		},
	}
})
