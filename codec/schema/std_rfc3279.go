package schema

import _ "embed" // for the module

//go:embed modules/rfc3279.asn
var rfc3279Text string

var _ = register(&standard{
	text:        rfc3279Text,
	modules:     []string{"PKIX1Algorithms88"},
	standsInFor: []string{"PKIX1Algorithms"},
	selections: []selection{
		{"parameters", "1.2.840.10040.4.1", "Dss-Parms"},
	},
})
