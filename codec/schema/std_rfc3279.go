package schema

import _ "embed" // for the module

//go:embed modules/rfc3279.asn
var rfc3279Text string

var _ = register(func() *standard {
	return &standard{
		text:        rfc3279Text,
		modules:     []string{"PKIX1Algorithms88"},
		standsInFor: []string{"PKIX1Algorithms"},
		roots: []root{
			{name: "Dss-Parms", pem: "DSA PARAMETERS", fewest: 4, starts: "30 02 02 02", proof: isDSAGroup},
			{name: "DomainParameters", pem: "X9.42 DH PARAMETERS", fewest: 4, starts: "30 02 02 02", proof: isX942Group},
			{name: "ECParameters", pem: "EC PARAMETERS", fewest: 5, starts: "30 02 30 06",
				arcs: []string{"1.2.840.10045.1"}, fields: []condition{between(1, 3)}},
			{name: "EcpkParameters", pem: "EC PARAMETERS"},
		},
		slots: []slot{
			{"FieldID.parameters", "fieldType", "field"},
			{"Characteristic-two.parameters", "basis", "basis"},
		},
		unlabelled: []string{"CurveReference", "CurveReference.*"},
		selections: []selection{
			{"parameters", "1.2.840.10040.4.1", "Dss-Parms"},
			{"parameters", "1.2.840.10046.2.1", "DomainParameters"},
			{"parameters", "1.2.840.10045.2.1", "ECParameters"},
			{"parameters", "1.2.840.10045.2.1", "CurveReference"},
			{"public key", "1.2.840.10040.4.1", "DSAPublicKey"},
			{"public key", "1.2.840.10046.2.1", "DHPublicKey"},
			{"field", "1.2.840.10045.1.1", "Prime-p"},
			{"field", "1.2.840.10045.1.2", "Characteristic-two"},
			{"basis", "1.2.840.10045.1.2.3.2", "Trinomial"},
			{"basis", "1.2.840.10045.1.2.3.3", "Pentanomial"},
		},
	}
})
