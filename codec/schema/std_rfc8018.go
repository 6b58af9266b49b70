package schema

import _ "embed" // for the module

//go:embed modules/rfc8018.asn
var rfc8018Text string

var _ = register(func() *standard {
	return &standard{
		text:        rfc8018Text,
		modules:     []string{"PKCS5v2-1"},
		standsInFor: []string{"PKCS5v2-0", "PKCS5v2-1", "PKCS-5"},
		selections: []selection{
			{"parameters", "1.2.840.113549.1.5.12", "PBKDF2-params"},
			{"parameters", "1.2.840.113549.1.5.13", "PBES2-params"},
			{"parameters", "1.2.840.113549.1.5.14", "PBMAC1-params"},
			{"parameters", "1.2.840.113549.1.5.1", "PBEParameter"},
			{"parameters", "1.2.840.113549.1.5.3", "PBEParameter"},
			{"parameters", "1.2.840.113549.1.5.4", "PBEParameter"},
			{"parameters", "1.2.840.113549.1.5.6", "PBEParameter"},
			{"parameters", "1.2.840.113549.1.5.10", "PBEParameter"},
			{"parameters", "1.2.840.113549.1.5.11", "PBEParameter"},
			{"parameters", "1.2.840.113549.3.2", "RC2-CBC-Parameter"},
			{"parameters", "1.2.840.113549.3.2", "IV"},
		},
		unlabelled: []string{"Salt", "Salt.*"},
	}
})
