package schema

import _ "embed" // for the module

//go:embed modules/rfc5280.asn
var rfc5280Text string

var _ = register(func() *standard {
	return &standard{
		text:    rfc5280Text,
		modules: []string{"PKIX1Explicit88", "PKIX1Implicit88"},
		standsInFor: []string{"PKIX1Explicit", "PKIX1Implicit", "PKIX-CommonTypes", "AlgorithmInformation",
			"AuthenticationFramework", "InformationFramework", "CertificateExtensions", "SelectedAttributeTypes",
			"RFC2459", "RFC3280", "RFC5280"},
		roots: []root{
			{name: "Certificate", pem: "CERTIFICATE", fewest: 7, starts: "30 30 a0 02, 30 30 02 30 06"},
			{name: "CertificateList", pem: "X509 CRL", fewest: 7, starts: "30 30 02 30 06, 30 30 30 06"},
			{name: "SubjectPublicKeyInfo", pem: "PUBLIC KEY", fewest: 4, starts: "30 30 06", arcs: []string{
				"1.2.840.113549.1", "1.2.840.10040", "1.2.840.10045", "1.2.840.10046", "1.3.101", "1.3.132", "1.3.14",
				"2.16.840.1.101.3.4", "1.2.643", "1.2.156", "1.3.6.1.5.5.7.6", "1.3.6.1.4.1.2.267", "1.3.9999", "2.5.8",
			}},
			{name: "Name", fewest: 5, starts: "30 31"},
			{name: "ExtKeyUsageSyntax", fewest: 2, starts: "30 06", arcs: []string{
				"1.3.6.1.5.5.7.3", "2.5.29.37", "1.3.6.1.4.1.311.10.3", "1.3.6.1.4.1.311.20.2", "1.3.6.1.4.1.311.21",
				"1.3.6.1.5.2.3", "1.3.6.1.4.1.311.2.1.21", "1.3.6.1.4.1.311.2.1.22",
			}},
		},
		slots: []slot{
			{"AlgorithmIdentifier.parameters", "algorithm", "parameters"},
			{"SubjectPublicKeyInfo.subjectPublicKey", "algorithm", "public key"},
			{"Extension.extnValue", "extnID", "extension"},
			{"Attribute.values", "type", "attribute"},
			{"PolicyQualifierInfo.qualifier", "policyQualifierId", "qualifier"},
			{"OtherName.value", "type-id", "other name"},
			{"Certificate.signatureValue", "signatureAlgorithm", "signature"},
			{"CertificateList.signatureValue", "signatureAlgorithm", "signature"},
		},
		selections: []selection{
			{"extension", "2.5.29.9", "SubjectDirectoryAttributes"},
			{"extension", "2.5.29.14", "SubjectKeyIdentifier"},
			{"extension", "2.5.29.15", "KeyUsage"},
			{"extension", "2.5.29.16", "PrivateKeyUsagePeriod"},
			{"extension", "2.5.29.17", "SubjectAltName"},
			{"extension", "2.5.29.18", "IssuerAltName"},
			{"extension", "2.5.29.19", "BasicConstraints"},
			{"extension", "2.5.29.20", "CRLNumber"},
			{"extension", "2.5.29.21", "CRLReason"},
			{"extension", "2.5.29.23", "HoldInstructionCode"},
			{"extension", "2.5.29.24", "InvalidityDate"},
			{"extension", "2.5.29.27", "BaseCRLNumber"},
			{"extension", "2.5.29.28", "IssuingDistributionPoint"},
			{"extension", "2.5.29.29", "GeneralNames"},
			{"extension", "2.5.29.30", "NameConstraints"},
			{"extension", "2.5.29.31", "CRLDistributionPoints"},
			{"extension", "2.5.29.32", "CertificatePolicies"},
			{"extension", "2.5.29.33", "PolicyMappings"},
			{"extension", "2.5.29.35", "AuthorityKeyIdentifier"},
			{"extension", "2.5.29.36", "PolicyConstraints"},
			{"extension", "2.5.29.37", "ExtKeyUsageSyntax"},
			{"extension", "2.5.29.46", "CRLDistributionPoints"},
			{"extension", "2.5.29.54", "InhibitAnyPolicy"},
			{"extension", "1.3.6.1.5.5.7.1.1", "AuthorityInfoAccessSyntax"},
			{"extension", "1.3.6.1.5.5.7.1.11", "SubjectInfoAccessSyntax"},
			{"qualifier", "1.3.6.1.5.5.7.2.1", "CPSuri"},
			{"qualifier", "1.3.6.1.5.5.7.2.2", "UserNotice"},
			{"attribute", "1.2.840.113549.1.9.5", "Time"},                 // signingTime
			{"attribute", "1.2.840.113549.1.9.14", "Extensions"},          // extensionRequest
			{"parameters", "1.2.840.113549.1.1.8", "AlgorithmIdentifier"}, // MGF1
		},
		unlabelled: []string{"Name.rdnSequence", "DisplayText.*"},
	}
})
