package schema

import (
	"fmt"
	"math/bits"
	"strconv"
	"strings"
	"unicode/utf8"

	"oidlab/codec/ber"
	"oidlab/codec/dn"
)

// basicType is a universal type, perhaps with a condition on its contents and a way to show them.
type basicType struct {
	name    string
	number  uint64 // 0 for any
	accepts func(contents []byte) bool
	show    func(value *ber.Value, contents []byte, items string)
}

var basicTypes = [...]basicType{
	{name: "any"},
	{name: "bool", number: ber.TagBoolean},
	{name: "int", number: ber.TagInteger, show: showNamedNumber},
	{name: "enum", number: ber.TagEnumerated, show: showNamedNumber},
	{name: "bits", number: ber.TagBitString},
	{name: "flags", number: ber.TagBitString, show: showFlags},
	{name: "octets", number: ber.TagOctetString},
	{name: "null", number: ber.TagNull, accepts: func(contents []byte) bool { return len(contents) == 0 }},
	{name: "oid", number: ber.TagOID},
	{name: "utf8", number: ber.TagUTF8String},
	{name: "ia5", number: ber.TagIA5String},
	{name: "utctime", number: ber.TagUTCTime},
	{name: "gentime", number: ber.TagGeneralizedTime},
	{name: "text", number: ber.TagOctetString, show: showText},
	{name: "address", number: ber.TagOctetString, show: showAddress},
	{name: "serial", number: ber.TagInteger, show: showSerial},
	{name: "secret", number: ber.TagOctetString, accepts: func(contents []byte) bool { return len(contents) >= 14 }},
	// Two INTEGERs are also an ECDSA signature, or Diffie-Hellman parameters with the generator 2 or 5.
	{name: "modulus", number: ber.TagInteger, accepts: func(n []byte) bool { return len(n) >= 32 && n[len(n)-1]&1 == 1 }},
	{name: "exponent", number: ber.TagInteger, accepts: func(e []byte) bool {
		return len(e) > 0 && len(e) <= 8 && e[0] < 0x80 && e[len(e)-1]&1 == 1 && (len(e) > 1 || e[0] == 3 || e[0] > 5)
	}},
}

// longestShown bounds the values that get a reading of their own.
const longestShown = 8192

// value formats e as its type suggests.
func (b *binding) value(e ber.Element, limit int) ber.Value {
	t := b.typ
	if b.isName && len(e.Raw()) <= longestShown {
		if name, err := dn.FromElement(e); err == nil {
			return ber.Value{Text: name.String()}
		}
	}
	if t == nil || t.kind != basic || t.basic.number == 0 {
		return e.Value(limit)
	}
	value := e.ValueAs(t.basic.number, limit)
	if t.basic.show != nil && !e.Incomplete() && !e.Tag().Constructed && len(e.Contents()) <= longestShown {
		t.basic.show(&value, e.Contents(), t.items)
	}
	return value
}

// itemName finds the name of a number in a list such as "a b c:8 d".
func itemName(items string, wanted int) string {
	number := 0
	for item := range strings.SplitSeq(items, " ") {
		name, digits, numbered := strings.Cut(item, ":")
		if numbered {
			number, _ = strconv.Atoi(digits)
		}
		if number == wanted {
			return name
		}
		number++
	}
	return ""
}

func showNamedNumber(value *ber.Value, contents []byte, items string) {
	if len(contents) == 1 {
		value.Note = itemName(items, int(contents[0]))
	}
}

func showSerial(value *ber.Value, contents []byte, _ string) {
	if len(contents) > 1 && len(contents) <= 32 {
		value.Note = fmt.Sprintf("0x%x", contents)
	}
}

func showFlags(value *ber.Value, contents []byte, items string) {
	if len(contents) < 2 || len(contents) > 9 || contents[0] > 7 {
		return
	}
	var set []string
	for i, bit := range value.Text {
		if name := itemName(items, i); bit == '1' && name != "" {
			set = append(set, name)
		} else if bit == '1' {
			set = append(set, "bit "+strconv.Itoa(i))
		}
	}
	if set != nil {
		*value = ber.Value{Text: strings.Join(set, ", "), Note: value.Text}
	}
}

func showText(value *ber.Value, contents []byte, _ string) {
	for _, b := range contents {
		if b < ' ' && b != '\n' && b != '\r' && b != '\t' {
			return
		}
	}
	if utf8.Valid(contents) {
		*value = ber.Value{Text: string(contents)}
	}
}

// showAddress shows an IP address, or in a name constraint an address and its mask.
func showAddress(value *ber.Value, contents []byte, _ string) {
	switch half := len(contents) / 2; len(contents) {
	case 4, 16:
		*value = ber.Value{Text: addressText(contents)}
	case 8, 32:
		ones := 0
		for _, b := range contents[half:] {
			ones += bits.OnesCount8(b)
		}
		mask := strconv.Itoa(ones)
		for i, b := range contents[half:] {
			if b != ^byte(0xff>>min(max(ones-8*i, 0), 8)) {
				mask = addressText(contents[half:])
			}
		}
		*value = ber.Value{Text: addressText(contents[:half]) + "/" + mask}
	}
}

// addressText follows RFC 5952. net/netip would not fit the wasm size budget.
func addressText(address []byte) string {
	if len(address) == 4 {
		return fmt.Sprintf("%d.%d.%d.%d", address[0], address[1], address[2], address[3])
	}
	text := ":"
	for i := 0; i < len(address); i += 2 {
		text += strconv.FormatUint(uint64(address[i])<<8|uint64(address[i+1]), 16) + ":"
	}
	for groups := 8; groups >= 2; groups-- {
		if before, after, found := strings.Cut(text, ":"+strings.Repeat("0:", groups)); found {
			return strings.TrimPrefix(before, ":") + "::" + strings.TrimSuffix(after, ":")
		}
	}
	return text[1 : len(text)-1]
}
