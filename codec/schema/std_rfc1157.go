package schema

import _ "embed" // for the module

//go:embed modules/rfc1157.asn
var rfc1157Text string

var _ = register(func() *standard {
	return &standard{
		text:    rfc1157Text,
		modules: []string{"RFC1157-SNMP"},
		roots: []root{
			{name: "SNMPv1-Message", fewest: 7, starts: "30 02 04", fields: []condition{between(0, 0)}},
		},
	}
})
