package schema

import _ "embed" // for the module

//go:embed modules/android.asn
var androidText string

var _ = register(&standard{
	text:    androidText,
	modules: []string{"AndroidKeyAttestation"},
	selections: []selection{
		{"extension", "1.3.6.1.4.1.11129.2.1.17", "KeyDescription"},
	},
	shows: map[string]show{"Milliseconds": showMilliseconds},
})
