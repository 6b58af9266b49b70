// Package snmp declares SNMP messages of versions 1, 2c and 3.
package snmp

import (
	"embed"

	"oidlab/codec/ber"
	"oidlab/codec/internal/standards/format"
	"oidlab/codec/internal/standards/spec"
	"oidlab/codec/internal/summary"
)

//go:embed *.asn
var files embed.FS

// Family returns the declarations. Package standards lists it.
func Family() spec.Family {
	return spec.Family{
		Files: files, Standards: standards(), TypeRules: typeRules(),
		ValueRules: []spec.ValueRule{{Universal: ber.TagOctetString, Formatter: ipAddressFormatter}},
	}
}

func standards() []spec.Standard {
	return []spec.Standard{{
		File: "rfc1157.asn",
		Roots: []spec.Root{
			{Type: "SNMPv1-Message", MenuRank: 17,
				MinElements: 7, LeadingTags: "30 02 04", FieldChecks: []spec.Check{spec.IntBetween(0, 0)}},
		},
	}, {
		File:        "rfc3416.asn",
		StandsInFor: []string{"SNMPv2-PDU", "SNMPv2-SMI"},
		Roots: []spec.Root{
			{Type: "SNMPv2c-Message", MenuRank: 18,
				MinElements: 7, LeadingTags: "30 02 04", FieldChecks: []spec.Check{spec.IntBetween(1, 1)}},
		},
		Formatters: map[string]format.Func{
			"Text": format.Text, "Counter32": formatUnsigned, "Gauge32": formatUnsigned, "Counter64": formatUnsigned,
			"TimeTicks": formatTimeTicks,
		},
		HiddenNames: []string{"Text", "VarBindValue", "ObjectSyntax", "VarBindValue.value"},
	}, {
		File: "rfc3412.asn",
		Roots: []spec.Root{
			{Type: "SNMPv3Message",
				MinElements: 7, LeadingTags: "30 02 30 02 02 04", FieldChecks: []spec.Check{spec.IntBetween(3, 3)}},
			{Type: "ScopedPDU", MinElements: 8, LeadingTags: "30 04"},
		},
		OpenFields: []spec.OpenField{
			{Field: "SNMPv3Message.msgSecurityParameters", Table: "security parameters", OnlyIfMatching: true},
		},
		Selections:  []spec.Selection{{Table: "security parameters", Type: "UsmSecurityParameters"}},
		Formatters:  map[string]format.Func{"MessageFlags": formatMessageFlags, "SnmpEngineID": formatEngineID},
		HiddenNames: []string{"MessageFlags"},
	}}
}

// typeRules ask for instance names, since an OID such as sysName.0 has no name of its own.
func typeRules() []spec.TypeRule {
	return []spec.TypeRule{
		// RFC 3416 leaves the second field without a name, so a user's copy has it as "choice".
		{Name: "VarBind", Fields: "name value|choice", OpensFolded: true,
			Summary: summary.WithInstanceNames(summary.Template("{name}", " = {value}"))},
		{Name: "Trap-PDU", Fields: "enterprise variable-bindings",
			Summary: summary.WithInstanceNames((*summary.Summarizer).Fields)},
	}
}
