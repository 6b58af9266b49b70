package jer

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"oidlab/codec/ber"
	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/asn1/typed"
	"oidlab/codec/internal/text/jsontree"
	"oidlab/codec/internal/text/scan"
)

func (w *writer) writeSimple(n *typed.Node) error {
	if err := firstFatal(w.implicitFindings(n)); err != nil {
		return err
	}
	universal := n.Type.Universal
	if slices.Contains(hexTypes, universal) {
		return w.writeHex(typed.Contents(n))
	}
	var text string
	var err error
	switch universal {
	case ber.TagBitString:
		return w.writeBits(n)
	case ber.TagNull, ber.TagBoolean, ber.TagInteger, ber.TagReal:
		text, err = w.literal(n)
		w.json = append(w.json, text...)
		return err
	case ber.TagEnumerated:
		text, err = enumeratedName(n)
	case ber.TagOID, ber.TagRelativeOID:
		text = n.ValueAs(uint64(universal), 0).Text
	case ber.TagDate, ber.TagTimeOfDay, ber.TagDateTime:
		text = withTimeSeparators(universal, n.Contents())
	case ber.TagDuration:
		text = "P" + string(n.Contents())
	default:
		text, err = characters(n)
	}
	w.json = jsontree.AppendString(w.json, text)
	return err
}

// literal returns the JSON of a type that is written without quotes, but for the special REALs.
func (w *writer) literal(n *typed.Node) (string, error) {
	switch n.Type.Universal {
	case ber.TagNull:
		return "null", nil
	case ber.TagBoolean:
		return strconv.FormatBool(n.Contents()[0] != 0), nil
	case ber.TagInteger:
		number, err := integerOf(n)
		return number.String(), err
	}
	contents, err := w.derContentsOf(n)
	if err != nil {
		return "", err
	}
	return realJSON(contents)
}

func integerOf(n *typed.Node) (module.Integer, error) {
	if len(n.Contents()) > diag.MaxArcBytes {
		return module.Integer{}, errLongInteger()
	}
	number, _ := typed.IntegerOf(n.Contents()) // Empty contents have been refused as invalid BER.
	return number, nil
}

func enumeratedName(n *typed.Node) (string, error) {
	number, err := integerOf(n)
	name := n.Type.ItemName(number)
	if err == nil && name == "" {
		err = diag.Errorf("enum", "%s is not in the enumeration, so JSON has no name for it", diag.Excerpt(number.String()))
	}
	return name, err
}

// withTimeSeparators puts the separators into the valid digits of a DATE, TIME-OF-DAY or DATE-TIME.
func withTimeSeparators(universal int, digits []byte) string {
	text := []byte(timeLayouts[universal])
	for i, c := range text {
		if strings.IndexByte(timeSeparators, c) < 0 {
			text[i], digits = digits[0], digits[1:]
		}
	}
	return string(text)
}

func characters(n *typed.Node) (string, error) {
	universal := uint64(n.Type.Universal)
	text := scan.String(typed.Contents(n))
	var ok bool
	switch width, _ := characterForm(n.Type.Universal); width {
	case 0:
		ok = utf8.ValidString(text)
	case 1:
		ok = utf8.ValidString(text) && utf8.RuneCountInString(text) == len(text)
	default:
		text, ok = n.Retagged(universal).Element(0).Text()
	}
	if !ok {
		return "", diag.Errorf("alphabet", "this %s has bytes that are none of its characters", ber.UniversalName(universal))
	}
	return text, nil
}

// hexTypes are written in hex: octets, and the strings that switch character sets by escapes.
var hexTypes = []int{
	ber.TagOctetString, ber.TagT61String, ber.TagVideotexString, ber.TagGraphicString, ber.TagGeneralString, ber.TagObjectDescriptor,
}

func (w *writer) writeHex(data []byte) error {
	if len(w.json)+2*len(data) > diag.MaxInput {
		return errTooLarge("JSON")
	}
	w.json = fmt.Appendf(w.json, `"%X"`, data)
	return nil
}

func (w *writer) writeBits(n *typed.Node) error {
	contents, err := w.derContentsOf(n)
	if err != nil {
		return err
	}
	octets := contents[1:len(contents):len(contents)]
	count := 8*len(octets) - int(contents[0])
	fixed, isFixed := fixedBits(n.Type)
	if isFixed && len(n.Type.Items) > 0 && count < fixed && fixed < diag.MaxInput {
		octets, count = append(octets, make([]byte, (fixed+7)/8-len(octets))...), fixed
	}
	if isFixed && count == fixed {
		return w.writeHex(octets)
	}
	w.open('{')
	w.startField("value")
	err = w.writeHex(octets)
	w.startField("length")
	w.json = strconv.AppendInt(w.json, int64(count), 10)
	w.close('}')
	return err
}
