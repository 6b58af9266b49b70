package detect

import (
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/detect/evidence"
	"oidlab/codec/internal/text/scan"
	"oidlab/codec/oid"
)

// readLabelledName reads the name in a line such as "Signature Algorithm: sha256WithRSAEncryption".
func readLabelledName(in *input) []*Reading {
	label, name, _ := strings.Cut(in.trimmed, ": ")
	// A word in lower case, such as "name", is more likely prose.
	if !in.oneLine || !scan.At(name, 0, scan.Letter) || !scan.All(name, scan.Word) || strings.ToLower(name[1:]) == name[1:] {
		return nil
	}
	const readAs = "a name after a label"
	oids, err := oid.ParseNamed(name, in.Names.Lookup)
	if err != nil {
		return one(failedReading(kindOID, "value", readAs, evidence.Accidental, diag.Shift(err, in.trimmedStart+len(label)+2)))
	}
	return namedReadings(in, readAs, oids)
}

// readASN1Parse reads the line that "openssl asn1parse" prints for an OID.
func readASN1Parse(in *input) []*Reading {
	if !in.oneLine {
		return nil
	}
	_, rest, found := strings.Cut(in.trimmed, "prim: ")
	value, isOID := strings.CutPrefix(strings.TrimSpace(rest), "OBJECT")
	if !found || !isOID {
		return nil
	}
	const form, readAs = "asn1parse", "a line of openssl asn1parse"
	value = strings.TrimLeft(value, " :")
	oids, err := oid.ParseNamed(value, in.Names.Lookup)
	if err != nil {
		return one(failedReading(kindOID, form, readAs, evidence.Marked, diag.Shift(err, in.trimmedStart+len(in.trimmed)-len(value))))
	}
	return one(oidReading(form, readAs, evidence.Marked, oids[0], nil))
}

// maxSpacedName is well over the length of any name that a tool prints.
const maxSpacedName = 120

// readSpacedName reads a name with spaces in it, as tools print it: "TLS Web Server Authentication", "X509v3 Key Usage:".
func readSpacedName(in *input) []*Reading {
	if !in.oneLine || len(in.trimmed) > maxSpacedName || !scan.At(in.trimmed, 0, scan.Letter) {
		return nil
	}
	name := strings.TrimSuffix(in.trimmed, ":")
	if !strings.Contains(name, " ") {
		return nil
	}
	return namedReadings(in, "a name", in.Names.Lookup(name))
}
