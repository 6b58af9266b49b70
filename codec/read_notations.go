package codec

import (
	"bytes"
	"strconv"
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/scan"
	"oidlab/codec/oid"
	"oidlab/codec/paste"
)

// readDotted reads numbers joined by dots. A leading dot means absolute in SNMP
// and relative in RFC 9090, so it gives both readings.
func readDotted(in *input) {
	dotted, leadingDot := strings.CutPrefix(in.item, ".")
	offset := in.itemStart + len(in.item) - len(dotted)
	numbers := dotted[:scan.Skip(dotted, 0, scan.Digit|scan.Dot)]
	hasDot := leadingDot || strings.Contains(numbers, ".")
	if numbers == "" || !hasDot && numbers != dotted {
		return
	}

	o, err := oid.Parse(dotted)
	absolute := in.offer(KindOID, "dotted", "a dotted OID").setOID(o, diag.Shift(err, offset))
	switch {
	case err == nil && !leadingDot:
		absolute.rank = certain
	case !in.oneLine:
		absolute.rank = doubtful
	case hasDot || len(dotted) == 1 && dotted[0] <= '2':
		absolute.rate(certain, marked)
	}
	if err != nil && hasDot {
		if repaired, repairErr := oid.Parse(tidyDotted(dotted)); repairErr == nil {
			in.offerLenient(absolute, repaired)
		}
	}

	r, relativeErr := oid.ParseRelative(dotted)
	relative := in.offer(KindRelativeOID, "relative", "a relative OID").setRelative(r, diag.Shift(relativeErr, offset))
	switch {
	case leadingDot:
		relative.rate(likely, remote)
	case err != nil && hasDot:
		relative.rate(possible, remote)
	}
}

// tidyDotted drops leading zeros and a final dot.
func tidyDotted(dotted string) string {
	dotted = strings.TrimSuffix(dotted, ".")
	var tidy []byte
	for i := range len(dotted) {
		if dotted[i] != '0' || !scan.At(dotted, i+1, scan.Digit) || len(tidy) > 0 && tidy[len(tidy)-1] != '.' {
			tidy = append(tidy, dotted[i])
		}
	}
	return string(tidy)
}

// offerLenient adds o as what the faulty reading was probably meant to be.
func (in *input) offerLenient(faulty *Conversion, o oid.OID) {
	if faulty.rank < flawed {
		return
	}
	c := in.offer(KindOID, FormLenient, faulty.ReadAs+", leniently").setOID(o, nil)
	c.Bytes, c.rank = faulty.Bytes, lenient
	c.report(diag.SeverityWarning, faulty.Err())
	faulty.report(diag.SeverityNote, diag.Errorf("lenient-reading", "read leniently, it is %s", o.String()))
}

func readURI(in *input) {
	var o oid.OID
	var err error
	var c *Conversion
	item, faulty := in.item, marked
	switch {
	case !in.oneLine:
		return
	case scan.HasFold(item, 0, "urn:oid:"):
		o, err = oid.ParseURN(item)
		c = in.offer(KindOID, "urn", "an OID URN")
	case scan.HasFold(item, 0, "urn:uuid:") || hasUUIDShape(strings.TrimPrefix(item, "{")):
		o, err = oid.ParseUUID(item)
		c = in.offer(KindOID, "uuid", "a UUID")
	case scan.Has(item, 0, "/") && scan.At(item, 1, scan.Word) && !strings.Contains(item, "="):
		o, err = oid.ParseIRI(item)
		c, faulty = in.offer(KindOID, "iri", "an OID-IRI"), flawed
	default:
		return
	}
	c.setOID(o, in.inItem(err)).rate(certain, faulty)
}

func hasUUIDShape(text string) bool {
	return len(text) < 48 && scan.Has(text, 8, "-") && scan.Has(text, 13, "-") && scan.Has(text, 18, "-") && scan.All(text[:8], scan.Hex)
}

// readCBORDiagnostic reads CBOR's diagnostic notation, as in 111(h'550403').
func readCBORDiagnostic(in *input) {
	const opening, closing = "(h'", "')"
	item := in.item
	start := 3 + len(opening)
	if !scan.Has(item, 3, opening) || !strings.HasSuffix(item[start:], closing) {
		return
	}
	tag, err := strconv.Atoi(item[:3])
	if err != nil {
		return
	}
	var contents []byte
	var found oid.Tagged
	if digits := item[start : len(item)-len(closing)]; digits != "" {
		var reading paste.Reading
		if reading, err = paste.Read(digits); err == nil {
			contents = reading.Blocks[0].Bytes
		}
	}
	if err == nil {
		found, err = oid.FromCBORTag(tag, contents)
	} else {
		err = diag.Shift(err, in.itemStart+start)
	}
	in.offerTagged(found, err, "CBOR diagnostic notation").rate(certain, marked).Bytes = contents
}

func (in *input) offerTagged(found oid.Tagged, err error, readAs string) *Conversion {
	if found.Tag == oid.CBORRelative {
		return in.offer(KindRelativeOID, "cbor", "a relative OID in "+readAs).setRelative(found.Relative, err)
	}
	return in.offer(KindOID, "cbor", "an OID in "+readAs).setOID(found.OID, err)
}

