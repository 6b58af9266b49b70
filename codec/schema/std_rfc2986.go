package schema

import _ "embed" // for the module

//go:embed modules/rfc2986.asn
var rfc2986Text string

var _ = register(func() *standard {
	return &standard{
		text:        rfc2986Text,
		modules:     []string{"PKCS-10"},
		standsInFor: []string{"PKCS-10"},
		roots: []root{
			{name: "CertificationRequest", pem: "CERTIFICATE REQUEST", fewest: 7, starts: "30 30 02 30 31, 30 30 02 30 30"},
		},
		slots: []slot{
			{"CertificationRequest.signature", "signatureAlgorithm", "signature"},
		},
	}
})
