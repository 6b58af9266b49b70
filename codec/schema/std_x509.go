package schema

import (
	_ "embed" // for the module

	"oidlab/codec/ber"
)

//go:embed modules/x509.asn
var x509Text string

var _ = register(func() *standard {
	return &standard{
		text:    x509Text,
		modules: []string{"X509-CertificatePair"},
		roots: []root{
			{name: "CertificatePair", pem: "CERTIFICATE PAIR", fewest: 10, starts: "30 a0 30 30, 30 a1 30 30"},
			{name: "PKIX1Explicit88.TBSCertificate", fewest: 10, starts: "30 a0 02 02 30 06, 30 02 30 06",
				proof: hasValidity},
		},
	}
})

// hasValidity keeps a list of revoked certificates that is cut short, which starts alike, from being a TBSCertificate.
func hasValidity(e ber.Element) bool {
	const fewestFields = 4
	return len(firstFields(e, fewestFields)) == fewestFields
}
