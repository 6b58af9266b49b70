package codec

import (
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/detect/evidence"
	"oidlab/codec/internal/text/scan"
	"oidlab/codec/oid"
)

// readLabelledName reads the name in a line such as "Signature Algorithm: sha256WithRSAEncryption".
func readLabelledName(in *input) []*reading {
	label, name, _ := strings.Cut(in.item, ": ")
	// A word in lower case, such as "name", is more likely prose.
	if !in.oneLine || !scan.At(name, 0, scan.Letter) || !scan.All(name, scan.Word) || strings.ToLower(name[1:]) == name[1:] {
		return nil
	}
	const readAs = "a name after a label"
	oids, err := oid.ParseNamed(name, in.Names.Lookup)
	if err != nil {
		return one(failedReading(KindOID, "value", readAs, evidence.Accidental, diag.Shift(err, in.itemStart+len(label)+2)))
	}
	return namedReadings(in, readAs, oids)
}

// readASN1Parse reads the line that "openssl asn1parse" prints for an OID.
func readASN1Parse(in *input) []*reading {
	if !in.oneLine {
		return nil
	}
	_, rest, found := strings.Cut(in.item, "prim: ")
	value, isOID := strings.CutPrefix(strings.TrimSpace(rest), "OBJECT")
	if !found || !isOID {
		return nil
	}
	const form, readAs = "asn1parse", "a line of openssl asn1parse"
	value = strings.TrimLeft(value, " :")
	oids, err := oid.ParseNamed(value, in.Names.Lookup)
	if err != nil {
		return one(failedReading(KindOID, form, readAs, evidence.Marked, diag.Shift(err, in.itemStart+len(in.item)-len(value))))
	}
	return one(oidReading(form, readAs, evidence.Marked, oids[0], nil))
}
