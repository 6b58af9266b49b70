package oidrules

import (
	"strconv"
	"strings"

	"oidlab/codec/internal/text/scan"
)

// topArc is an arc near the root whose names need no definition.
type topArc struct {
	number string
	// names are its identifiers in value notation, and labels its Unicode labels in an OID-IRI.
	// Any of them is read, and the first is written.
	names, labels []string
}

// topArcs has the arcs that X.660 names, and the common ones beside them, by their parent. The root is "".
var topArcs = map[string][]topArc{
	"": {
		{"0", []string{"itu-t", "ccitt", "itu-r"}, []string{"ITU-T", "ITU-R"}},
		{"1", []string{"iso"}, []string{"ISO"}},
		{"2", []string{"joint-iso-itu-t", "joint-iso-ccitt"}, []string{"Joint-ISO-ITU-T"}},
	},
	"0": {
		{"0", []string{"recommendation"}, []string{"Recommendation"}},
		{"1", []string{"question"}, nil},
		{"2", []string{"administration"}, []string{"Administration"}},
		{"3", []string{"network-operator"}, []string{"Network-Operator"}},
		{"4", []string{"identified-organization"}, []string{"Identified-Organization"}},
		{"5", []string{"r-recommendation"}, []string{"R-Recommendation"}},
		{"9", []string{"data"}, []string{"Data"}},
	},
	"1": {
		{"0", []string{"standard"}, []string{"Standard"}},
		{"1", []string{"registration-authority"}, []string{"Registration-Authority"}},
		{"2", []string{"member-body"}, []string{"Member-Body"}},
		{"3", []string{"identified-organization", "org"}, []string{"Identified-Organization"}},
	},
	"2": {
		{"1", []string{"asn1"}, []string{"ASN.1"}},
		{"5", []string{"ds"}, nil},
		{"16", []string{"country"}, []string{"Country"}},
		{"17", nil, []string{"Registration-Procedures"}},
		{"23", []string{"international-organizations"}, []string{"International-Organizations"}},
		{"25", []string{"uuid"}, []string{"UUID"}},
		{"27", nil, []string{"Tag-Based"}},
		{"41", nil, []string{"BIP"}},
		{"42", nil, []string{"Telebiometrics"}},
		{"48", nil, []string{"Cybersecurity"}},
		{"49", nil, []string{"Alerting"}},
		{"50", nil, []string{"ORS"}},
		{"51", nil, []string{"GS1"}},
		{"999", []string{"example"}, []string{"Example"}},
	},
}

// IsRoot reports whether name is that of a root arc, such as "iso", in any letter case.
func IsRoot(name string) bool {
	_, ok := arcByName("", name)
	return ok
}

// arcByName returns the number of the top arc with this identifier directly below parent.
func arcByName(parent, name string) (number string, ok bool) {
	if parent == "0.0" && len(name) == 1 { // The series of ITU-T Recommendations, a(1) to z(26).
		return strconv.Itoa(int(scan.Lower(name[0])-'a') + 1), true
	}
	for _, arc := range topArcs[parent] {
		if containsFold(arc.names, name) {
			return arc.number, true
		}
	}
	return "", false
}

// ArcByLabel returns the number of the top arc with this Unicode label directly below parent, which is "" for the root.
func ArcByLabel(parent, label string) (number string, ok bool) {
	for _, arc := range topArcs[parent] {
		if containsFold(arc.labels, label) {
			return arc.number, true
		}
	}
	return "", false
}

func containsFold(names []string, name string) bool {
	for _, known := range names {
		if scan.EqualFold(known, name) {
			return true
		}
	}
	return false
}

// TopArc returns the identifier and the Unicode label of a top arc: "member-body" and "Member-Body" for "1.2".
// Each is "" if the arc has none.
func TopArc(dotted string) (name, label string) {
	dot := strings.LastIndexByte(dotted, '.')
	for _, arc := range topArcs[dotted[:max(dot, 0)]] {
		if arc.number == dotted[dot+1:] && dot != 0 {
			return first(arc.names), first(arc.labels)
		}
	}
	return "", ""
}

func first(names []string) string {
	if names == nil {
		return ""
	}
	return names[0]
}
