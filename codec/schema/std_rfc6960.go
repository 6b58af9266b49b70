package schema

import _ "embed" // for the module

//go:embed modules/rfc6960.asn
var rfc6960Text string

var _ = register(func() *standard {
	return &standard{
		text:        rfc6960Text,
		modules:     []string{"OCSP"},
		standsInFor: []string{"OCSP"},
		roots: []root{
			{name: "OCSPRequest", pem: "OCSP REQUEST", fewest: 7,
				starts: "30 30 30 30 30, 30 30 a1, 30 30 a0 02 30, 30 30 a0 02 a1"},
			{name: "OCSPResponse", pem: "OCSP RESPONSE", fewest: 2, starts: "30 0a", fields: []condition{between(0, 6)}},
		},
		slots: []slot{
			{"ResponseBytes.response", "responseType", "OCSP response"},
			{"BasicOCSPResponse.signature", "signatureAlgorithm", "signature"},
			{"Signature.signature", "signatureAlgorithm", "signature"},
		},
		selections: []selection{
			{"OCSP response", "1.3.6.1.5.5.7.48.1.1", "BasicOCSPResponse"},
			{"extension", "1.3.6.1.5.5.7.48.1.2", "Nonce"},
			{"extension", "1.3.6.1.5.5.7.48.1.3", "CrlID"},
			{"extension", "1.3.6.1.5.5.7.48.1.4", "AcceptableResponses"},
			{"extension", "1.3.6.1.5.5.7.48.1.5", "NoCheck"},
			{"extension", "1.3.6.1.5.5.7.48.1.6", "ArchiveCutoff"},
			{"extension", "1.3.6.1.5.5.7.48.1.7", "ServiceLocator"},
			{"extension", "1.3.6.1.5.5.7.48.1.8", "PreferredSignatureAlgorithms"},
			{"extension", "1.3.6.1.5.5.7.48.1.9", "ExtendedRevoke"},
		},
	}
})
