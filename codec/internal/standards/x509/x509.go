// Package x509 declares certificates, revocation lists, requests and attribute certificates, with their extensions.
package x509

import (
	"embed"

	"oidlab/codec/ber"
	"oidlab/codec/internal/standards/format"
	"oidlab/codec/internal/standards/spec"
)

//go:embed *.asn
var files embed.FS

// Family returns the declarations. Package standards lists it.
func Family() spec.Family {
	return spec.Family{
		Files: files, Standards: standards(), TypeRules: typeRules(), ValueRules: valueRules(),
		ListRules:      []spec.ListRule{{Applies: isName, Format: formatName}},
		EncodingFields: []string{"extnValue"},
	}
}

func standards() []spec.Standard {
	return []spec.Standard{{
		File: "rfc5280.asn",
		StandsInFor: []string{"PKIX1Explicit", "PKIX1Implicit", "PKIX-CommonTypes", "AlgorithmInformation",
			"AuthenticationFramework", "InformationFramework", "CertificateExtensions", "SelectedAttributeTypes",
			"RFC2459", "RFC3280", "RFC5280"},
		Roots: []spec.Root{
			{Type: "Certificate", MenuRank: 1, PEMLabel: "CERTIFICATE",
				MinElements: 7, LeadingTags: "30 30 a0 02, 30 30 02 30 06"},
			{Type: "CertificateList", MenuRank: 2, PEMLabel: "X509 CRL",
				MinElements: 7, LeadingTags: "30 30 02 30 06, 30 30 30 06"},
			{Type: "SubjectPublicKeyInfo", MenuRank: 4, PEMLabel: "PUBLIC KEY",
				MinElements: 4, LeadingTags: "30 30 06", OIDPrefixes: []string{
					"1.2.840.113549.1", "1.2.840.10040", "1.2.840.10045", "1.2.840.10046", "1.3.101", "1.3.132", "1.3.14",
					"2.16.840.1.101.3.4", "1.2.643", "1.2.156", "1.3.6.1.5.5.7.6", "1.3.6.1.4.1.2.267", "1.3.9999", "2.5.8",
				}},
			{Type: "Name", MenuRank: 19, MinElements: 5, LeadingTags: "30 31"},
			{Type: "ExtKeyUsageSyntax", MenuRank: 20, MinElements: 2, LeadingTags: "30 06", OIDPrefixes: []string{
				"1.3.6.1.5.5.7.3", "2.5.29.37", "1.3.6.1.4.1.311.10.3", "1.3.6.1.4.1.311.20.2", "1.3.6.1.4.1.311.21",
				"1.3.6.1.5.2.3", "1.3.6.1.4.1.311.2.1.21", "1.3.6.1.4.1.311.2.1.22",
			}},
		},
		OpenFields: []spec.OpenField{
			{Field: "AlgorithmIdentifier.parameters", KeyField: "algorithm", Table: "parameters"},
			{Field: "SubjectPublicKeyInfo.subjectPublicKey", KeyField: "algorithm", Table: "public key"},
			{Field: "Extension.extnValue", KeyField: "extnID", Table: "extension"},
			{Field: "Attribute.values", KeyField: "type", Table: "attribute"},
			{Field: "PolicyQualifierInfo.qualifier", KeyField: "policyQualifierId", Table: "qualifier"},
			{Field: "OtherName.value", KeyField: "type-id", Table: "other name"},
			{Field: "Certificate.signatureValue", KeyField: "signatureAlgorithm", Table: "signature"},
			{Field: "CertificateList.signatureValue", KeyField: "signatureAlgorithm", Table: "signature"},
		},
		Selections: []spec.Selection{
			{Table: "extension", Key: "2.5.29.9", Type: "SubjectDirectoryAttributes"},
			{Table: "extension", Key: "2.5.29.14", Type: "SubjectKeyIdentifier"},
			{Table: "extension", Key: "2.5.29.15", Type: "KeyUsage"},
			{Table: "extension", Key: "2.5.29.16", Type: "PrivateKeyUsagePeriod"},
			{Table: "extension", Key: "2.5.29.17", Type: "SubjectAltName"},
			{Table: "extension", Key: "2.5.29.18", Type: "IssuerAltName"},
			{Table: "extension", Key: "2.5.29.19", Type: "BasicConstraints"},
			{Table: "extension", Key: "2.5.29.20", Type: "CRLNumber"},
			{Table: "extension", Key: "2.5.29.21", Type: "CRLReason"},
			{Table: "extension", Key: "2.5.29.23", Type: "HoldInstructionCode"},
			{Table: "extension", Key: "2.5.29.24", Type: "InvalidityDate"},
			{Table: "extension", Key: "2.5.29.27", Type: "BaseCRLNumber"},
			{Table: "extension", Key: "2.5.29.28", Type: "IssuingDistributionPoint"},
			{Table: "extension", Key: "2.5.29.29", Type: "GeneralNames"},
			{Table: "extension", Key: "2.5.29.30", Type: "NameConstraints"},
			{Table: "extension", Key: "2.5.29.31", Type: "CRLDistributionPoints"},
			{Table: "extension", Key: "2.5.29.32", Type: "CertificatePolicies"},
			{Table: "extension", Key: "2.5.29.33", Type: "PolicyMappings"},
			{Table: "extension", Key: "2.5.29.35", Type: "AuthorityKeyIdentifier"},
			{Table: "extension", Key: "2.5.29.36", Type: "PolicyConstraints"},
			{Table: "extension", Key: "2.5.29.37", Type: "ExtKeyUsageSyntax"},
			{Table: "extension", Key: "2.5.29.46", Type: "CRLDistributionPoints"},
			{Table: "extension", Key: "2.5.29.54", Type: "InhibitAnyPolicy"},
			{Table: "extension", Key: "1.3.6.1.5.5.7.1.1", Type: "AuthorityInfoAccessSyntax"},
			{Table: "extension", Key: "1.3.6.1.5.5.7.1.11", Type: "SubjectInfoAccessSyntax"},
			{Table: "qualifier", Key: "1.3.6.1.5.5.7.2.1", Type: "CPSuri"},
			{Table: "qualifier", Key: "1.3.6.1.5.5.7.2.2", Type: "UserNotice"},
			{Table: "attribute", Key: "1.2.840.113549.1.9.5", Type: "Time"},                 // signingTime
			{Table: "attribute", Key: "1.2.840.113549.1.9.14", Type: "Extensions"},          // extensionRequest
			{Table: "parameters", Key: "1.2.840.113549.1.1.8", Type: "AlgorithmIdentifier"}, // MGF1
		},
		HiddenNames: []string{"Name.rdnSequence", "DisplayText.*"},
	}, {
		File: "x509.asn",
		Roots: []spec.Root{
			{Type: "CertificatePair", PEMLabel: "CERTIFICATE PAIR",
				MinElements: 10, LeadingTags: "30 a0 30 30, 30 a1 30 30"},
			{Type: "PKIX1Explicit88.TBSCertificate", MinElements: 10, LeadingTags: "30 a0 02 02 30 06, 30 02 30 06",
				Proof: hasFourFields},
		},
	}, {
		File:        "rfc2986.asn",
		StandsInFor: []string{"PKCS-10"},
		Roots: []spec.Root{
			{Type: "CertificationRequest", MenuRank: 3, PEMLabel: "CERTIFICATE REQUEST",
				MinElements: 7, LeadingTags: "30 30 02 30 31, 30 30 02 30 30"},
		},
		OpenFields: []spec.OpenField{
			{Field: "CertificationRequest.signature", KeyField: "signatureAlgorithm", Table: "signature"},
		},
	}, {
		File: "rfc3739.asn",
		Selections: []spec.Selection{
			{Table: "extension", Key: "1.3.6.1.5.5.7.1.2", Type: "BiometricSyntax"},
			{Table: "extension", Key: "1.3.6.1.5.5.7.1.3", Type: "QCStatements"},
			{Table: "statement", Key: "1.3.6.1.5.5.7.11.1", Type: "SemanticsInformation"},
			{Table: "statement", Key: "1.3.6.1.5.5.7.11.2", Type: "SemanticsInformation"},
			{Table: "statement", Key: "0.4.0.1862.1.2", Type: "QcEuLimitValue"},
			{Table: "statement", Key: "0.4.0.1862.1.3", Type: "QcEuRetentionPeriod"},
			{Table: "statement", Key: "0.4.0.1862.1.5", Type: "QcEuPDS"},
			{Table: "statement", Key: "0.4.0.1862.1.6", Type: "QcType"},
			{Table: "statement", Key: "0.4.0.1862.1.7", Type: "QcCClegislation"},
			{Table: "statement", Key: "0.4.0.19495.2", Type: "PSD2QcType"},
			{Table: "attribute", Key: "1.3.6.1.5.5.7.9.1", Type: "DateOfBirth"},
			{Table: "attribute", Key: "1.3.6.1.5.5.7.9.2", Type: "PlaceOfBirth"},
			{Table: "attribute", Key: "1.3.6.1.5.5.7.9.3", Type: "Gender"},
			{Table: "attribute", Key: "1.3.6.1.5.5.7.9.4", Type: "CountryOfCitizenship"},
			{Table: "attribute", Key: "1.3.6.1.5.5.7.9.5", Type: "CountryOfResidence"},
		},
		OpenFields: []spec.OpenField{
			{Field: "QCStatement.statementInfo", KeyField: "statementId", Table: "statement"},
		},
	}, {
		File:        "rfc5755.asn",
		StandsInFor: []string{"PKIXAttributeCertificate"},
		Roots: []spec.Root{
			{Type: "AttributeCertificate", PEMLabel: "ATTRIBUTE CERTIFICATE", MinElements: 9,
				LeadingTags: "30 30 02 30 a0, 30 30 02 30 a1, 30 30 02 30 a2"},
		},
		Selections: []spec.Selection{
			{Table: "attribute", Key: "1.3.6.1.5.5.7.10.1", Type: "SvceAuthInfo"},
			{Table: "attribute", Key: "1.3.6.1.5.5.7.10.2", Type: "SvceAuthInfo"},
			{Table: "attribute", Key: "1.3.6.1.5.5.7.10.3", Type: "IetfAttrSyntax"},
			{Table: "attribute", Key: "1.3.6.1.5.5.7.10.4", Type: "IetfAttrSyntax"},
			{Table: "attribute", Key: "1.3.6.1.5.5.7.10.6", Type: "CryptographicMessageSyntax2004.ContentInfo"},
			{Table: "attribute", Key: "2.5.4.72", Type: "RoleSyntax"},
			{Table: "attribute", Key: "2.5.4.55", Type: "Clearance"},
			{Table: "attribute", Key: "2.5.4.55", Type: "Clearance-rfc3281"},
			{Table: "attribute", Key: "2.5.1.5.55", Type: "Clearance-rfc3281"},
			{Table: "attribute", Key: "2.5.1.5.55", Type: "Clearance"},
			{Table: "extension", Key: "2.5.29.55", Type: "ProxyInfo"},
			{Table: "extension", Key: "1.3.6.1.5.5.7.1.6", Type: "AAControls"},
			{Table: "extension", Key: "1.3.6.1.5.5.7.1.10", Type: "ProxyInfo"},
		},
		HiddenNames: []string{"ProxyInfo"},
	}, {
		File: "rfc6962.asn",
		Selections: []spec.Selection{
			{Table: "extension", Key: "1.3.6.1.4.1.11129.2.4.2", Type: "SignedCertificateTimestampList"},
			{Table: "extension", Key: "1.3.6.1.4.1.11129.2.4.3", Type: "PrecertificatePoison"},
			{Table: "extension", Key: "1.3.6.1.4.1.11129.2.4.5", Type: "SignedCertificateTimestampList"}, // in OCSP
		},
		Formatters: map[string]format.Func{"SignedCertificateTimestampList": formatTimestamps},
	}, {
		File:       "rfc7633.asn",
		Selections: []spec.Selection{{Table: "extension", Key: "1.3.6.1.5.5.7.1.24", Type: "Features"}},
		Formatters: map[string]format.Func{"Feature": formatFeature},
	}, {
		File: "netscape.asn",
		Selections: []spec.Selection{
			{Table: "extension", Key: "2.16.840.1.113730.1.1", Type: "NetscapeCertType"},
			{Table: "extension", Key: "2.16.840.1.113730.1.2", Type: "NetscapeURL"},
			{Table: "extension", Key: "2.16.840.1.113730.1.3", Type: "NetscapeURL"},
			{Table: "extension", Key: "2.16.840.1.113730.1.4", Type: "NetscapeURL"},
			{Table: "extension", Key: "2.16.840.1.113730.1.7", Type: "NetscapeURL"},
			{Table: "extension", Key: "2.16.840.1.113730.1.8", Type: "NetscapeURL"},
			{Table: "extension", Key: "2.16.840.1.113730.1.12", Type: "NetscapeServerName"},
			{Table: "extension", Key: "2.16.840.1.113730.1.13", Type: "NetscapeComment"},
		},
	}}
}

// hasFourFields tells a TBSCertificate from a truncated list of revoked certificates, which starts with the same tags.
func hasFourFields(e ber.Element) bool {
	const minFields = 4
	return len(spec.FirstFields(e, minFields)) == minFields
}
