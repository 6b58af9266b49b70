package schema

import _ "embed" // for the module

//go:embed modules/rfc5652.asn
var rfc5652Text string

var _ = register(func() *standard {
	return &standard{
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
			{"OtherRecipientInfo.oriValue", "oriType", "recipient"},
			{"OtherRevocationInfoFormat.otherRevInfo", "otherRevInfoFormat", "revocation"},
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
			{"attribute", "1.2.840.113549.1.9.16.2.20", "ContentInfo"}, // contentTimestamp
			{"attribute", "1.2.840.113549.1.9.3", "ContentType"},
			{"attribute", "1.2.840.113549.1.9.4", "MessageDigest"},
			{"content", "1.2.840.113549.1.7.5", "DigestedData"},
			{"content", "1.2.840.113549.1.9.16.1.2", "AuthenticatedData"},
			{"signed content", "1.2.840.113549.1.7.2", "SignedData"},
			{"signed content", "1.2.840.113549.1.7.3", "EnvelopedData"},
			{"revocation", "1.3.6.1.5.5.7.16.2", "OCSP.OCSPResponse"},
			{"revocation", "1.3.6.1.5.5.7.48.1.1", "OCSP.BasicOCSPResponse"},
			// The ways to agree on or derive a key name the algorithm that then wraps the content's key.
			{"parameters", "1.2.840.113549.1.9.16.3.5", "PKIX1Explicit88.AlgorithmIdentifier"},
			{"parameters", "1.2.840.113549.1.9.16.3.9", "PKIX1Explicit88.AlgorithmIdentifier"},
			{"parameters", "1.3.133.16.840.63.0.2", "PKIX1Explicit88.AlgorithmIdentifier"},
			{"parameters", "1.3.133.16.840.63.0.3", "PKIX1Explicit88.AlgorithmIdentifier"},
			{"parameters", "1.3.132.1.11.0", "PKIX1Explicit88.AlgorithmIdentifier"},
			{"parameters", "1.3.132.1.11.1", "PKIX1Explicit88.AlgorithmIdentifier"},
			{"parameters", "1.3.132.1.11.2", "PKIX1Explicit88.AlgorithmIdentifier"},
			{"parameters", "1.3.132.1.11.3", "PKIX1Explicit88.AlgorithmIdentifier"},
			{"parameters", "1.3.132.1.14.0", "PKIX1Explicit88.AlgorithmIdentifier"},
			{"parameters", "1.3.132.1.14.1", "PKIX1Explicit88.AlgorithmIdentifier"},
			{"parameters", "1.3.132.1.14.2", "PKIX1Explicit88.AlgorithmIdentifier"},
			{"parameters", "1.3.132.1.14.3", "PKIX1Explicit88.AlgorithmIdentifier"},
		},
	}
})
