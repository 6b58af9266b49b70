package schema

import _ "embed" // for the module

//go:embed modules/rfc5652.asn
var rfc5652Text string

var _ = register(&standard{
	text:        rfc5652Text,
	modules:     []string{"CryptographicMessageSyntax2004"},
	standsInFor: []string{"CryptographicMessageSyntax", "PKCS-7"},
	roots: []root{
		{name: "ContentInfo", pem: "CMS", fewest: 4, starts: "30 06 a0",
			arcs: []string{"1.2.840.113549.1.7", "1.2.840.113549.1.9.16.1"}},
	},
	slots: []slot{
		{"SignerInfo.signature", "signatureAlgorithm", "signature"},
		{"ContentInfo.content", "contentType", "content"},
		{"EncapsulatedContentInfo.eContent", "eContentType", "signed content"},
		{"Attribute.attrValues", "attrType", "attribute"},
	},
	selections: []selection{
		{"content", "1.2.840.113549.1.7.2", "SignedData"},
		{"content", "1.2.840.113549.1.7.2", "PKCS-7-SignedData.SignedData"},
		{"content", "1.2.840.113549.1.7.3", "EnvelopedData"},
		{"content", "1.2.840.113549.1.7.6", "EncryptedData"},
		{"authenticated safe", "1.2.840.113549.1.7.2", "SignedData"},
		{"safe", "1.2.840.113549.1.7.3", "EnvelopedData"},
		{"safe", "1.2.840.113549.1.7.6", "EncryptedData"},
		{"attribute", "1.2.840.113549.1.9.6", "SignerInfo"},        // countersignature
		{"attribute", "1.2.840.113549.1.9.16.2.14", "ContentInfo"}, // timeStampToken
	},
})
