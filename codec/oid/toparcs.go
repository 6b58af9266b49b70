package oid

import (
	"strings"

	"oidlab/codec/internal/text/scan"
)

// topArcs lists the arcs that X.660 lets ASN.1 write by name alone, and the
// common ones near them, as "dotted identifier...". The first identifier is the one written.
const topArcs = `0 itu-t ccitt itu-r
0.0 recommendation
0.1 question
0.2 administration
0.3 network-operator
0.4 identified-organization
0.5 r-recommendation
0.9 data
1 iso
1.0 standard
1.1 registration-authority
1.2 member-body
1.3 identified-organization org
2 joint-iso-itu-t joint-iso-ccitt
2.1 asn1
2.5 ds
2.16 country
2.23 international-organizations
2.25 uuid
2.999 example`

// iriLabels lists the Unicode labels of the top arcs in the same form.
const iriLabels = `0 ITU-T ITU-R
0.0 Recommendation
0.2 Administration
0.3 Network-Operator
0.4 Identified-Organization
0.5 R-Recommendation
0.9 Data
1 ISO
1.0 Standard
1.1 Registration-Authority
1.2 Member-Body
1.3 Identified-Organization
2 Joint-ISO-ITU-T
2.1 ASN.1
2.16 Country
2.17 Registration-Procedures
2.23 International-Organizations
2.25 UUID
2.27 Tag-Based
2.41 BIP
2.42 Telebiometrics
2.48 Cybersecurity
2.49 Alerting
2.50 ORS
2.51 GS1
2.999 Example`

// arcNamed returns the number of the arc called name directly below parent, which is "" for the root.
func arcNamed(table, parent, name string) (string, bool) {
	if parent == "" && !startsLikeRoot(name) {
		return "", false
	}
	for line := range strings.SplitSeq(table, "\n") {
		dotted, names, _ := strings.Cut(line, " ")
		dot := strings.IndexByte(dotted, '.')
		if dotted[:max(dot, 0)] != parent {
			continue
		}
		for known := range strings.SplitSeq(names, " ") {
			if scan.EqualFold(known, name) {
				return dotted[dot+1:], true
			}
		}
	}
	return "", false
}

// startsLikeRoot spares the search for most names, as every first name of a value is tried as a root.
func startsLikeRoot(name string) bool {
	for _, start := range [...]string{"iso", "itu-", "ccitt", "joint-"} {
		if scan.HasFold(name, 0, start) {
			return true
		}
	}
	return false
}

func nameIn(table, dotted string) string {
	for line := range strings.SplitSeq(table, "\n") {
		if known, names, _ := strings.Cut(line, " "); known == dotted {
			name, _, _ := strings.Cut(names, " ")
			return name
		}
	}
	return ""
}

// TopArcName returns the X.660 identifier of a top arc, such as "iso" for "1"
// and "member-body" for "1.2". For any other path it returns "".
func TopArcName(dotted string) string { return nameIn(topArcs, dotted) }
