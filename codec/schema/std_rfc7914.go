package schema

import _ "embed" // for the module

//go:embed modules/rfc7914.asn
var rfc7914Text string

var _ = register(func() *standard {
	return &standard{
		text:    rfc7914Text,
		modules: []string{"Scrypt-0"},
		selections: []selection{
			{"parameters", "1.3.6.1.4.1.11591.4.11", "Scrypt-params"},
		},
	}
})
