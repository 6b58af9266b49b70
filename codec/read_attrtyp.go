package codec

import (
	"oidlab/codec/attrtyp"
	"oidlab/codec/diag"
	"oidlab/codec/internal/detect/evidence"
	"oidlab/codec/internal/text/scan"
	"oidlab/codec/oid"
)

var windowsTable = attrtyp.Windows()

func (o *Options) prefixes() *attrtyp.Table {
	if o.PrefixTable == nil {
		return windowsTable
	}
	return o.PrefixTable
}

// attrtypOID looks up an msDS-IntId in the schemas that were loaded as names, and any other value in the prefix table.
func (o *Options) attrtypOID(v attrtyp.Value) (oid.OID, error) {
	if found, ok := o.Names.IntID(uint32(v)); ok {
		return found, nil
	}
	return o.prefixes().ToOID(v)
}

func readAttrtyp(in *input) []*reading {
	if !in.oneLine {
		return nil
	}
	var readings []*reading
	for _, s := range attrtyp.Parse(in.item) {
		readAs := "an ATTRTYP in " + s.Form
		if s.Form == "column" || s.Form == "index" {
			readAs = "the name of an ntds.dit " + s.Form
		}
		r := newReading(KindAttrtyp, "attrtyp-"+s.Form, readAs, evidence.Fitting)
		r.setOID(in.attrtypOID(s.Value))
		r.Attrtyp, r.HasAttrtyp, r.Syntax = s.Value, true, s.Syntax
		isOdd := r.report(diag.SeverityWarning, in.prefixes().Oddity(s.Value))
		switch {
		case s.Marked:
			r.Shape = evidence.Marked
		case r.Err() != nil:
			r.Shape = faultyAttrtypShape(in, s)
		default:
			r.Evidence = numberEvidence(in, s, isOdd, in.leadOf(r.OID) == evidence.Known)
		}
		readings = append(readings, r)
	}
	return readings
}

func isFullWidthHex(item string) bool {
	return len(item) == len("0x00000000") && scan.HasFold(item, 0, "0x")
}

// faultyAttrtypShape weighs a number that the table cannot resolve, which another forest's might.
func faultyAttrtypShape(in *input, s attrtyp.Spelling) evidence.Shape {
	isOIDElement := scan.Has(in.item, 0, "06") || scan.HasFold(in.item, 0, "0x06")
	switch {
	case isOIDElement:
		return evidence.Accidental
	case isFullWidthHex(in.item), s.Form == "decimal", in.inCell:
		return evidence.Typical
	}
	return evidence.Accidental
}

// numberEvidence weighs a number that resolves, and could as well be bytes.
func numberEvidence(in *input, s attrtyp.Spelling, isOdd, isNamed bool) evidence.Evidence {
	item := in.item
	bareHex := s.Form == "hex" && scan.All(item, scan.Hex)
	e := evidence.Evidence{Shape: evidence.Fitting}
	if isFullWidthHex(item) {
		e.Shape = evidence.Typical
	}
	startsAnOID := len(item) == 1 && item[0] <= '2' && !in.inCell
	switch {
	case isOdd, startsAnOID, bareHex && item[0] == '0' && len(item) < 8, scan.All(item, scan.Letter):
		e.Lead = evidence.Odd
	case isNamed && len(item) > 2:
		e.Lead = evidence.Known
	case bareHex && len(item) <= 4:
		e.Lead = evidence.Odd
	}
	return e
}

func readPrefixTableText(in *input) []*reading {
	if in.inCell || !attrtyp.DetectText(in.text) && !in.wants(KindPrefixTable, "prefix-table") {
		return nil
	}
	t, err := attrtyp.ReadText(in.text)
	return one(prefixTableReading(t, err, ""))
}

func readPrefixTableBytes(in *input, b spelled) []*reading {
	isWantedOfAFile := in.text == "" && in.wants(KindPrefixTable, "prefix-table")
	if !attrtyp.Detect(b.data) && !isWantedOfAFile {
		return nil
	}
	t, err := attrtyp.ReadBinary(b.data)
	r := prefixTableReading(t, err, " in "+b.source)
	if err != nil {
		r.Shape = evidence.Typical
	}
	return one(r)
}

func prefixTableReading(t *attrtyp.Table, err error, source string) *reading {
	r := newReading(KindPrefixTable, "prefix-table", "an Active Directory prefix table"+source, evidence.Marked)
	if !r.fail(err) {
		r.PrefixTable = t
	}
	return r
}
