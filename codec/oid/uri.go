package oid

import (
	"encoding/hex"
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/oidrules"
	"oidlab/codec/internal/text/radix"
	"oidlab/codec/internal/text/scan"
)

const urnPrefix = "urn:oid:"

// ParseURN reads an RFC 3061 name such as "urn:oid:2.5.4.3".
func ParseURN(text string) (OID, error) {
	if !scan.HasFold(text, 0, urnPrefix) {
		return OID{}, diag.TextErrorf("wrong-prefix", 0, min(len(text), len(urnPrefix)), "an OID's URN starts with urn:oid:")
	}
	o, err := Parse(text[len(urnPrefix):])
	return o, diag.Shift(err, len(urnPrefix))
}

// URN returns the RFC 3061 name.
func (o OID) URN() string { return urnPrefix + o.String() }

// ParseIRI reads an OID-IRI such as "/Joint-ISO-ITU-T/Example" or "/2/999".
// It knows the Unicode labels of the top two levels; other arcs must be numbers.
func ParseIRI(text string) (OID, error) {
	if !scan.Has(text, 0, "/") {
		return OID{}, diag.Stray(text, 0, "the slash that starts an OID-IRI")
	}
	var contents []byte
	var root string
	var arcs oidrules.Encoder
	for start := 1; start <= len(text); {
		end := scan.Find(text, start, "/")
		label := text[start:end]
		if label == "" {
			return OID{}, diag.TextErrorf("empty-arc", start-1, 1, "arc %d is empty; a label must follow each slash", arcs.Count+1)
		}
		digits, ok := label, scan.All(label, scan.Digit)
		if !ok && arcs.Count < 2 {
			digits, ok = oidrules.ArcByLabel(root, label)
		}
		if !ok && arcs.Count == 0 {
			// A long arc such as /UUID goes from the root straight to an arc under 2.
			digits, ok = oidrules.ArcByLabel("2", label)
			contents, _ = arcs.AppendArc(contents, "2", start)
		}
		if !ok {
			return OID{}, diag.TextErrorf("unknown-name", start, len(label), "the label %q is not known here; write its number", diag.Excerpt(label))
		}
		var err error
		if contents, err = arcs.AppendArc(contents, digits, start); err != nil {
			return OID{}, err
		}
		root, start = digits, end+1
	}
	return OID{string(contents)}, arcs.Finish(0, len(text))
}

// IRI returns the OID-IRI, with the labels of the top arcs.
func (o OID) IRI() string {
	arcs := strings.Split(o.String(), ".")
	for i := min(len(arcs), 2) - 1; i >= 0; i-- {
		if _, label := oidrules.TopArc(strings.Join(arcs[:i+1], ".")); label != "" {
			arcs[i] = label
		}
	}
	return "/" + strings.Join(arcs, "/")
}

const (
	uuidShape = "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx"
	uuidRoot  = "2.25."
)

// ParseUUID returns the X.667 OID of a UUID, which may be in braces or follow "urn:uuid:".
func ParseUUID(text string) (OID, error) {
	start := 0
	if scan.HasFold(text, 0, "urn:uuid:") {
		start = len("urn:uuid:")
	} else if scan.Has(text, 0, "{") && strings.HasSuffix(text, "}") {
		start, text = 1, text[:len(text)-1]
	}
	var nibbles []byte
	for k, want := range []byte(uuidShape) {
		switch i := start + k; {
		case want == '-' && !scan.Has(text, i, "-"):
			return OID{}, diag.Stray(text, i, "a hyphen of the UUID")
		case want == 'x' && !scan.At(text, i, scan.Hex):
			return OID{}, diag.Stray(text, i, "a hex digit of the UUID")
		case want == 'x':
			nibbles = append(nibbles, scan.Nibble(text[i]))
		}
	}
	if end := start + len(uuidShape); end < len(text) {
		return OID{}, diag.Stray(text, end, "the end of the UUID")
	}
	return Parse(string(radix.AppendDecimal([]byte(uuidRoot), nibbles, 4, 0)))
}

// UUID returns the UUID that o stands for, if o is a 128-bit arc directly below 2.25.
func (o OID) UUID() (string, bool) {
	arc, ok := strings.CutPrefix(o.String(), uuidRoot)
	if !ok || !scan.All(arc, scan.Digit) {
		return "", false
	}
	padded := radix.AppendDigits(make([]byte, 16), arc, 8, 0)
	if len(padded) > 32 {
		return "", false
	}
	digits := hex.EncodeToString(padded[len(padded)-16:])
	return digits[:8] + "-" + digits[8:12] + "-" + digits[12:16] + "-" + digits[16:20] + "-" + digits[20:], true
}
