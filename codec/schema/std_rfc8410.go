package schema

import _ "embed" // for the module

//go:embed modules/rfc8410.asn
var rfc8410Text string

var _ = register(func() *standard {
	return &standard{
		text:        rfc8410Text,
		modules:     []string{"Safecurves-pkix-18"},
		standsInFor: []string{"Safecurves-pkix"},
		selections: []selection{
			{"private key", "1.3.101.110", "CurvePrivateKey"},
			{"private key", "1.3.101.111", "CurvePrivateKey"},
			{"private key", "1.3.101.112", "CurvePrivateKey"},
			{"private key", "1.3.101.113", "CurvePrivateKey"},
		},
	}
})
