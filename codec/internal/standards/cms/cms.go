// Package cms declares the Cryptographic Message Syntax and PKCS #7, with their attributes and time stamps.
package cms

import (
	"embed"

	"oidlab/codec/internal/standards/format"
	"oidlab/codec/internal/standards/spec"
	"oidlab/codec/internal/summary"
)

//go:embed *.asn
var files embed.FS

// Family returns the declarations. Package standards lists it.
func Family() spec.Family {
	return spec.Family{Files: files, TypeRules: typeRules(), Standards: []spec.Standard{{
		File:        "rfc5652.asn",
		StandsInFor: []string{"CryptographicMessageSyntax", "PKCS-7"},
		Roots: []spec.Root{
			{Type: "ContentInfo", MenuRank: 10, PEMLabel: "CMS", OtherPEMLabel: "PKCS7",
				MinElements: 4, LeadingTags: "30 06 a0",
				OIDPrefixes: []string{"1.2.840.113549.1.7", "1.2.840.113549.1.9.16.1"}},
		},
		OpenFields: []spec.OpenField{
			{Field: "SignerInfo.signature", KeyField: "signatureAlgorithm", Table: "signature"},
			{Field: "ContentInfo.content", KeyField: "contentType", Table: "content"},
			{Field: "EncapsulatedContentInfo.eContent", KeyField: "eContentType", Table: "signed content"},
			{Field: "Attribute.attrValues", KeyField: "attrType", Table: "attribute"},
			{Field: "OtherRecipientInfo.oriValue", KeyField: "oriType", Table: "recipient"},
			{Field: "OtherRevocationInfoFormat.otherRevInfo", KeyField: "otherRevInfoFormat", Table: "revocation"},
		},
		Selections: []spec.Selection{
			{Table: "content", Key: "1.2.840.113549.1.7.2", Type: "SignedData"},
			{Table: "content", Key: "1.2.840.113549.1.7.2", Type: "PKCS-7-SignedData.SignedData"},
			{Table: "content", Key: "1.2.840.113549.1.7.3", Type: "EnvelopedData"},
			{Table: "content", Key: "1.2.840.113549.1.7.6", Type: "EncryptedData"},
			{Table: "authenticated safe", Key: "1.2.840.113549.1.7.2", Type: "SignedData"},
			{Table: "safe", Key: "1.2.840.113549.1.7.3", Type: "EnvelopedData"},
			{Table: "safe", Key: "1.2.840.113549.1.7.6", Type: "EncryptedData"},
			{Table: "attribute", Key: "1.2.840.113549.1.9.6", Type: "SignerInfo"},        // countersignature
			{Table: "attribute", Key: "1.2.840.113549.1.9.16.2.14", Type: "ContentInfo"}, // timeStampToken
			{Table: "attribute", Key: "1.2.840.113549.1.9.16.2.20", Type: "ContentInfo"}, // contentTimestamp
			{Table: "attribute", Key: "1.2.840.113549.1.9.3", Type: "ContentType"},
			{Table: "attribute", Key: "1.2.840.113549.1.9.4", Type: "MessageDigest"},
			{Table: "content", Key: "1.2.840.113549.1.7.5", Type: "DigestedData"},
			{Table: "content", Key: "1.2.840.113549.1.9.16.1.2", Type: "AuthenticatedData"},
			{Table: "signed content", Key: "1.2.840.113549.1.7.2", Type: "SignedData"},
			{Table: "signed content", Key: "1.2.840.113549.1.7.3", Type: "EnvelopedData"},
			{Table: "revocation", Key: "1.3.6.1.5.5.7.16.2", Type: "OCSP.OCSPResponse"},
			{Table: "revocation", Key: "1.3.6.1.5.5.7.48.1.1", Type: "OCSP.BasicOCSPResponse"},
			// The ways to agree on or derive a key name the algorithm that then wraps the content's key.
			{Table: "parameters", Key: "1.2.840.113549.1.9.16.3.5", Type: "PKIX1Explicit88.AlgorithmIdentifier"},
			{Table: "parameters", Key: "1.2.840.113549.1.9.16.3.9", Type: "PKIX1Explicit88.AlgorithmIdentifier"},
			{Table: "parameters", Key: "1.3.133.16.840.63.0.2", Type: "PKIX1Explicit88.AlgorithmIdentifier"},
			{Table: "parameters", Key: "1.3.133.16.840.63.0.3", Type: "PKIX1Explicit88.AlgorithmIdentifier"},
			{Table: "parameters", Key: "1.3.132.1.11.0", Type: "PKIX1Explicit88.AlgorithmIdentifier"},
			{Table: "parameters", Key: "1.3.132.1.11.1", Type: "PKIX1Explicit88.AlgorithmIdentifier"},
			{Table: "parameters", Key: "1.3.132.1.11.2", Type: "PKIX1Explicit88.AlgorithmIdentifier"},
			{Table: "parameters", Key: "1.3.132.1.11.3", Type: "PKIX1Explicit88.AlgorithmIdentifier"},
			{Table: "parameters", Key: "1.3.132.1.14.0", Type: "PKIX1Explicit88.AlgorithmIdentifier"},
			{Table: "parameters", Key: "1.3.132.1.14.1", Type: "PKIX1Explicit88.AlgorithmIdentifier"},
			{Table: "parameters", Key: "1.3.132.1.14.2", Type: "PKIX1Explicit88.AlgorithmIdentifier"},
			{Table: "parameters", Key: "1.3.132.1.14.3", Type: "PKIX1Explicit88.AlgorithmIdentifier"},
		},
	}, {
		File:        "rfc2315.asn",
		StandsInFor: []string{"PKCS-7"},
		IsVariant:   true,
		OpenFields: []spec.OpenField{
			{Field: "EncapsulatedContentInfo.eContent", KeyField: "eContentType", Table: "signed content"},
		},
	}, {
		File:        "rfc3161.asn",
		StandsInFor: []string{"PKIXTSP"},
		Roots: []spec.Root{
			{Type: "TimeStampReq", MenuRank: 14,
				MinElements: 6, LeadingTags: "30 02 30 30", FieldChecks: []spec.Check{spec.IntBetween(1, 1)}},
			{Type: "TimeStampResp", MenuRank: 15, MinElements: 4, LeadingTags: "30 30 02",
				FieldChecks: []spec.Check{spec.WithFields(spec.IntBetween(0, 5), spec.IsNotEmpty)}},
		},
		Selections:  []spec.Selection{{Table: "signed content", Key: "1.2.840.113549.1.9.16.1.4", Type: "TSTInfo"}},
		Formatters:  map[string]format.Func{"SerialNumber": format.SerialNumber},
		HiddenNames: []string{"SerialNumber"},
	}, {
		File:        "rfc3274.asn",
		StandsInFor: []string{"CompressedDataContent"},
		Selections: []spec.Selection{
			{Table: "content", Key: "1.2.840.113549.1.9.16.1.9", Type: "CompressedData"},
			{Table: "signed content", Key: "1.2.840.113549.1.9.16.1.9", Type: "CompressedData"},
		},
	}, {
		File:        "rfc5035.asn",
		StandsInFor: []string{"ExtendedSecurityServices"},
		Selections: []spec.Selection{
			{Table: "signed content", Key: "1.2.840.113549.1.9.16.1.1", Type: "Receipt"},
			{Table: "attribute", Key: "1.2.840.113549.1.9.16.2.1", Type: "ReceiptRequest"},
			{Table: "attribute", Key: "1.2.840.113549.1.9.16.2.2", Type: "ESSSecurityLabel"},
			{Table: "attribute", Key: "1.2.840.113549.1.9.16.2.3", Type: "MLExpansionHistory"},
			{Table: "attribute", Key: "1.2.840.113549.1.9.16.2.4", Type: "ContentHints"},
			{Table: "attribute", Key: "1.2.840.113549.1.9.16.2.5", Type: "MsgSigDigest"},
			{Table: "attribute", Key: "1.2.840.113549.1.9.16.2.7", Type: "ContentIdentifier"},
			{Table: "attribute", Key: "1.2.840.113549.1.9.16.2.9", Type: "EquivalentLabels"},
			{Table: "attribute", Key: "1.2.840.113549.1.9.16.2.10", Type: "ContentReference"},
			{Table: "attribute", Key: "1.2.840.113549.1.9.16.2.12", Type: "SigningCertificate"},
			{Table: "attribute", Key: "1.2.840.113549.1.9.16.2.47", Type: "SigningCertificateV2"},
		},
	}, {
		File:        "rfc5083.asn",
		StandsInFor: []string{"CMS-AuthEnvelopedData", "CMS-AES-CCM-and-AES-GCM"},
		Selections: []spec.Selection{
			{Table: "content", Key: "1.2.840.113549.1.9.16.1.23", Type: "AuthEnvelopedData"},
			{Table: "signed content", Key: "1.2.840.113549.1.9.16.1.23", Type: "AuthEnvelopedData"},
			{Table: "parameters", Key: "2.16.840.1.101.3.4.1.6", Type: "GCMParameters"},
			{Table: "parameters", Key: "2.16.840.1.101.3.4.1.7", Type: "CCMParameters"},
			{Table: "parameters", Key: "2.16.840.1.101.3.4.1.26", Type: "GCMParameters"},
			{Table: "parameters", Key: "2.16.840.1.101.3.4.1.27", Type: "CCMParameters"},
			{Table: "parameters", Key: "2.16.840.1.101.3.4.1.46", Type: "GCMParameters"},
			{Table: "parameters", Key: "2.16.840.1.101.3.4.1.47", Type: "CCMParameters"},
		},
	}, {
		File:        "rfc6211.asn",
		StandsInFor: []string{"CMSAlgorithmProtectionAttribute"},
		Selections: []spec.Selection{
			{Table: "attribute", Key: "1.2.840.113549.1.9.52", Type: "CMSAlgorithmProtection"},
		},
	}, {
		File:        "rfc8551.asn",
		StandsInFor: []string{"SecureMimeMessageV3dot1"},
		Selections: []spec.Selection{
			{Table: "attribute", Key: "1.2.840.113549.1.9.15", Type: "SMIMECapabilities"},
			{Table: "extension", Key: "1.2.840.113549.1.9.15", Type: "SMIMECapabilities"},
			{Table: "attribute", Key: "1.2.840.113549.1.9.16.2.11", Type: "SMIMEEncryptionKeyPreference"},
			// Outlook's form of that preference.
			{Table: "attribute", Key: "1.3.6.1.4.1.311.16.4", Type: "CryptographicMessageSyntax2004.IssuerAndSerialNumber"},
		},
	}, {
		File:        "rfc9629.asn",
		StandsInFor: []string{"CMS-KEMRecipientInfo"},
		Selections: []spec.Selection{
			{Table: "recipient", Key: "1.2.840.113549.1.9.16.13.3", Type: "KEMRecipientInfo"},
		},
	}}}
}

// typeRules has no rule for Attribute, since that of package x509 covers both forms.
func typeRules() []spec.TypeRule {
	return []spec.TypeRule{
		{Name: "ContentInfo", Fields: "contentType content", Summary: summary.Template("{contentType}", ": {content}")},
		{Name: "SignedData", Fields: "encapContentInfo|contentInfo signerInfos", Summary: summary.Template(
			"{encapContentInfo.eContentType}", "{contentInfo.contentType}", ", signed by {signerInfos}")},
		{Name: "SignerInfo", Fields: "sid|issuerAndSerialNumber digestAlgorithm",
			Summary: summary.Template("{sid}", "{issuerAndSerialNumber}")},
		{Name: "IssuerAndSerialNumber", Fields: "issuer serialNumber", OpensFolded: true,
			Summary: summary.Template("{serialNumber}", " of {issuer}")},
		{Name: "EncryptedData", Fields: "version encryptedContentInfo", OpensFolded: true},
	}
}
