package schema

import (
	_ "embed" // for the module

	"oidlab/codec/ber"
)

//go:embed modules/rfc4211.asn
var rfc4211Text string

var _ = register(func() *standard {
	return &standard{
		text:        rfc4211Text,
		modules:     []string{"PKIXCRMF-2005"},
		standsInFor: []string{"PKIXCRMF"},
		roots: []root{
			{name: "CertReqMessages", fewest: 9, starts: "30 30 30 02 30",
				fields: []condition{withFields(withFields(nil, hasSubjectOrKey))}},
		},
		slots: []slot{
			{"AttributeTypeAndValue.value", "type", "request control"},
		},
		selections: []selection{
			{"request control", "1.3.6.1.5.5.7.5.1.3", "PKIPublicationInfo"},
			{"request control", "1.3.6.1.5.5.7.5.1.4", "PKIArchiveOptions"},
			{"request control", "1.3.6.1.5.5.7.5.1.5", "CertId"},
			{"request control", "1.3.6.1.5.5.7.5.1.6", "PKIX1Explicit88.SubjectPublicKeyInfo"},
			{"request control", "1.3.6.1.5.5.7.5.1.11", "PKIX1Explicit88.AlgorithmIdentifier"},
			{"request control", "1.3.6.1.5.5.7.5.2.2", "CertRequest"},
			{"parameters", "1.2.840.113533.7.66.13", "PBMParameter"},
		},
	}
})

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
