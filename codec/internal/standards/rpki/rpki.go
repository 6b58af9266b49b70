// Package rpki declares the Resource PKI: IP address and AS number extensions, manifests and route origins.
package rpki

import (
	"embed"

	"oidlab/codec/internal/standards/spec"
	"oidlab/codec/internal/summary"
)

//go:embed *.asn
var files embed.FS

// Family returns the declarations. Package standards lists it.
func Family() spec.Family {
	return spec.Family{Files: files, TypeRules: typeRules(), ValueRules: valueRules(), Standards: []spec.Standard{{
		File:        "rfc3779.asn",
		StandsInFor: []string{"IPAddrAndASCertExtn"},
		Selections: []spec.Selection{
			{Table: "extension", Key: "1.3.6.1.5.5.7.1.7", Type: "IPAddrBlocks"},
			{Table: "extension", Key: "1.3.6.1.5.5.7.1.8", Type: "ASIdentifiers"},
			{Table: "extension", Key: "1.3.6.1.5.5.7.1.28", Type: "IPAddrBlocks"}, // RFC 8360
			{Table: "extension", Key: "1.3.6.1.5.5.7.1.29", Type: "ASIdentifiers"},
		},
	}, {
		File:        "rfc9286.asn",
		StandsInFor: []string{"RPKIManifest"},
		Selections:  []spec.Selection{{Table: "signed content", Key: "1.2.840.113549.1.9.16.1.26", Type: "Manifest"}},
	}, {
		File:        "rfc9582.asn",
		StandsInFor: []string{"RPKI-ROA"},
		Selections: []spec.Selection{
			{Table: "signed content", Key: "1.2.840.113549.1.9.16.1.24", Type: "RouteOriginAttestation"},
		},
	}}}
}

func typeRules() []spec.TypeRule {
	return []spec.TypeRule{
		{Name: "IPAddressFamily", Fields: "addressFamily ipAddressChoice",
			Summary: summary.Template("{addressFamily}", " {ipAddressChoice}")},
		{Name: "IPAddressRange", Fields: "min max", Summary: summary.Template("{min}", "-{max}")},
		{Name: "ASRange", Fields: "min max", Summary: summary.Template("{min}", "-{max}")},
	}
}
