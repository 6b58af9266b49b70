package schema

import (
	"cmp"
	"math/bits"
	"strings"

	"oidlab/codec/ber"
	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/asn1/typed"
)

// phrase is a field's words between two texts. path names the field, or one inside it, as in "validity.notAfter".
// A phrase is left out if its field is absent or has no words, and the line does not start with a separator.
type phrase struct{ before, path, after string }

// summaries has the types that the general rule, their fields one after another, does not suit. It goes by names,
// so that it holds for a user's own copy of a standard. A type that has none of the fields gets the general rule.
var summaries = []struct {
	typ     string
	phrases []phrase
}{
	{"Certificate", []phrase{{path: "tbsCertificate"}, {path: "toBeSigned"}}},
	{"TBSCertificate", []phrase{{path: "subject"}, {", expires ", "validity.notAfter", ""}}},
	{"CertificateList", []phrase{{path: "tbsCertList"}, {path: "toBeSigned"}}},
	{"CertificationRequest", []phrase{{path: "certificationRequestInfo"}}},
	{"CertificationRequestInfo", []phrase{{path: "subject"}, {", ", "subjectPKInfo", ""}}},
	{"Validity", []phrase{{path: "notBefore"}, {" to ", "notAfter", ""}}},
	{"AlgorithmIdentifier", []phrase{{path: "algorithm"}, {" (", "parameters", ")"}}},
	{"AttributeTypeAndValue", []phrase{{path: "type"}, {"=", "value", ""}}},
	{"Attribute", []phrase{{path: "type"}, {path: "attrType"}, {": ", "values", ""}, {": ", "attrValues", ""}}},
	{"OtherName", []phrase{{path: "type-id"}, {": ", "value", ""}}},
	{"AccessDescription", []phrase{{path: "accessMethod"}, {" ", "accessLocation", ""}}},
	{"PolicyInformation", []phrase{{path: "policyIdentifier"}}},
	{"QCStatement", []phrase{{path: "statementId"}, {" (", "statementInfo", ")"}}},
	{"IPAddressFamily", []phrase{{path: "addressFamily"}, {" ", "ipAddressChoice", ""}}},
	{"IPAddressRange", []phrase{{path: "min"}, {"-", "max", ""}}},
	{"ASRange", []phrase{{path: "min"}, {"-", "max", ""}}},
	{"KeyDescription", []phrase{{"version ", "attestationVersion", ""}, {", ", "attestationSecurityLevel", ""},
		{", challenge ", "attestationChallenge", ""}}},
	{"CertificateTemplate", []phrase{{path: "templateID"}, {", version ", "templateMajorVersion", ""},
		{".", "templateMinorVersion", ""}}},
	{"ContentInfo", []phrase{{path: "contentType"}, {": ", "content", ""}}},
	{"SignedData", []phrase{{path: "encapContentInfo.eContentType"}, {path: "contentInfo.contentType"},
		{", signed by ", "signerInfos", ""}}},
	{"SignerInfo", []phrase{{path: "sid"}, {path: "issuerAndSerialNumber"}}},
	{"IssuerAndSerialNumber", []phrase{{path: "serialNumber"}, {" of ", "issuer", ""}}},
	{"AttributeCertificate", []phrase{{path: "acinfo.holder"},
		{", expires ", "acinfo.attrCertValidityPeriod.notAfterTime", ""}}},
	{"PKIMessage", []phrase{{"from ", "header.sender", ""}, {" to ", "header.recipient", ""}}},
	{"Ticket", []phrase{{path: "sname"}, {"@", "realm", ""}, {", etype ", "enc-part.etype", ""}}},
	{"KDC-REQ", []phrase{{path: "req-body"}}},
	{"KDC-REQ-BODY", []phrase{{path: "cname"}, {" for ", "sname", ""}, {" in ", "realm", ""}}},
	{"KDC-REP", []phrase{{path: "cname"}, {"@", "crealm", ""}, {" for ", "ticket", ""}}},
	{"AP-REQ", []phrase{{"for ", "ticket", ""}}},
	{"KRB-ERROR", []phrase{{path: "error-code"}, {" for ", "sname", ""}, {": ", "e-text", ""}}},
	{"EncTicketPart", []phrase{{path: "cname"}, {"@", "crealm", ""}, {", until ", "endtime", ""}}},
	{"VarBind", []phrase{{path: "name"}, {" = ", "value", ""}}},
}

