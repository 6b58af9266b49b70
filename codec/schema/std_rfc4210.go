package schema

import _ "embed" // for the module

//go:embed modules/rfc4210.asn
var rfc4210Text string

var _ = register(func() *standard {
	return &standard{
		text:        rfc4210Text,
		modules:     []string{"PKIXCMP"},
		standsInFor: []string{"PKIXCMP"},
		roots: []root{
			{name: "PKIMessage", fewest: 6, starts: "30 30 02",
				fields: []condition{withFields(between(1, 3), isContextTagged, isContextTagged)}},
		},
		slots: []slot{
			{"InfoTypeAndValue.infoValue", "infoType", "CMP information"},
		},
		selections: []selection{
			{"CMP information", "1.3.6.1.5.5.7.4.1", "CMPCertificate"},
			{"CMP information", "1.3.6.1.5.5.7.4.2", "SignKeyPairTypesValue"},
			{"CMP information", "1.3.6.1.5.5.7.4.3", "EncKeyPairTypesValue"},
			{"CMP information", "1.3.6.1.5.5.7.4.4", "PKIX1Explicit88.AlgorithmIdentifier"},
			{"CMP information", "1.3.6.1.5.5.7.4.5", "CAKeyUpdAnnContent"},
			{"CMP information", "1.3.6.1.5.5.7.4.6", "PKIX1Explicit88.CertificateList"},
			{"CMP information", "1.3.6.1.5.5.7.4.11", "PKIX1Explicit88.AlgorithmIdentifier"},
			{"CMP information", "1.3.6.1.5.5.7.4.12", "PKIXCRMF-2005.EncryptedKey"},
			{"CMP information", "1.3.6.1.5.5.7.4.15", "PKIMessages"},
			{"CMP information", "1.3.6.1.5.5.7.4.17", "CaCertsValue"},
			{"CMP information", "1.3.6.1.5.5.7.4.18", "RootCaKeyUpdateContent"},
			{"CMP information", "1.3.6.1.5.5.7.4.19", "CertReqTemplateContent"},
			{"CMP information", "1.3.6.1.5.5.7.4.20", "CMPCertificate"},
			{"CMP information", "1.3.6.1.5.5.7.4.22", "CRLStatusListValue"},
			{"CMP information", "1.3.6.1.5.5.7.4.23", "CRLsValue"},
			{"parameters", "1.2.840.113533.7.66.30", "DHBMParameter"},
		},
	}
})
