package schema

import _ "embed" // for the module

//go:embed modules/rfc3416.asn
var rfc3416Text string

var _ = register(&standard{
	text:        rfc3416Text,
	modules:     []string{"SNMPv2-PDU"},
	standsInFor: []string{"SNMPv2-PDU", "SNMPv2-SMI"},
	roots: []root{
		{name: "SNMPv2c-Message", fewest: 7, starts: "30 02 04", fields: []condition{between(1, 1)}},
	},
	shows:      map[string]show{"Text": showText},
	unlabelled: []string{"Text", "VarBindValue", "ObjectSyntax", "VarBindValue.value"},
})
