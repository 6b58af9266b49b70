package schema

import _ "embed" // for the module

//go:embed modules/authenticode.asn
var authenticodeText string

var _ = register(&standard{
	text:    authenticodeText,
	modules: []string{"Authenticode"},
	slots: []slot{
		{"SpcAttributeTypeAndOptionalValue.value", "type", "signed code"},
	},
	selections: []selection{
		{"signed content", "1.3.6.1.4.1.311.2.1.4", "SpcIndirectDataContent"},
		{"signed content", "1.3.6.1.4.1.311.10.1", "CertificateTrustList"},
		{"signed code", "1.3.6.1.4.1.311.2.1.15", "SpcPeImageData"},
		{"signed code", "1.3.6.1.4.1.311.2.1.25", "SpcLink"},
		{"signed code", "1.3.6.1.4.1.311.2.1.30", "SpcSipInfo"},
		{"attribute", "1.3.6.1.4.1.311.2.1.4", "SpcIndirectDataContent"},
		{"attribute", "1.3.6.1.4.1.311.2.1.11", "SpcStatementType"},
		{"attribute", "1.3.6.1.4.1.311.2.1.12", "SpcSpOpusInfo"},
		{"attribute", "1.3.6.1.4.1.311.2.4.1", "CryptographicMessageSyntax2004.ContentInfo"}, // a nested signature
		{"attribute", "1.3.6.1.4.1.311.3.3.1", "CryptographicMessageSyntax2004.ContentInfo"}, // a time stamp
		{"attribute", "1.3.6.1.4.1.311.12.2.1", "CatalogNameValue"},
		{"attribute", "1.3.6.1.4.1.311.12.2.2", "CatalogMemberInfo"},
		{"extension", "1.3.6.1.4.1.311.12.2.1", "CatalogNameValue"},
	},
})
