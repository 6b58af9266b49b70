package detect

import (
	"oidlab/codec/attrtyp"
	"oidlab/codec/diag"
	"oidlab/codec/internal/detect/evidence"
	"oidlab/codec/internal/text/scan"
)

func readAttrtyp(in *input) []*Reading {
	if !in.oneLine {
		return nil
	}
	var readings []*Reading
	for _, s := range attrtyp.Parse(in.trimmed) {
		readAs := "an ATTRTYP in " + s.Form
		if s.Form == "column" || s.Form == "index" {
			readAs = "the name of an ntds.dit " + s.Form
		}
		r := newReading(kindAttrtyp, "attrtyp-"+s.Form, readAs, evidence.Fitting)
		if found, ok := in.Names.IntID(uint32(s.Value)); ok { // An msDS-IntId, from a schema that was loaded as names.
			r.setOID(found, nil)
		} else {
			r.setOID(in.Prefixes().ToOID(s.Value))
		}
		r.Attrtyp, r.HasAttrtyp, r.Syntax = s.Value, true, s.Syntax
		isOdd := r.report(diag.SeverityWarning, in.Prefixes().Oddity(s.Value))
		switch {
		case s.Marked:
			r.Shape = evidence.Marked
		case r.Err() != nil:
			r.Shape = faultyAttrtypShape(in, s)
		default:
			r.Evidence = numberEvidence(in, s, isOdd, in.familiarity(r.OID) == evidence.Known)
		}
		readings = append(readings, r)
	}
	return readings
}

func isFullWidthHex(trimmed string) bool {
	return len(trimmed) == len("0x00000000") && scan.HasFold(trimmed, 0, "0x")
}

// faultyAttrtypShape rates a number that the prefix table cannot resolve, though another forest's table might.
func faultyAttrtypShape(in *input, s attrtyp.Spelling) evidence.Shape {
	isOIDElement := scan.Has(in.trimmed, 0, "06") || scan.HasFold(in.trimmed, 0, "0x06")
	if !isOIDElement && (isFullWidthHex(in.trimmed) || s.Form == "decimal" || in.inCell) {
		return evidence.Typical
	}
	return evidence.Accidental
}

// numberEvidence rates a number that resolves, and could as well be bytes.
func numberEvidence(in *input, s attrtyp.Spelling, isOdd, isNamed bool) evidence.Evidence {
	trimmed := in.trimmed
	bareHex := s.Form == "hex" && scan.All(trimmed, scan.Hex)
	e := evidence.Evidence{Shape: evidence.Fitting}
	if isFullWidthHex(trimmed) {
		e.Shape = evidence.Typical
	}
	startsAnOID := len(trimmed) == 1 && trimmed[0] <= '2' && !in.inCell
	switch {
	case isOdd, startsAnOID, bareHex && trimmed[0] == '0' && len(trimmed) < 8, scan.All(trimmed, scan.Letter):
		e.Lead = evidence.Odd
	case isNamed && len(trimmed) > 2:
		e.Lead = evidence.Known
	case bareHex && len(trimmed) <= 4:
		e.Lead = evidence.Odd
	}
	return e
}

func readPrefixTableText(in *input) []*Reading {
	if in.inCell || !attrtyp.DetectText(in.text) && !in.wants(kindPrefixTable, "prefix-table") {
		return nil
	}
	t, err := attrtyp.ReadText(in.text)
	return one(prefixTableReading(t, err, ""))
}

func readPrefixTableBytes(in *input, b payload) []*Reading {
	isForcedOnFile := in.text == "" && in.wants(kindPrefixTable, "prefix-table")
	if !attrtyp.Detect(b.data) && !isForcedOnFile {
		return nil
	}
	t, err := attrtyp.ReadBinary(b.data)
	r := prefixTableReading(t, err, " in "+b.source)
	if err != nil {
		r.Shape = evidence.Typical
	}
	return one(r)
}

func prefixTableReading(t *attrtyp.Table, err error, source string) *Reading {
	r := newReading(kindPrefixTable, "prefix-table", "an Active Directory prefix table"+source, evidence.Marked)
	r.PrefixTable = t
	r.fail(err)
	return r
}
