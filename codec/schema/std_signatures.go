package schema

import _ "embed" // for the module

//go:embed modules/signatures.asn
var signaturesText string

var _ = register(func() *standard {
	return &standard{
		text:    signaturesText,
		modules: []string{"SignatureValues"},
		selections: []selection{
			{"signature", "1.2.840.10045.2.1", "ECDSA-Sig-Value"}, // Some signers in CMS name only the kind of key.
			{"signature", "1.2.840.10045.4.1", "ECDSA-Sig-Value"},
			{"signature", "1.2.840.10045.4.2", "ECDSA-Sig-Value"},
			{"signature", "1.2.840.10045.4.3", "ECDSA-Sig-Value"},
			{"signature", "1.2.840.10045.4.3.1", "ECDSA-Sig-Value"},
			{"signature", "1.2.840.10045.4.3.2", "ECDSA-Sig-Value"},
			{"signature", "1.2.840.10045.4.3.3", "ECDSA-Sig-Value"},
			{"signature", "1.2.840.10045.4.3.4", "ECDSA-Sig-Value"},
			{"signature", "2.16.840.1.101.3.4.3.9", "ECDSA-Sig-Value"},
			{"signature", "2.16.840.1.101.3.4.3.10", "ECDSA-Sig-Value"},
			{"signature", "2.16.840.1.101.3.4.3.11", "ECDSA-Sig-Value"},
			{"signature", "2.16.840.1.101.3.4.3.12", "ECDSA-Sig-Value"},
			{"signature", "1.3.6.1.5.5.7.6.32", "ECDSA-Sig-Value"},
			{"signature", "1.3.6.1.5.5.7.6.33", "ECDSA-Sig-Value"},
			{"signature", "1.2.840.10040.4.1", "Dss-Sig-Value"},
			{"signature", "1.2.840.10040.4.3", "Dss-Sig-Value"},
			{"signature", "1.3.14.3.2.27", "Dss-Sig-Value"},
			{"signature", "2.16.840.1.101.3.4.3.1", "Dss-Sig-Value"},
			{"signature", "2.16.840.1.101.3.4.3.2", "Dss-Sig-Value"},
			{"signature", "2.16.840.1.101.3.4.3.3", "Dss-Sig-Value"},
			{"signature", "2.16.840.1.101.3.4.3.4", "Dss-Sig-Value"},
			{"signature", "2.16.840.1.101.3.4.3.5", "Dss-Sig-Value"},
			{"signature", "2.16.840.1.101.3.4.3.6", "Dss-Sig-Value"},
			{"signature", "2.16.840.1.101.3.4.3.7", "Dss-Sig-Value"},
			{"signature", "2.16.840.1.101.3.4.3.8", "Dss-Sig-Value"},
		},
	}
})
