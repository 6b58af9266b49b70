package x509

import (
	"strings"

	"oidlab/codec/ber"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/standards/spec"
	"oidlab/codec/internal/summary"
)

func typeRules() []spec.TypeRule {
	// The modules of 2009 wrap a signed type in SIGNED{}, whose fields have names of their own.
	const signature = " signatureAlgorithm|algorithmIdentifier|algorithm"
	return []spec.TypeRule{
		{Name: "Certificate", Fields: "tbsCertificate|toBeSigned" + signature, OpensFolded: true,
			Summary: summary.Template("{tbsCertificate}", "{toBeSigned}")},
		{Name: "TBSCertificate", Fields: "subject validity",
			Summary: summary.Template("{subject}", ", expires {validity.notAfter}")},
		{Name: "CertificateList", Fields: "tbsCertList|toBeSigned" + signature, OpensFolded: true,
			Summary: summary.Template("{tbsCertList}", "{toBeSigned}")},
		{Name: "TBSCertList", Fields: "issuer revokedCertificates", Summary: summarizeCRL},
		{Name: "CertificationRequest", Fields: "certificationRequestInfo signatureAlgorithm",
			Summary: summary.Template("{certificationRequestInfo}")},
		{Name: "CertificationRequestInfo", Fields: "subject subjectPKInfo|subjectPublicKeyInfo",
			Summary: summary.Template("{subject}", ", {subjectPKInfo}")},
		{Name: "AttributeCertificate", Fields: "acinfo signatureAlgorithm",
			Summary: summary.Template("{acinfo.holder}", ", expires {acinfo.attrCertValidityPeriod.notAfterTime}")},
		{Name: "Validity", Fields: "notBefore notAfter", OpensFolded: true,
			Summary: summary.Template("{notBefore}", " to {notAfter}")},
		{Name: "AlgorithmIdentifier", Fields: "algorithm parameters", OpensFolded: true,
			Summary: summary.Template("{algorithm}", " ({parameters})")},
		{Name: "Name", HasShape: hasNameShape, OpensFolded: true},
		{Name: "AttributeTypeAndValue", Fields: "type value", Summary: summary.Template("{type}", "={value}")},
		{Name: "Attribute", Fields: "type|attrType values|attrValues", OpensFolded: true, ExceptIf: isExtensionRequest,
			Summary: summary.Template("{type}", "{attrType}", ": {values}", ": {attrValues}")},
		{Name: "GeneralName", Fields: "rfc822Name dNSName", OpensFolded: true},
		{Name: "OtherName", Fields: "type-id value", Summary: summary.Template("{type-id}", ": {value}")},
		{Name: "Extension", Fields: "extnID extnValue", OpensFolded: true, Summary: summarizeExtension},
		{Name: "BasicConstraints", Fields: "cA pathLenConstraint", Summary: summarizeBasicConstraints},
		{Name: "NameConstraints", Fields: "permittedSubtrees excludedSubtrees", Summary: summarizeNameConstraints},
		{Name: "AccessDescription", Fields: "accessMethod accessLocation",
			Summary: summary.Template("{accessMethod}", " {accessLocation}")},
		{Name: "PolicyInformation", Fields: "policyIdentifier policyQualifiers",
			Summary: summary.Template("{policyIdentifier}")},
		{Name: "QCStatement", Fields: "statementId statementInfo",
			Summary: summary.Template("{statementId}", " ({statementInfo})")},
		{Name: "SignedCertificateTimestampList", HasShape: isOctetString, Summary: summarizeTimestamps},
	}
}

// isExtensionRequest picks the attribute with a request's extensions, which matter as much as a certificate's.
func isExtensionRequest(attribute ber.Element) bool {
	first, ok := attribute.FirstChild()
	if !ok {
		return false
	}
	id, ok := first.OID()
	return ok && id.String() == "1.2.840.113549.1.9.14"
}

func summarizeCRL(s *summary.Summarizer, e ber.Element) string {
	issuer := s.FieldText(e, "issuer")
	if list, ok := s.Field(e, "revokedCertificates"); ok {
		return summary.Join(issuer, ", ", summary.Count(list, "revoked certificate"))
	}
	if e.Incomplete() || !s.AllFieldsKnown(e) {
		return issuer
	}
	return summary.Wrap("", issuer, ", no revoked certificates")
}

func summarizeExtension(s *summary.Summarizer, e ber.Element) string {
	name := s.FieldText(e, "extnID")
	if name == "" {
		return ""
	}
	if s.FieldText(e, "critical") == "TRUE" {
		name += " (critical)"
	}
	return summary.Join(name, ": ", s.FieldText(e, "extnValue"))
}

func summarizeBasicConstraints(s *summary.Summarizer, e ber.Element) string {
	isCA := s.FieldText(e, "cA")
	length := summary.Wrap("path length ", s.FieldText(e, "pathLenConstraint"), "")
	switch {
	case isCA == "TRUE":
		return summary.Join("CA", ", ", length)
	case isCA == "FALSE", e.Tag().Constructed && len(e.Contents()) == 0 && !e.Incomplete():
		return summary.Join("not a CA", ", ", length)
	}
	return length
}

func summarizeNameConstraints(s *summary.Summarizer, e ber.Element) string {
	permitted, excluded := s.FieldText(e, "permittedSubtrees"), s.FieldText(e, "excludedSubtrees")
	return summary.Join(summary.Wrap("permits ", permitted, ""), "; ", summary.Wrap("excludes ", excluded, ""))
}

func isOctetString(t *module.Type) bool { return t.Universal == ber.TagOctetString }

// summarizeTimestamps gives the count that formatTimestamps puts before the colon.
// A user's type of this name has no such formatter, so it gets the general summary.
func summarizeTimestamps(s *summary.Summarizer, e ber.Element) string {
	amount, _, _ := strings.Cut(s.Note(e), ":")
	return amount
}