// special returns the words of a type that has a rule of its own, or "".
func (s *summarizer) special(e ber.Element, n *typed.Node) string {
	t := n.Type
	if t.Name == "" && n.Parent != nil && n.Parent.Type.Kind == module.Explicit {
		t = n.Parent.Type // The name is on the tag, as in Ticket ::= [APPLICATION 1] SEQUENCE.
	}
	for ; t != nil; t = t.Base {
		if t.Name == "" {
			continue
		}
		if text := s.byFunction(e, t.Name); text != "" {
			return text
		}
		for i := range summaries {
			if summaries[i].typ == t.Name {
				return s.byPhrases(e, summaries[i].phrases)
			}
		}
	}
	return ""
}

// byFunction has the rules that phrases cannot say.
func (s *summarizer) byFunction(e ber.Element, typ string) string {
	switch typ {
	case "Extension":
		return s.extension(e)
	case "BasicConstraints":
		return s.basicConstraints(e)
	case "NameConstraints":
		permitted, excluded := s.text(e, "permittedSubtrees"), s.text(e, "excludedSubtrees")
		return join(around("permits ", permitted, ""), "; ", around("excludes ", excluded, ""))
	case "TBSCertList":
		return s.revocations(e)
	case "SignedCertificateTimestampList":
		amount, _, _ := strings.Cut(s.labeler.Label(e, 0).Value.Note, ":")
		return amount
	case "SubjectPublicKeyInfo":
		return s.key(e, "algorithm", "subjectPublicKey")
	case "PrivateKeyInfo", "OneAsymmetricKey":
		return s.key(e, "privateKeyAlgorithm", "privateKey")
	case "RSAPublicKey", "RSAPrivateKey":
		return around("RSA, ", s.size(e, "modulus"), "")
	case "ECPrivateKey":
		return join("EC", " ", s.shortName(e, "parameters"))
	case "Dss-Parms", "DomainParameters", "DHParameter":
		return cmp.Or(s.size(e, "p"), s.size(e, "prime"))
	case "PrincipalName":
		if parts, ok := s.field(e, "name-string"); ok {
			return s.joined(parts, "/", s.member)
		}
	}
	return ""
}

func (s *summarizer) byPhrases(e ber.Element, phrases []phrase) string {
	text := ""
	for _, p := range phrases {
		words := s.text(e, p.path)
		if words == "" {
			continue
		}
		if text == "" && p.before != "" {
			p.before = strings.TrimLeft(p.before, ",:= ")
		}
		text += p.before + words + p.after
	}
	return text
}

func around(before, text, after string) string {
	if text == "" {
		return ""
	}
	return before + text + after
}

// field returns what is at a path in e, inside any explicit tag or string that holds it.
func (s *summarizer) field(e ber.Element, path string) (ber.Element, bool) {
	name, rest, isNested := strings.Cut(path, ".")
	child, more := e.FirstChild()
	for passed := 0; more && s.labeler.bind(child).Field != name; passed++ {
		child, more = child.Next()
		more = more && passed < mostFields
	}
	if !more {
		return child, false
	}
	if inner, ok := child.FirstChild(); ok && (s.isExplicit(child) || s.holdsValue(child)) {
		child = inner
	}
	if isNested {
		return s.field(child, rest)
	}
	return child, true
}

// text returns the words of a field, or "".
func (s *summarizer) text(e ber.Element, path string) string {
	if child, ok := s.field(e, path); ok {
		return s.member(child)
	}
	return ""
}

func (s *summarizer) extension(e ber.Element) string {
	name := s.text(e, "extnID")
	if name == "" {
		return ""
	}
	if s.text(e, "critical") == "TRUE" {
		name += " (critical)"
	}
	return join(name, ": ", s.text(e, "extnValue"))
}

func (s *summarizer) basicConstraints(e ber.Element) string {
	isCA := s.text(e, "cA")
	length := around("path length ", s.text(e, "pathLenConstraint"), "")
	switch {
	case isCA == "TRUE":
		return join("CA", ", ", length)
	case isCA == "FALSE", e.Tag().Constructed && len(e.Contents()) == 0 && !e.Incomplete():
		return join("not a CA", ", ", length)
	}
	return length
}

