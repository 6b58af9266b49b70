package dn

import (
	"encoding/hex"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"oidlab/codec/ber"
	"oidlab/codec/diag"
)

// Decode returns the RFC 4514 string of an encoded name.
func Decode(der []byte) (string, error) {
	sequence, err := ber.Parse(der).Only(ber.TagSequence)
	if err != nil {
		return "", err
	}
	name, err := FromElement(sequence)
	return name.String(), err
}

// FromElement decodes the name in a SEQUENCE, such as the subject of a parsed certificate.
func FromElement(sequence ber.Element) (Name, error) {
	const elementsPerRDN = 4 // SET, SEQUENCE, type and value
	size := (sequence.EndIndex() - sequence.Index()) / elementsPerRDN
	if err := diag.CheckItems(size, "attributes in a name"); err != nil {
		return nil, err
	}
	var name Name
	if size > 0 {
		name = make(Name, 0, size)
	}
	// The RDNs share one array. Each gets its length as its capacity, so that appending to it cannot overwrite the next.
	rest := make(RDN, 0, size)
	for set, ok := sequence.FirstChild(); ok; set, ok = set.Next() {
		if err := set.Expect(ber.TagSet); err != nil {
			return nil, err
		}
		rdn := rest
		for pair, ok := set.FirstChild(); ok; pair, ok = pair.Next() {
			attribute, err := readAttribute(pair)
			if err != nil {
				return nil, err
			}
			rdn = append(rdn, attribute)
		}
		if len(rdn) == 0 {
			return nil, diag.BytesErrorf("bad-name", set.Offset(), len(set.Raw()), "an RDN must have at least one attribute")
		}
		name, rest = append(name, rdn[:len(rdn):len(rdn)]), rdn[len(rdn):]
	}
	return name, nil
}

func readAttribute(pair ber.Element) (Attribute, error) {
	if err := pair.Expect(ber.TagSequence); err != nil {
		return Attribute{}, err
	}
	var attribute Attribute
	value, ok := pair.FirstChild()
	if ok {
		attribute.Type, ok = value.OID()
	}
	if ok {
		value, ok = value.Next()
	}
	if !ok || value.EndIndex() != pair.EndIndex() || pair.Incomplete() {
		return Attribute{}, diag.BytesErrorf("bad-name", pair.Offset(), len(pair.Raw()), "an attribute must be an OID and one value")
	}
	// RFC 4514 2.4: a type in dotted form has its value in hex.
	tag := value.Tag()
	if attribute.Value, ok = value.Text(); !ok || keywordOf(attribute.Type) == "" || tag.Is(ber.TagUTCTime) || tag.Is(ber.TagGeneralizedTime) {
		attribute.Encoded = value.Raw()
	}
	return attribute, nil
}

// String returns the RFC 4514 string. Unprintable characters are escaped.
func (n Name) String() string {
	const usualSize = 256
	text := make([]byte, 0, usualSize)
	for i := range n {
		for k, attribute := range n[len(n)-1-i] {
			if k > 0 {
				text = append(text, '+')
			} else if i > 0 {
				text = append(text, ',')
			}
			keyword := keywordOf(attribute.Type)
			if keyword == "" {
				keyword = attribute.Type.String()
			}
			text = append(append(text, keyword...), '=')
			if attribute.Encoded != nil {
				text = hex.AppendEncode(append(text, '#'), attribute.Encoded)
			} else {
				text = appendEscaped(text, attribute.Value)
			}
		}
	}
	return string(text)
}

func appendEscaped(dst []byte, value string) []byte {
	for i, r := range value {
		switch {
		case strings.ContainsRune(`"+,;<>\`, r), r == '#' && i == 0, r == ' ' && (i == 0 || i == len(value)-1):
			dst = append(dst, '\\', byte(r))
		case strconv.IsPrint(r):
			dst = utf8.AppendRune(dst, r)
		default:
			for _, b := range []byte(string(r)) {
				dst = fmt.Appendf(dst, `\%02X`, b)
			}
		}
	}
	return dst
}
