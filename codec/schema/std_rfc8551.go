package schema

import _ "embed" // for the module

//go:embed modules/rfc8551.asn
var rfc8551Text string

var _ = register(func() *standard {
	return &standard{
		text:        rfc8551Text,
		modules:     []string{"SecureMimeMessageV3dot1"},
		standsInFor: []string{"SecureMimeMessageV3dot1"},
		selections: []selection{
			{"attribute", "1.2.840.113549.1.9.15", "SMIMECapabilities"},
			{"extension", "1.2.840.113549.1.9.15", "SMIMECapabilities"},
			{"attribute", "1.2.840.113549.1.9.16.2.11", "SMIMEEncryptionKeyPreference"},
			// Outlook's form of that preference.
			{"attribute", "1.3.6.1.4.1.311.16.4", "CryptographicMessageSyntax2004.IssuerAndSerialNumber"},
		},
	}
})
