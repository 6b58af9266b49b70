package schema

import _ "embed" // for the module

//go:embed modules/rfc5035.asn
var rfc5035Text string

var _ = register(func() *standard {
	return &standard{
		text:        rfc5035Text,
		modules:     []string{"ExtendedSecurityServices-2006"},
		standsInFor: []string{"ExtendedSecurityServices"},
		selections: []selection{
			{"signed content", "1.2.840.113549.1.9.16.1.1", "Receipt"},
			{"attribute", "1.2.840.113549.1.9.16.2.1", "ReceiptRequest"},
			{"attribute", "1.2.840.113549.1.9.16.2.2", "ESSSecurityLabel"},
			{"attribute", "1.2.840.113549.1.9.16.2.3", "MLExpansionHistory"},
			{"attribute", "1.2.840.113549.1.9.16.2.4", "ContentHints"},
			{"attribute", "1.2.840.113549.1.9.16.2.5", "MsgSigDigest"},
			{"attribute", "1.2.840.113549.1.9.16.2.7", "ContentIdentifier"},
			{"attribute", "1.2.840.113549.1.9.16.2.9", "EquivalentLabels"},
			{"attribute", "1.2.840.113549.1.9.16.2.10", "ContentReference"},
			{"attribute", "1.2.840.113549.1.9.16.2.12", "SigningCertificate"},
			{"attribute", "1.2.840.113549.1.9.16.2.47", "SigningCertificateV2"},
		},
	}
})