// readValueNotation reads ASN.1 value notation, with or without braces.
func readValueNotation(in *input) {
	item := in.item
	if scan.Has(item, 0, ".") && scan.At(item, 1, scan.Letter) {
		item = item[1:] // As SNMP tools print a full path.
	}
	offset := in.itemStart + len(in.item) - len(item)
	braced := scan.Has(item, 0, "{")
	if scan.All(item, scan.Digit|scan.Dot) || !in.oneLine && !braced && !strings.Contains(item, "(") {
		return
	}

	readings, err := oid.ParseNamed(item, in.Names.Lookup)
	readAs := "ASN.1 value notation"
	if !braced && !strings.ContainsAny(item, "( ") {
		readAs = "a name"
	}
	if value, tool := valueInLine(item); err != nil && value != "" && in.oneLine && !braced {
		// If that is not it either, the first error stands.
		if again, againErr := oid.ParseNamed(value, in.Names.Lookup); againErr == nil {
			readings, err, readAs = again, nil, tool
		}
	}
	if err != nil {
		c := in.offer(KindOID, "value", readAs)
		c.fail(diag.Shift(err, offset))
		if c.rank = valueErrorRank(item, braced, diag.From(err)); c.rank == doubtful {
			c.Kind = KindUnknown
		}
	}
	for i, o := range readings {
		// A name may have several OIDs. The form names the one meant, so that a link keeps it when names are added.
		form := "value:" + o.String()
		if i == 0 && in.As != form {
			form = "value"
		}
		in.offer(KindOID, form, readAs).setOID(o, nil).rank = strong
	}
	if braced || in.forces(KindRelativeOID, "relative") {
		r, relativeErr := oid.ParseRelativeValue(item)
		relative := in.offer(KindRelativeOID, "relative", "a relative OID").setRelative(r, diag.Shift(relativeErr, offset))
		if err != nil {
			relative.rate(possible, remote)
		}
	}
}

// valueInLine returns the OID of "sysUpTime.0 = 5", or the name of "Signature Algorithm: sha256WithRSAEncryption".
func valueInLine(line string) (value, readAs string) {
	if value, _, assigned := strings.Cut(line, " = "); assigned && strings.ContainsAny(value, ".:") {
		return value, "a line of SNMP output"
	}
	// A word in lower case, such as "name", is more likely prose.
	if _, name, labelled := strings.Cut(line, ": "); labelled && scan.At(name, 0, scan.Letter) && scan.All(name, scan.Word) && strings.ToLower(name[1:]) != name[1:] {
		return name, "a name after a label"
	}
	return "", ""
}

// valueErrorRank judges from how text starts whether it was meant as value notation.
func valueErrorRank(item string, braced bool, fault diag.Diagnostic) rank {
	first := scan.Skip(item, 0, scan.Word)
	switch {
	case braced && !strings.ContainsAny(item, `,"`):
		return marked
	case first == 1 && scan.At(item, 0, scan.Digit) && scan.At(item, 1, scan.Blank),
		scan.At(item, 0, scan.Letter) && fault.Code == "too-few-arcs",
		scan.At(item, 0, scan.Letter) && fault.Offset > first && (fault.Code != "stray-character" || strings.ContainsAny(item[first:min(first+2, len(item))], ".(")):
		return flawed
	case scan.At(item, 0, scan.Letter) && scan.Has(item, first, "::") && scan.At(item, first+2, scan.Letter):
		return flawed
	case scan.At(item, 0, scan.Letter) && scan.All(item, scan.Word|scan.Dot):
		return doubtful
	}
	return remote
}

// readArcList reads arcs as a program lists them: {2, 5, 4, 3}, or dumpasn1's "commonName (2 5 4 3)".
func readArcList(in *input) {
	if len(in.item) > 8*diag.MaxOIDBytes || !strings.ContainsAny(in.item, ",([{") {
		return
	}
	lists := paste.FindNumberLists(in.text)
	if len(lists) != 1 || !lists[0].Decimal || lists[0].Err != nil || lists[0].Count < 2 {
		return
	}
	list := &lists[0]
	// With the commas blanked it is value notation, and errors keep their places.
	arcs := bytes.Repeat([]byte{' '}, list.End)
	list.Items(in.text, func(digits string, offset int) { copy(arcs[offset:], digits) })
	o, err := oid.ParseValue(string(arcs))
	c := in.offer(KindOID, "arcs", "a list of arcs").setOID(o, err).rate(named, flawed)
	if opening := strings.ToLower(in.text[:list.Start]); strings.Contains(opening, "byte") || strings.Contains(opening, "uint8") ||
		strings.Contains(opening, "u8") || strings.Contains(opening, "buffer") || strings.Contains(opening, "char") || strings.HasSuffix(opening, "<<") {
		c.rate(possible, remote)
	} else if err == nil && (in.isNamed(o) || strings.Contains(opening, "ident") || strings.Contains(opening, "oid")) {
		c.rank = strong
	} else if r, relativeErr := oid.ParseRelativeValue(string(arcs)); err != nil && relativeErr == nil {
		in.offer(KindRelativeOID, "relative", "a list of a relative OID's arcs").setRelative(r, nil).rank = possible
	}
}

// readASN1Parse reads the line that "openssl asn1parse" prints for an OID.
func readASN1Parse(in *input) {
	_, rest, found := strings.Cut(in.item, "prim: ")
	value, isOID := strings.CutPrefix(strings.TrimSpace(rest), "OBJECT")
	if value = strings.TrimLeft(value, " :"); !found || !isOID || !in.oneLine {
		return
	}
	readings, err := oid.ParseNamed(value, in.Names.Lookup)
	c := in.offer(KindOID, "asn1parse", "a line of openssl asn1parse")
	if !c.fail(diag.Shift(err, in.itemStart+len(in.item)-len(value))) {
		c.setOID(readings[0], nil)
	}
	c.rate(certain, marked)
}
