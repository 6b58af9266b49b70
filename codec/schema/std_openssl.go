package schema

import _ "embed" // for the module

//go:embed modules/openssl.asn
var opensslText string

var _ = register(func() *standard {
	return &standard{
		text:    opensslText,
		modules: []string{"OpenSSL-Keys"},
		roots: []root{
			{name: "DSAPrivateKey", pem: "DSA PRIVATE KEY", isPrivate: true, fewest: 4, starts: "30 02 02 02",
				fields: []condition{between(0, 0), isModulus, isSubgroupOrder}},
		},
		selections: []selection{
			{"private key", "1.2.840.10040.4.1", "PrivateValue"},
			{"private key", "1.2.840.10046.2.1", "PrivateValue"},
			{"private key", "1.2.840.113549.1.3.1", "PrivateValue"},
		},
	}
})
