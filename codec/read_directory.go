package codec

import (
	"strings"

	"oidlab/codec/attrtyp"
	"oidlab/codec/diag"
	"oidlab/codec/internal/scan"
	"oidlab/codec/nds"
)

var windowsTable = attrtyp.Windows()

func (o *Options) prefixes() *attrtyp.Table {
	if o.PrefixTable == nil {
		return windowsTable
	}
	return o.PrefixTable
}

func readAttrtyp(in *input) {
	if !in.oneLine {
		return
	}
	for _, s := range attrtyp.Parse(in.item) {
		readAs := "an ATTRTYP in " + s.Form
		if s.Form == "column" || s.Form == "index" {
			readAs = "the name of an ntds.dit " + s.Form
		}
		c := in.offer(KindAttrtyp, "attrtyp-"+s.Form, readAs).setOID(in.prefixes().ToOID(s.Value))
		c.Attrtyp, c.HasAttrtyp, c.Syntax = s.Value, true, s.Syntax
		odd := c.report(diag.SeverityWarning, in.prefixes().Oddity(s.Value))
		c.rank = in.attrtypRank(c, s, odd)
	}
}

// attrtypRank weighs a number, which could as well be bytes or a root arc.
func (in *input) attrtypRank(c *Conversion, s attrtyp.Spelling, odd bool) rank {
	item := in.item
	fullWidth := len(item) == len("0x00000000") && scan.HasFold(item, 0, "0x")
	bareHex := s.Form == "hex" && scan.All(item, scan.Hex)
	switch {
	case s.Marked:
		return c.rate(certain, strong).rank
	case c.Err() != nil && (fullWidth || item[0] == '-' || in.inCell) && !strings.HasPrefix(strings.TrimPrefix(item, "0x"), "06"):
		return resolved
	case c.Err() != nil && s.Form == "decimal":
		return marked
	case c.Err() != nil && len(item) >= 7:
		return possible
	case c.Err() != nil:
		return doubtful
	case odd, len(item) == 1 && item[0] <= '2' && !in.inCell, bareHex && item[0] == '0' && len(item) < 8, scan.All(item, scan.Letter):
		return possible
	case in.isNamed(c.OID) && len(item) > 2:
		return named
	case fullWidth:
		return likely
	case bareHex && len(item) <= 4:
		return possible
	}
	return resolved
}

func readPrefixTableText(in *input) {
	if !in.inCell && (attrtyp.DetectText(in.text) || in.forces(KindPrefixTable, "prefix-table")) {
		t, err := attrtyp.ReadText(in.text)
		in.offerPrefixTable(t, err, "").rank = certain
		in.settled = true
	}
}

func readPrefixTableBytes(in *input, b spelled) {
	if attrtyp.Detect(b.data) || in.text == "" && in.forces(KindPrefixTable, "prefix-table") {
		t, err := attrtyp.ReadBinary(b.data)
		in.offerPrefixTable(t, err, " in "+b.source).rate(certain, marked)
	}
}

func (in *input) offerPrefixTable(t *attrtyp.Table, err error, source string) *Conversion {
	c := in.offer(KindPrefixTable, "prefix-table", "an Active Directory prefix table"+source)
	if !c.fail(err) {
		c.PrefixTable = t
	}
	return c
}

// readNDS reads the two padded forms. The bare one is an ordinary OID element.
func readNDS(in *input, b spelled) {
	if len(b.data) != nds.ArraySize && len(b.data) != nds.StructSize {
		return
	}
	o, err := nds.Unwrap(b.data)
	c := in.offer(KindOID, "nds", "an NDS ASN.1 ID in "+b.source)
	switch {
	case err != nil:
		if c.fail(err); len(b.data) == nds.StructSize && string(b.data[1:5]) == "\x00\x00\x00\x06" {
			c.rank = marked
		}
	case o.IsZero():
		c.report(diag.SeverityNote, diag.Errorf("no-oid", "all zeros: the class or attribute has no OID"))
		c.rank = strong
	default:
		c.setOID(o, nil).rank = strong
		for _, broken := range nds.Check(o) {
			c.report(diag.SeverityWarning, broken)
		}
	}
}

func readNDSName(in *input) {
	prefix, name, _ := strings.Cut(in.item, ":")
	likeName := scan.All(prefix, scan.Word) && scan.At(prefix, 0, scan.Letter) && scan.At(name, 0, scan.Letter) &&
		scan.All(name, scan.Word|scan.Blank) && len(in.item) < 80 && !scan.All(prefix, scan.Hex)
	if !likeName && !in.forces(KindNDSName, "nds-name") {
		return
	}
	c := in.offer(KindNDSName, "nds-name", "an NDS schema name")
	if _, _, err := nds.SplitName(in.item); !c.fail(in.inItem(err)) {
		c.Name = in.item
		c.report(diag.SeverityNote, diag.Errorf("nds-name", "%s is a well-formed name prefix. A name does not hold its OID; "+
			"if the prefix is number n of Novell's registry, its first class is %s.n.1.1", prefix, nds.SubRegistry))
	}
	c.rate(plausible, flawed)
}
