package schema

import (
	_ "embed" // for the module
	"strings"

	"oidlab/codec/ber"
	"oidlab/codec/internal/asn1/module"
)

//go:embed modules/rfc7633.asn
var rfc7633Text string

var _ = register(func() *standard {
	return &standard{
		text:    rfc7633Text,
		modules: []string{"TLS-Feature-Module-2015"},
		selections: []selection{
			{"extension", "1.3.6.1.5.5.7.1.24", "Features"},
		},
		shows: map[string]show{"Feature": showFeature},
	}
})

// showFeature spells a name as TLS does, with the underscores that ASN.1 does not allow.
func showFeature(value *ber.Value, contents []byte, t *module.Type) {
	showNamedNumber(value, contents, t)
	value.Note = strings.ReplaceAll(value.Note, "-", "_")
}