func (s *summarizer) revocations(e ber.Element) string {
	issuer := s.text(e, "issuer")
	if list, ok := s.field(e, "revokedCertificates"); ok {
		_, amount := count(list, "revoked certificate")
		return join(issuer, ", ", amount)
	}
	if e.Incomplete() || !s.isAllLabelled(e) {
		return issuer
	}
	return around("", issuer, ", no revoked certificates")
}

// isAllLabelled reports that no element in e is a stray, so that a field which is not found is really absent.
func (s *summarizer) isAllLabelled(e ber.Element) bool {
	child, more := e.FirstChild()
	for i := 0; more && i < mostFields && s.labeler.bind(child).Node != nil; i++ {
		child, more = child.Next()
	}
	return !more
}

// shortNames has what people call kinds of keys and curves, where that is not the name of the OID.
var shortNames = [][2]string{
	{"1.2.840.113549.1.1.1", "RSA"}, {"1.2.840.113549.1.1.10", "RSA-PSS"}, {"1.2.840.10040.4.1", "DSA"},
	{"1.2.840.10046.2.1", "DH"}, {"1.2.840.113549.1.3.1", "DH"}, {"1.2.840.10045.2.1", "EC"},
	{"1.2.840.10045.3.1.1", "P-192"}, {"1.3.132.0.33", "P-224"}, {"1.2.840.10045.3.1.7", "P-256"},
	{"1.3.132.0.34", "P-384"}, {"1.3.132.0.35", "P-521"},
	{"1.3.101.110", "X25519"}, {"1.3.101.111", "X448"}, {"1.3.101.112", "Ed25519"}, {"1.3.101.113", "Ed448"},
	{"2.16.840.1.101.3.4.3.17", "ML-DSA-44"}, {"2.16.840.1.101.3.4.3.18", "ML-DSA-65"},
	{"2.16.840.1.101.3.4.3.19", "ML-DSA-87"}, {"2.16.840.1.101.3.4.4.1", "ML-KEM-512"},
	{"2.16.840.1.101.3.4.4.2", "ML-KEM-768"}, {"2.16.840.1.101.3.4.4.3", "ML-KEM-1024"},
}

// shortName names the OID at path, or returns "" if none is there.
func (s *summarizer) shortName(e ber.Element, path string) string {
	child, ok := s.field(e, path)
	if !ok || !child.Tag().Is(ber.TagOID) {
		return ""
	}
	dotted := child.Value(valueBytes).Text
	for _, row := range shortNames {
		if row[0] == dotted {
			return row[1]
		}
	}
	return cmp.Or(s.nameOf(dotted), dotted)
}

// key gives the kind of a key, and its curve or size.
func (s *summarizer) key(e ber.Element, algorithm, key string) string {
	kind, parameters := s.shortName(e, algorithm+".algorithm"), algorithm+".parameters"
	switch kind {
	case "":
		return ""
	case "RSA", "RSA-PSS":
		return join(kind, ", ", s.size(e, key+".modulus"))
	case "DSA", "DH":
		return join(kind, ", ", cmp.Or(s.size(e, parameters+".p"), s.size(e, parameters+".prime")))
	}
	return join(kind, " ", s.shortName(e, parameters))
}

// size returns that of the INTEGER at path, or "".
func (s *summarizer) size(e ber.Element, path string) string {
	if number, ok := s.field(e, path); ok && number.Tag().Is(ber.TagInteger) {
		return sizeInBits(number)
	}
	return ""
}

// sizeInBits reads an INTEGER as unsigned, as the users of keys do. It is "" for one that is cut short.
func sizeInBits(e ber.Element) string {
	const mostPadding = 64
	contents := e.Contents()
	for i := 0; i < mostPadding && len(contents) > 1 && contents[0] == 0; i++ {
		contents = contents[1:]
	}
	if len(contents) == 0 || contents[0] == 0 || e.Incomplete() {
		return ""
	}
	return diag.Count(8*(len(contents)-1)+bits.Len8(contents[0]), "bit")
}
