package schema

import _ "embed" // for the module

//go:embed modules/rfc2315.asn
var rfc2315Text string

var _ = register(func() *standard {
	return &standard{
		text:        rfc2315Text,
		modules:     []string{"PKCS-7-SignedData"},
		standsInFor: []string{"PKCS-7"},
		isVariant:   true,
		slots: []slot{
			{"EncapsulatedContentInfo.eContent", "eContentType", "signed content"},
		},
	}
})
