// Package cmp declares the Certificate Management Protocol (RFC 4210) and its requests (RFC 4211).
package cmp

import (
	"embed"

	"oidlab/codec/ber"
	"oidlab/codec/internal/standards/spec"
	"oidlab/codec/internal/summary"
)

//go:embed *.asn
var files embed.FS

// Family returns the declarations. Package standards lists it.
func Family() spec.Family {
	return spec.Family{Files: files, TypeRules: typeRules(), Standards: []spec.Standard{{
		File:        "rfc4210.asn",
		StandsInFor: []string{"PKIXCMP"},
		Roots: []spec.Root{
			{Type: "PKIMessage", MinElements: 6, LeadingTags: "30 30 02",
				FieldChecks: []spec.Check{spec.WithFields(spec.IntBetween(1, 3), isContextTagged, isContextTagged)}},
		},
		OpenFields: []spec.OpenField{
			{Field: "InfoTypeAndValue.infoValue", KeyField: "infoType", Table: "CMP information"},
		},
		Selections: []spec.Selection{
			{Table: "CMP information", Key: "1.3.6.1.5.5.7.4.1", Type: "CMPCertificate"},
			{Table: "CMP information", Key: "1.3.6.1.5.5.7.4.2", Type: "SignKeyPairTypesValue"},
			{Table: "CMP information", Key: "1.3.6.1.5.5.7.4.3", Type: "EncKeyPairTypesValue"},
			{Table: "CMP information", Key: "1.3.6.1.5.5.7.4.4", Type: "PKIX1Explicit88.AlgorithmIdentifier"},
			{Table: "CMP information", Key: "1.3.6.1.5.5.7.4.5", Type: "CAKeyUpdAnnContent"},
			{Table: "CMP information", Key: "1.3.6.1.5.5.7.4.6", Type: "PKIX1Explicit88.CertificateList"},
			{Table: "CMP information", Key: "1.3.6.1.5.5.7.4.11", Type: "PKIX1Explicit88.AlgorithmIdentifier"},
			{Table: "CMP information", Key: "1.3.6.1.5.5.7.4.12", Type: "PKIXCRMF-2005.EncryptedKey"},
			{Table: "CMP information", Key: "1.3.6.1.5.5.7.4.15", Type: "PKIMessages"},
			{Table: "CMP information", Key: "1.3.6.1.5.5.7.4.17", Type: "CaCertsValue"},
			{Table: "CMP information", Key: "1.3.6.1.5.5.7.4.18", Type: "RootCaKeyUpdateContent"},
			{Table: "CMP information", Key: "1.3.6.1.5.5.7.4.19", Type: "CertReqTemplateContent"},
			{Table: "CMP information", Key: "1.3.6.1.5.5.7.4.20", Type: "CMPCertificate"},
			{Table: "CMP information", Key: "1.3.6.1.5.5.7.4.22", Type: "CRLStatusListValue"},
			{Table: "CMP information", Key: "1.3.6.1.5.5.7.4.23", Type: "CRLsValue"},
			{Table: "parameters", Key: "1.2.840.113533.7.66.30", Type: "DHBMParameter"},
		},
	}, {
		File:        "rfc4211.asn",
		StandsInFor: []string{"PKIXCRMF"},
		Roots: []spec.Root{
			{Type: "CertReqMessages", MinElements: 9, LeadingTags: "30 30 30 02 30",
				FieldChecks: []spec.Check{spec.WithFields(spec.WithFields(nil, hasSubjectOrKey))}},
		},
		OpenFields: []spec.OpenField{
			{Field: "AttributeTypeAndValue.value", KeyField: "type", Table: "request control"},
		},
		Selections: []spec.Selection{
			{Table: "request control", Key: "1.3.6.1.5.5.7.5.1.3", Type: "PKIPublicationInfo"},
			{Table: "request control", Key: "1.3.6.1.5.5.7.5.1.4", Type: "PKIArchiveOptions"},
			{Table: "request control", Key: "1.3.6.1.5.5.7.5.1.5", Type: "CertId"},
			{Table: "request control", Key: "1.3.6.1.5.5.7.5.1.6", Type: "PKIX1Explicit88.SubjectPublicKeyInfo"},
			{Table: "request control", Key: "1.3.6.1.5.5.7.5.1.11", Type: "PKIX1Explicit88.AlgorithmIdentifier"},
			{Table: "request control", Key: "1.3.6.1.5.5.7.5.2.2", Type: "CertRequest"},
			{Table: "parameters", Key: "1.2.840.113533.7.66.13", Type: "PBMParameter"},
		},
	}}}
}

func typeRules() []spec.TypeRule {
	return []spec.TypeRule{
		{Name: "PKIMessage", Fields: "header body",
			Summary: summary.Template("from {header.sender}", " to {header.recipient}")},
	}
}

func isContextTagged(e ber.Element) bool { return e.Tag().Class == ber.ContextSpecific }

// hasSubjectOrKey is for a CertTemplate, which would otherwise be no evidence: all its fields are optional.
func hasSubjectOrKey(template ber.Element) bool {
	const subject, publicKey = 5, 6
	for field, ok := template.FirstChild(); ok; field, ok = field.Next() {
		if number := field.Tag().Number; number == subject || number == publicKey {
			return true
		}
	}
	return false
}
