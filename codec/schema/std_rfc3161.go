package schema

import _ "embed" // for the module

//go:embed modules/rfc3161.asn
var rfc3161Text string

var _ = register(func() *standard {
	return &standard{
		text:        rfc3161Text,
		modules:     []string{"PKIXTSP"},
		standsInFor: []string{"PKIXTSP"},
		roots: []root{
			{name: "TimeStampReq", fewest: 6, starts: "30 02 30 30", fields: []condition{between(1, 1)}},
			{name: "TimeStampResp", fewest: 4, starts: "30 30 02", fields: []condition{withFields(between(0, 5), isFilled)}},
		},
		selections: []selection{
			{"signed content", "1.2.840.113549.1.9.16.1.4", "TSTInfo"},
		},
		shows:      map[string]show{"SerialNumber": showSerial},
		unlabelled: []string{"SerialNumber"},
	}
})
