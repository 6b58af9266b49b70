package codec

import (
	"strings"

	"oidlab/codec/ber"
	"oidlab/codec/derascii"
	"oidlab/codec/diag"
	"oidlab/codec/dn"
	"oidlab/codec/internal/scan"
	"oidlab/codec/paste"
)

// readBER reads any bytes as a structure. How well that goes sets the rank.
func readBER(in *input, b spelled) {
	if in.inCell && in.best() == certain {
		return
	}
	c := in.offer(KindBER, "ber", "").setDocument(Inspect(b.data, *in.Options))
	first, _ := c.Document.First()
	whole := len(first.Raw()) == len(b.data) && !first.Incomplete() && !first.Unreadable()
	usual := first.Tag().Class == ber.Universal && b.data[0] != 0 && (b.data[0] < 0x28 || first.Tag().Is(ber.TagSequence) || first.Tag().Is(ber.TagSet))
	c.ReadAs = strings.ToUpper(string(c.Document.Verdict)) + " in " + b.source
	switch valid := c.Document.Verdict != ber.Invalid; {
	case valid && usual && whole:
		c.rank = strong
	case valid && usual:
		c.rank = likely
	case valid && whole:
		c.rank = framed
	case valid:
		c.rank = plausible
	default:
		if c.ReadAs, c.rank = "invalid BER in "+b.source, flawed; usual && len(b.data) > 64 {
			c.rank = marked
		}
	}
	if b.data[0] == 0x30 && whole && len(b.data) < 1<<20 && !in.inCell {
		in.offerSequenceReadings(c, b)
	}
}

func (c *Conversion) setDocument(d *Document) *Conversion {
	c.Document, c.DER = d, d.Bytes()
	c.Diagnostics = append(c.Diagnostics, d.Diagnostics...)
	if c.Err() == nil && d.Err() != nil { // It came after the findings that are kept.
		c.Diagnostics[len(c.Diagnostics)-1] = diag.From(d.Err())
	}
	return c
}

// offerSequenceReadings adds the two kinds of SEQUENCE that have a text of their own.
func (in *input) offerSequenceReadings(structure *Conversion, b spelled) {
	doc := structure.Document
	if oids, _ := doc.OIDList(); len(oids) > 0 {
		in.offerTable("oid-list", "a list of "+diag.Count(len(oids), "OID")+" in "+b.source, possible, len(oids), func(i int) Row {
			return Row{Line: i + 1, Input: oids[i].String(), Conversion: in.convertCell(oids[i].String())}
		})
	}
	if name, err := dn.FromElement(doc.Element(0)); err == nil && len(name) > 0 && doc.Err() == nil {
		c := in.offer(KindName, "encoded-name", "an X.501 name in "+b.source).setDocument(doc)
		c.Name, c.rank = name.String(), possible
		structure.Name = c.Name
	}
}

// readDERASCII assembles the text as it was given, since smart quotes inside a string are data.
func readDERASCII(in *input) {
	if !derascii.StartsWithTag(in.text) && in.As != "der-ascii" {
		return
	}
	data, err := derascii.Assemble(in.raw)
	if err != nil {
		data, err = derascii.Assemble(in.text)
	}
	if err != nil {
		c := in.offer(KindBER, "der-ascii", "DER ASCII")
		c.fail(err)
		c.rank = certain
		return
	}
	before := len(in.found)
	in.readBlocks(paste.Reading{ReadAs: "DER ASCII", Blocks: []paste.Block{{Bytes: data}}}, true)
	for _, c := range in.found[before:] {
		if c.Form == "ber" && in.As == "der-ascii" {
			c.Form = in.As
		}
		if c.Form == "contents" {
			c.rank = remote
		}
	}
	in.settled = true
}

// readName reads a distinguished name. Programs disagree on the order of its parts, so both are offered.
func readName(in *input) {
	start := in.itemStart
	fromOpenSSL := false
	for _, label := range [...]string{"subject=", "issuer=", "subject:", "issuer:", "owner:", "dn:"} {
		if scan.HasFold(in.text, start, label) {
			start += len(label)
			// OpenSSL prints the encoded order with a space after each comma; Java's keytool and LDAP print RFC 4514's.
			fromOpenSSL = label[0] != 'o' && label[0] != 'd' && strings.Contains(in.item, ", ") && !scan.HasFold(in.text, scan.Skip(in.text, start, scan.Blank), "CN=")
		}
	}
	text := in.text[start : in.itemStart+len(in.item)]
	if !dn.StartsName(strings.TrimSpace(text)) && !in.forces(KindName, "name") || in.As == string(KindName) && !strings.Contains(text, "=") {
		return
	}
	if equals := strings.IndexByte(text, '='); scan.Has(text, equals-1, " = ") {
		fromOpenSSL = true
	}
	// A value keeps its characters as typed. Only if that fails is the cleaned text tried, for its error too.
	origin := paste.NewOrigin(in.raw)
	typed := in.raw[origin.Offset(start):origin.Offset(start+len(text))]
	slashes := scan.Has(strings.TrimSpace(text), 0, "/")
	for _, encodedOrder := range [...]bool{fromOpenSSL, !fromOpenSSL} {
		options := dn.Options{UTF8: in.UTF8, EncodedOrder: encodedOrder, Lookup: in.Names.Lookup}
		name, err := dn.Parse(typed, options)
		if err != nil {
			name, err = dn.Parse(text, options)
		}
		c := in.offer(KindName, "name", "an RFC 4514 name, last RDN first")
		if slashes {
			c.ReadAs = "a name in OpenSSL's form"
		} else if encodedOrder {
			c.Form, c.ReadAs = "name-as-written", "a name with its RDNs in the order written"
		}
		var der []byte
		if err == nil {
			der, err = name.DER(options)
		} else {
			err = diag.Shift(err, start)
		}
		if !c.fail(err) {
			c.setDocument(Inspect(der, *in.Options)).Name = name.String()
		}
		// A dotted type may as well be the start of an SNMP line, "1.3.6.1 = STRING: x".
		if c.rate(strong, flawed); scan.At(text, 0, scan.Digit) && fromOpenSSL {
			c.rank = remote
		}
		if err != nil || slashes || len(name) < 2 || len(name) > 1000 && in.As == "" {
			return
		}
	}
}
