package schema

import _ "embed" // for the module

//go:embed modules/rfc5958.asn
var rfc5958Text string

var _ = register(func() *standard {
	return &standard{
		text:        rfc5958Text,
		modules:     []string{"PKCS-8"},
		standsInFor: []string{"PKCS-8", "AsymmetricKeyPackageModule"},
		roots: []root{
			{name: "PrivateKeyInfo", pem: "PRIVATE KEY", isPrivate: true, fewest: 5, starts: "30 02 30 06",
				fields: []condition{between(0, 1), nil, isSecret}},
			{name: "EncryptedPrivateKeyInfo", pem: "ENCRYPTED PRIVATE KEY", isPrivate: true, fewest: 4, starts: "30 30 06",
				arcs: []string{"1.2.840.113549.1.5", "1.2.840.113549.1.12.1"}},
		},
		slots: []slot{
			{"PrivateKeyInfo.privateKey", "privateKeyAlgorithm", "private key"},
		},
	}
})
