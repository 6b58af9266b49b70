package schema

import _ "embed" // for the module

//go:embed modules/rfc5083.asn
var rfc5083Text string

var _ = register(func() *standard {
	return &standard{
		text:        rfc5083Text,
		modules:     []string{"CMS-AuthEnvelopedData-2007", "CMS-AES-CCM-and-AES-GCM"},
		standsInFor: []string{"CMS-AuthEnvelopedData", "CMS-AES-CCM-and-AES-GCM"},
		selections: []selection{
			{"content", "1.2.840.113549.1.9.16.1.23", "AuthEnvelopedData"},
			{"signed content", "1.2.840.113549.1.9.16.1.23", "AuthEnvelopedData"},
			{"parameters", "2.16.840.1.101.3.4.1.6", "GCMParameters"},
			{"parameters", "2.16.840.1.101.3.4.1.7", "CCMParameters"},
			{"parameters", "2.16.840.1.101.3.4.1.26", "GCMParameters"},
			{"parameters", "2.16.840.1.101.3.4.1.27", "CCMParameters"},
			{"parameters", "2.16.840.1.101.3.4.1.46", "GCMParameters"},
			{"parameters", "2.16.840.1.101.3.4.1.47", "CCMParameters"},
		},
	}
})
