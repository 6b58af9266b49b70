package schema

import _ "embed" // for the module

//go:embed modules/pkcs3.asn
var pkcs3Text string

var _ = register(func() *standard {
	return &standard{
		text:        pkcs3Text,
		modules:     []string{"PKCS-3"},
		standsInFor: []string{"PKCS-3"},
		roots: []root{
			{name: "DHParameter", pem: "DH PARAMETERS", fewest: 3, starts: "30 02 02", proof: isPublishedGroup},
		},
		selections: []selection{
			{"parameters", "1.2.840.113549.1.3.1", "DHParameter"},
			{"public key", "1.2.840.113549.1.3.1", "PKIX1Algorithms88.DHPublicKey"},
		},
	}
})
