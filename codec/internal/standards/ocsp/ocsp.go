// Package ocsp declares the Online Certificate Status Protocol (RFC 6960).
package ocsp

import (
	"embed"

	"oidlab/codec/internal/standards/spec"
)

//go:embed *.asn
var files embed.FS

// Family returns the declarations. Package standards lists it.
func Family() spec.Family {
	return spec.Family{Files: files, Standards: []spec.Standard{{
		File:        "rfc6960.asn",
		StandsInFor: []string{"OCSP"},
		Roots: []spec.Root{
			{Type: "OCSPRequest", MenuRank: 12, PEMLabel: "OCSP REQUEST", MinElements: 7,
				LeadingTags: "30 30 30 30 30, 30 30 a1, 30 30 a0 02 30, 30 30 a0 02 a1"},
			{Type: "OCSPResponse", MenuRank: 13, PEMLabel: "OCSP RESPONSE",
				MinElements: 2, LeadingTags: "30 0a", FieldChecks: []spec.Check{spec.IntBetween(0, 6)}},
		},
		OpenFields: []spec.OpenField{
			{Field: "ResponseBytes.response", KeyField: "responseType", Table: "OCSP response"},
			{Field: "BasicOCSPResponse.signature", KeyField: "signatureAlgorithm", Table: "signature"},
			{Field: "Signature.signature", KeyField: "signatureAlgorithm", Table: "signature"},
		},
		Selections: []spec.Selection{
			{Table: "OCSP response", Key: "1.3.6.1.5.5.7.48.1.1", Type: "BasicOCSPResponse"},
			{Table: "extension", Key: "1.3.6.1.5.5.7.48.1.2", Type: "Nonce"},
			{Table: "extension", Key: "1.3.6.1.5.5.7.48.1.3", Type: "CrlID"},
			{Table: "extension", Key: "1.3.6.1.5.5.7.48.1.4", Type: "AcceptableResponses"},
			{Table: "extension", Key: "1.3.6.1.5.5.7.48.1.5", Type: "NoCheck"},
			{Table: "extension", Key: "1.3.6.1.5.5.7.48.1.6", Type: "ArchiveCutoff"},
			{Table: "extension", Key: "1.3.6.1.5.5.7.48.1.7", Type: "ServiceLocator"},
			{Table: "extension", Key: "1.3.6.1.5.5.7.48.1.8", Type: "PreferredSignatureAlgorithms"},
			{Table: "extension", Key: "1.3.6.1.5.5.7.48.1.9", Type: "ExtendedRevoke"},
		},
	}}}
}
