package schema

import _ "embed" // for the module

//go:embed modules/wcce.asn
var wcceText string

var _ = register(&standard{
	text:    wcceText,
	modules: []string{"MS-WCCE"},
	selections: []selection{
		{"extension", "1.3.6.1.4.1.311.21.7", "CertificateTemplate"},
	},
})
