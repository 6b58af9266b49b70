package codec

import (
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/detect/evidence"
	"oidlab/codec/internal/snmp/instance"
	"oidlab/codec/internal/text/scan"
	"oidlab/codec/oid"
)

// readValueNotation reads a name, or ASN.1 value notation with or without braces.
func readValueNotation(in *input) []*reading {
	item := in.item
	if scan.Has(item, 0, ".") && scan.At(item, 1, scan.Letter) {
		item = item[1:] // As SNMP tools print a full path.
	}
	offset := in.itemStart + len(in.item) - len(item)
	braced := scan.Has(item, 0, "{")
	if scan.All(item, scan.Digit|scan.Dot) || !in.oneLine && !braced && !strings.Contains(item, "(") {
		return nil
	}

	readAs := "ASN.1 value notation"
	if !braced && !strings.ContainsAny(item, "( ") {
		readAs = "a name"
	}
	found, err := instance.Parse(item, in.Names)
	readings := instanceReadings(in, readAs, found, offset)
	if err != nil {
		shape := faultyValueShape(item, diag.From(err))
		readings = one(failedReading(KindOID, "value", readAs, shape, diag.Shift(err, offset)))
	} else if !braced && isLikeOtherText(in, item) {
		readings[0].doubt = diag.TextErrorf("uncertain", offset, len(item), "this may be prose or code rather than an OID")
	}
	if braced || in.wants(KindRelativeOID, "relative") {
		r, relativeErr := oid.ParseRelativeValue(item)
		relative := relativeReading("relative", "a relative OID", evidence.Unlike, r, diag.Shift(relativeErr, offset))
		if err != nil && relativeErr == nil {
			relative.Shape, relative.Lead = evidence.Fitting, evidence.Odd
		}
		readings = append(readings, relative)
	}
	return readings
}

// namedReadings gives a reading for each OID that a name has.
func namedReadings(in *input, readAs string, oids []oid.OID) []*reading {
	var readings []*reading
	for i, o := range oids {
		// The form names the OID meant, so that a link keeps it when names are added.
		form := "value"
		if i > 0 || in.As != "" && in.As == "value:"+o.String() {
			form = "value:" + o.String()
		}
		r := oidReading(form, readAs, evidence.Typical, o, nil)
		r.Lead = evidence.Known
		readings = append(readings, r)
	}
	return readings
}

// instanceReadings is namedReadings with the warnings about a name that starts at offset.
func instanceReadings(in *input, readAs string, found instance.Result, offset int) []*reading {
	readings := namedReadings(in, readAs, found.OIDs)
	for _, r := range readings {
		r.warnOfName(found, offset)
	}
	return readings
}

func (r *reading) warnOfName(found instance.Result, offset int) {
	for _, warning := range found.Warnings {
		r.report(diag.SeverityWarning, diag.Shift(warning, offset))
	}
}

// isLikeOtherText reports whether valid notation without braces starts as no OID does: "wait(1) exit(0)", "title 1".
func isLikeOtherText(in *input, item string) bool {
	first := item[:scan.Skip(item, 0, scan.Word)]
	if !scan.At(first, 0, scan.Letter) || !strings.ContainsAny(item, "( \t") {
		return false
	}
	if _, err := oid.ParseValue(first + " 0"); err == nil {
		return false // The name of a root arc.
	}
	bases := in.Names.Lookup(first)
	return len(bases) == 0 || len(in.Names.Children(bases[0].String(), 1)) == 0
}

// faultyValueShape judges from how text starts whether it was meant as value notation.
func faultyValueShape(item string, fault diag.Diagnostic) evidence.Shape {
	first := scan.Skip(item, 0, scan.Word)
	startsWithName := scan.At(item, 0, scan.Letter)
	isFirstGood := fault.Offset > first
	switch {
	case scan.Has(item, 0, "{") && !strings.ContainsAny(item, `,":=;`):
		return evidence.Typical
	case first == 1 && scan.All(item, scan.Digit|scan.Blank) && scan.At(item, 1, scan.Blank):
		return evidence.Typical
	case !startsWithName:
		return evidence.Unlike
	case scan.Has(item, first, "::") && scan.At(item, first+2, scan.Letter) && !strings.ContainsAny(item, "( "):
		return evidence.Typical
	case fault.Code == "too-few-arcs" && first == len(item):
		return evidence.Fitting
	case isFirstGood && scan.Has(item, first, ".") && !strings.ContainsAny(item, "( "):
		return evidence.Fitting
	case isFirstGood && fault.Code != "stray-character" && fault.Code != "too-few-arcs":
		return evidence.Fitting
	case scan.All(item, scan.Word|scan.Dot):
		return evidence.Accidental
	}
	return evidence.Unlike
}
