package schema

import _ "embed" // for the module

//go:embed modules/netscape.asn
var netscapeText string

var _ = register(func() *standard {
	return &standard{
		text:    netscapeText,
		modules: []string{"NetscapeExtensions"},
		selections: []selection{
			{"extension", "2.16.840.1.113730.1.1", "NetscapeCertType"},
			{"extension", "2.16.840.1.113730.1.2", "NetscapeURL"},
			{"extension", "2.16.840.1.113730.1.3", "NetscapeURL"},
			{"extension", "2.16.840.1.113730.1.4", "NetscapeURL"},
			{"extension", "2.16.840.1.113730.1.7", "NetscapeURL"},
			{"extension", "2.16.840.1.113730.1.8", "NetscapeURL"},
			{"extension", "2.16.840.1.113730.1.12", "NetscapeServerName"},
			{"extension", "2.16.840.1.113730.1.13", "NetscapeComment"},
		},
	}
})
