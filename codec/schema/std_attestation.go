package schema

import (
	_ "embed" // for the module

	"oidlab/codec/internal/asn1/module"
)

//go:embed modules/attestation.asn
var attestationText string

var _ = register(func() *standard {
	return &standard{
		text:    attestationText,
		modules: []string{"AndroidKeyAttestation"},
		selections: []selection{
			{"extension", "1.3.6.1.4.1.11129.2.1.17", "KeyDescription"},
			{"application ID", "", "AttestationApplicationId"},
		},
		looseSlots: []slot{
			{"AuthorizationList.attestationApplicationId", "", "application ID"},
		},
		shows: map[string]show{"Milliseconds": showMilliseconds},
	}
})

// isKeyDescription knows the type that devices get wrong so often that one bad field must not cost all the labels.
func isKeyDescription(t *module.Type) bool { return t.Name == "KeyDescription" }
