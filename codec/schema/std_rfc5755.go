package schema

import _ "embed" // for the module

//go:embed modules/rfc5755.asn
var rfc5755Text string

var _ = register(func() *standard {
	return &standard{
		text:        rfc5755Text,
		modules:     []string{"PKIXAttributeCertificate"},
		standsInFor: []string{"PKIXAttributeCertificate"},
		roots: []root{
			{name: "AttributeCertificate", pem: "ATTRIBUTE CERTIFICATE", fewest: 9,
				starts: "30 30 02 30 a0, 30 30 02 30 a1, 30 30 02 30 a2"},
		},
		selections: []selection{
			{"attribute", "1.3.6.1.5.5.7.10.1", "SvceAuthInfo"},
			{"attribute", "1.3.6.1.5.5.7.10.2", "SvceAuthInfo"},
			{"attribute", "1.3.6.1.5.5.7.10.3", "IetfAttrSyntax"},
			{"attribute", "1.3.6.1.5.5.7.10.4", "IetfAttrSyntax"},
			{"attribute", "1.3.6.1.5.5.7.10.6", "CryptographicMessageSyntax2004.ContentInfo"},
			{"attribute", "2.5.4.72", "RoleSyntax"},
			{"attribute", "2.5.4.55", "Clearance"},
			{"attribute", "2.5.4.55", "Clearance-rfc3281"},
			{"attribute", "2.5.1.5.55", "Clearance-rfc3281"},
			{"attribute", "2.5.1.5.55", "Clearance"},
			{"extension", "2.5.29.55", "ProxyInfo"},
			{"extension", "1.3.6.1.5.5.7.1.6", "AAControls"},
			{"extension", "1.3.6.1.5.5.7.1.10", "ProxyInfo"},
		},
		unlabelled: []string{"ProxyInfo"},
	}
})
