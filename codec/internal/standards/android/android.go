// Package android declares Android key attestation.
package android

import (
	"embed"

	"oidlab/codec/ber"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/standards/format"
	"oidlab/codec/internal/standards/spec"
	"oidlab/codec/internal/summary"
)

//go:embed *.asn
var files embed.FS

// Family returns the declarations. Package standards lists it.
func Family() spec.Family {
	return spec.Family{Files: files, TypeRules: typeRules(), Standards: []spec.Standard{{
		File: "attestation.asn",
		Selections: []spec.Selection{
			{Table: "extension", Key: "1.3.6.1.4.1.11129.2.1.17", Type: "KeyDescription"},
			{Table: "application ID", Type: "AttestationApplicationId"},
		},
		OpenFields: []spec.OpenField{
			{Field: "AuthorizationList.attestationApplicationId", Table: "application ID", OnlyIfMatching: true},
		},
		Formatters: map[string]format.Func{"Milliseconds": formatMilliseconds},
		// Devices get this type wrong so often that one bad field must not cost all the labels.
		LenientTypes: []string{"KeyDescription"},
	}}}
}

func typeRules() []spec.TypeRule {
	return []spec.TypeRule{
		{Name: "KeyDescription", Fields: "attestationVersion attestationSecurityLevel attestationChallenge",
			Summary: summary.Template(
				"version {attestationVersion}", ", {attestationSecurityLevel}", ", challenge {attestationChallenge}")},
	}
}

// formatMilliseconds notes an INTEGER of milliseconds since 1970 as a time.
func formatMilliseconds(value *ber.Value, contents []byte, _ *module.Type) {
	if len(contents) > 0 && len(contents) <= 8 && contents[0] < 0x80 {
		value.Note = format.UnixMillis(format.Uint(contents))
	}
}
