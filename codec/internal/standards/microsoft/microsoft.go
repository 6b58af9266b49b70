// Package microsoft declares Authenticode and the extensions of Windows' certificate services.
package microsoft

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
		File: "wcce.asn",
		Selections: []spec.Selection{
			{Table: "extension", Key: "1.3.6.1.4.1.311.20.2", Type: "CertificateTemplateName"},
			{Table: "extension", Key: "1.3.6.1.4.1.311.21.1", Type: "CAVersion"},
			{Table: "extension", Key: "1.3.6.1.4.1.311.21.2", Type: "PreviousCACertificateHash"},
			{Table: "extension", Key: "1.3.6.1.4.1.311.21.4", Type: "PKIX1Explicit88.Time"}, // next CRL publish
			{Table: "extension", Key: "1.3.6.1.4.1.311.21.7", Type: "CertificateTemplate"},
			// Application policies.
			{Table: "extension", Key: "1.3.6.1.4.1.311.21.10", Type: "PKIX1Implicit88.CertificatePolicies"},
			{Table: "extension", Key: "1.3.6.1.4.1.311.21.11", Type: "PKIX1Implicit88.PolicyMappings"},
			{Table: "extension", Key: "1.3.6.1.4.1.311.21.12", Type: "PKIX1Implicit88.PolicyConstraints"},
			{Table: "extension", Key: "1.3.6.1.4.1.311.21.14", Type: "PKIX1Implicit88.CRLDistributionPoints"},
			{Table: "extension", Key: "1.3.6.1.4.1.311.25.2", Type: "NTDSCASecurityExtension"},
			{Table: "other name", Key: "1.3.6.1.4.1.311.20.2.3", Type: "UserPrincipalName"},
			{Table: "other name", Key: "1.3.6.1.4.1.311.25.1", Type: "ObjectGUID"},
			{Table: "other name", Key: "1.3.6.1.4.1.311.25.2.1", Type: "ObjectSID"},
			{Table: "attribute", Key: "1.3.6.1.4.1.311.2.1.14", Type: "PKIX1Explicit88.Extensions"},
			{Table: "attribute", Key: "1.3.6.1.4.1.311.13.2.1", Type: "EnrollmentNameValuePair"},
			{Table: "attribute", Key: "1.3.6.1.4.1.311.13.2.2", Type: "CSPProvider"},
			{Table: "attribute", Key: "1.3.6.1.4.1.311.13.2.3", Type: "OSVersion"},
			{Table: "attribute", Key: "1.3.6.1.4.1.311.21.20", Type: "ClientInformation"},
		},
		Formatters: map[string]format.Func{"CAVersion": formatCAVersion, "ObjectGUID": FormatGUID, "ObjectSID": FormatSID},
	}, {
		File: "authenticode.asn",
		OpenFields: []spec.OpenField{
			{Field: "SpcAttributeTypeAndOptionalValue.value", KeyField: "type", Table: "signed code"},
		},
		Selections: []spec.Selection{
			{Table: "signed content", Key: "1.3.6.1.4.1.311.2.1.4", Type: "SpcIndirectDataContent"},
			{Table: "signed content", Key: "1.3.6.1.4.1.311.10.1", Type: "CertificateTrustList"},
			{Table: "signed code", Key: "1.3.6.1.4.1.311.2.1.15", Type: "SpcPeImageData"},
			{Table: "signed code", Key: "1.3.6.1.4.1.311.2.1.25", Type: "SpcLink"},
			{Table: "signed code", Key: "1.3.6.1.4.1.311.2.1.30", Type: "SpcSipInfo"},
			{Table: "attribute", Key: "1.3.6.1.4.1.311.2.1.4", Type: "SpcIndirectDataContent"},
			{Table: "attribute", Key: "1.3.6.1.4.1.311.2.1.11", Type: "SpcStatementType"},
			{Table: "attribute", Key: "1.3.6.1.4.1.311.2.1.12", Type: "SpcSpOpusInfo"},
			// A nested signature.
			{Table: "attribute", Key: "1.3.6.1.4.1.311.2.4.1", Type: "CryptographicMessageSyntax2004.ContentInfo"},
			// A time stamp.
			{Table: "attribute", Key: "1.3.6.1.4.1.311.3.3.1", Type: "CryptographicMessageSyntax2004.ContentInfo"},
			{Table: "attribute", Key: "1.3.6.1.4.1.311.12.2.1", Type: "CatalogNameValue"},
			{Table: "attribute", Key: "1.3.6.1.4.1.311.12.2.2", Type: "CatalogMemberInfo"},
			{Table: "extension", Key: "1.3.6.1.4.1.311.12.2.1", Type: "CatalogNameValue"},
		},
		Formatters:  map[string]format.Func{"SpcUuid": FormatGUID, "TextOrOctets": formatWideText},
		HiddenNames: []string{"TextOrOctets"},
	}}}
}

func typeRules() []spec.TypeRule {
	return []spec.TypeRule{
		{Name: "CertificateTemplate", Fields: "templateID templateMajorVersion",
			Summary: summary.Template("{templateID}", ", version {templateMajorVersion}", ".{templateMinorVersion}")},
	}
}
