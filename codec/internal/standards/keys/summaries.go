package keys

import (
	"cmp"

	"oidlab/codec/ber"
	"oidlab/codec/internal/standards/spec"
	"oidlab/codec/internal/summary"
)

func typeRules() []spec.TypeRule {
	privateKey := summarizeKey("privateKeyAlgorithm", "privateKey")
	return []spec.TypeRule{
		{Name: "SubjectPublicKeyInfo", Fields: "algorithm subjectPublicKey", OpensFolded: true,
			Summary: summarizeKey("algorithm", "subjectPublicKey")},
		{Name: "PrivateKeyInfo", Fields: "privateKeyAlgorithm privateKey", Summary: privateKey},
		{Name: "OneAsymmetricKey", Fields: "privateKeyAlgorithm privateKey", Summary: privateKey},
		{Name: "RSAPublicKey", Fields: "modulus publicExponent", Summary: summarizeRSAKey},
		{Name: "RSAPrivateKey", Fields: "modulus privateExponent", Summary: summarizeRSAKey},
		{Name: "ECPrivateKey", Fields: "privateKey parameters", Summary: summarizeECKey},
		{Name: "Dss-Parms", Fields: "p q g", Summary: summarizeGroup},
		{Name: "DomainParameters", Fields: "p q g", Summary: summarizeGroup},
		{Name: "DHParameter", Fields: "prime base", Summary: summarizeGroup},
		{Name: "ECDSA-Sig-Value", Fields: "r s", OpensFolded: true},
	}
}

// summarizeKey gives the kind of a key and its curve or size, from the fields that hold its algorithm and itself.
func summarizeKey(algorithm, key string) summary.Rule {
	id, parameters, modulus := algorithm+".algorithm", algorithm+".parameters", key+".modulus"
	return func(s *summary.Summarizer, e ber.Element) string {
		kind := shortName(s, e, id)
		switch kind {
		case "":
			return ""
		case "RSA", "RSA-PSS":
			return summary.Join(kind, ", ", size(s, e, modulus))
		case "DSA", "DH":
			return summary.Join(kind, ", ", cmp.Or(size(s, e, parameters+".p"), size(s, e, parameters+".prime")))
		}
		return summary.Join(kind, " ", shortName(s, e, parameters))
	}
}

func summarizeRSAKey(s *summary.Summarizer, e ber.Element) string {
	return summary.Wrap("RSA, ", size(s, e, "modulus"), "")
}

func summarizeECKey(s *summary.Summarizer, e ber.Element) string {
	return summary.Join("EC", " ", shortName(s, e, "parameters"))
}

func summarizeGroup(s *summary.Summarizer, e ber.Element) string {
	return cmp.Or(size(s, e, "p"), size(s, e, "prime"))
}

// shortNames has what people call kinds of keys and curves, where that is not the name of the OID.
var shortNames = map[string]string{
	"1.2.840.113549.1.1.1": "RSA", "1.2.840.113549.1.1.10": "RSA-PSS", "1.2.840.10040.4.1": "DSA",
	"1.2.840.10046.2.1": "DH", "1.2.840.113549.1.3.1": "DH", "1.2.840.10045.2.1": "EC",
	"1.2.840.10045.3.1.1": "P-192", "1.3.132.0.33": "P-224", "1.2.840.10045.3.1.7": "P-256",
	"1.3.132.0.34": "P-384", "1.3.132.0.35": "P-521",
	"1.3.101.110": "X25519", "1.3.101.111": "X448", "1.3.101.112": "Ed25519", "1.3.101.113": "Ed448",
	"2.16.840.1.101.3.4.3.17": "ML-DSA-44", "2.16.840.1.101.3.4.3.18": "ML-DSA-65",
	"2.16.840.1.101.3.4.3.19": "ML-DSA-87", "2.16.840.1.101.3.4.4.1": "ML-KEM-512",
	"2.16.840.1.101.3.4.4.2": "ML-KEM-768", "2.16.840.1.101.3.4.4.3": "ML-KEM-1024",
}

// shortName names the OID at path, or returns "" if none is there.
func shortName(s *summary.Summarizer, e ber.Element, path string) string {
	id, ok := s.Field(e, path)
	if !ok || !id.Tag().Is(ber.TagOID) {
		return ""
	}
	dotted := id.Value(summary.MaxValueBytes).Text
	if name, ok := shortNames[dotted]; ok {
		return name
	}
	return s.OIDName(dotted)
}

// size returns the size in bits of the INTEGER at path, or "" if none is there.
func size(s *summary.Summarizer, e ber.Element, path string) string {
	if number, ok := s.Field(e, path); ok && number.Tag().Is(ber.TagInteger) {
		return summary.SizeInBits(number)
	}
	return ""
}
