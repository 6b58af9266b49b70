package schema

import _ "embed" // for the module

//go:embed modules/rfc8017.asn
var rfc8017Text string

var _ = register(func() *standard {
	return &standard{
		text:        rfc8017Text,
		modules:     []string{"PKCS-1"},
		standsInFor: []string{"PKCS-1", "PKCS-7", "PKIX1-PSS-OAEP-Algorithms", "PKIX1Algorithms", "PKIXAlgs"},
		roots: []root{
			{name: "RSAPrivateKey", pem: "RSA PRIVATE KEY", isPrivate: true, fewest: 4, starts: "30 02 02 02",
				fields: []condition{between(0, 1), isModulus, isExponent}},
			{name: "RSAPublicKey", pem: "RSA PUBLIC KEY", fewest: 3, starts: "30 02 02",
				fields: []condition{isModulus, isExponent}},
		},
		selections: []selection{
			{"public key", "1.2.840.113549.1.1.1", "RSAPublicKey"},
			{"public key", "1.2.840.113549.1.1.10", "RSAPublicKey"},
			{"private key", "1.2.840.113549.1.1.1", "RSAPrivateKey"},
			{"private key", "1.2.840.113549.1.1.10", "RSAPrivateKey"},
			{"parameters", "1.2.840.113549.1.1.10", "RSASSA-PSS-params"},
			{"parameters", "1.2.840.113549.1.1.7", "RSAES-OAEP-params"},
			{"public key", "1.2.840.113549.1.1.7", "RSAPublicKey"},
		},
	}
})
