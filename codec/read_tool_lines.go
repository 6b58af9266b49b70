package codec

import (
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/evidence"
	"oidlab/codec/internal/scan"
	"oidlab/codec/oid"
	"oidlab/codec/paste"
)

// readSNMPLine reads the OID in front of a value, as in "sysUpTime.0 = Timeticks: 5". The value is never the answer.
func readSNMPLine(in *input) []*reading {
	line := strings.TrimPrefix(in.item, ".")
	end := strings.IndexAny(line, " \t")
	if !in.oneLine || end < 0 || !scan.At(line, 0, scan.Letter|scan.Digit) {
		return nil
	}
	object := line[:end]
	shape := snmpLineShape(object, strings.TrimLeft(line[end:], " \t"))
	if shape == evidence.Unlike {
		return nil
	}
	const readAs = "a line of SNMP output"
	oids, err := oid.ParseNamed(object, in.Names.Lookup)
	if err != nil {
		offset := in.itemStart + len(in.item) - len(line)
		return one(failedReading(KindOID, "value", readAs, shape, diag.Shift(err, offset)))
	}
	readings := namedReadings(in, readAs, oids)
	for _, r := range readings {
		r.Shape = shape
	}
	return append(readings, hexValueReadings(in)...)
}

// hexValueReadings offers the bytes of a Hex-STRING beside the line's OID.
func hexValueReadings(in *input) []*reading {
	_, digits, _ := strings.Cut(in.item, "= Hex-STRING:")
	data, err := paste.DecodeHex(digits)
	if in.inCell || err != nil || len(data) == 0 {
		return nil
	}
	readings := readBlocks(in, paste.Reading{ReadAs: "the line's value", Blocks: []paste.Block{{Bytes: data}}})
	for _, r := range readings {
		discountGuess(r)
		r.Lead = evidence.Odd
	}
	return readings
}

func snmpLineShape(object, rest string) evidence.Shape {
	value, isAssigned := strings.CutPrefix(rest, "= ")
	_, index, _ := strings.Cut(object, ".")
	module, _, hasModule := strings.Cut(object, "::")
	hasModule = hasModule && scan.All(module, scan.Word) && strings.Contains(module, "-")
	isNamed := scan.At(object, 0, scan.Letter)
	switch {
	case isAssigned && (hasModule || hasSNMPType(value)):
		return evidence.Marked
	case hasModule, isNamed && scan.All(index, scan.Digit|scan.Dot) && !scan.HasFold(object, 0, "oid."):
		return evidence.Typical
	case isAssigned && isNamed && scan.At(object, strings.LastIndexByte(object, '.')+1, scan.Digit):
		return evidence.Typical // A full path of names.
	}
	return evidence.Unlike
}

// hasSNMPType reports whether a value starts with one of the types that net-snmp prints.
func hasSNMPType(value string) bool {
	const types = " INTEGER STRING Hex-STRING OID IpAddress Counter32 Counter64 Gauge32 Timeticks Opaque BITS UInteger32 "
	end := scan.Skip(value, 0, scan.Word)
	return end > 0 && scan.Has(value, end, ":") && strings.Contains(types, " "+value[:end]+" ")
}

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
