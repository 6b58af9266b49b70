// Package format has the value formatters that are not tied to one standard, or that several families share.
package format

import (
	"encoding/hex"
	"math/bits"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"oidlab/codec/ber"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/summary"
	"oidlab/codec/internal/text/ipaddr"
	"oidlab/codec/internal/text/radix"
)

// Func improves the plain text or note of a complete primitive value of type t. It leaves alone what it cannot read.
type Func func(value *ber.Value, contents []byte, t *module.Type)

// NamedNumber notes the name of an INTEGER or ENUMERATED value.
func NamedNumber(value *ber.Value, contents []byte, t *module.Type) {
	const int64Size = 8
	if len(contents) == 0 || len(contents) > int64Size {
		return
	}
	if name := t.ItemName(module.Int(radix.Int64(contents))); name != "" {
		value.Note = name
	}
}

// SerialNumber notes an INTEGER in hex, which is how serial numbers are quoted.
func SerialNumber(value *ber.Value, contents []byte, _ *module.Type) {
	const maxSize = 64
	isOneDigit := len(contents) == 1 && contents[0] <= 9
	if len(contents) > 0 && len(contents) <= maxSize && !isOneDigit {
		value.Note = "0x" + hex.EncodeToString(contents)
	}
}

// LargeNumber adds hex to the note of an INTEGER that is long enough to be key material or a part of a signature.
func LargeNumber(value *ber.Value, contents []byte, _ *module.Type) {
	const minSize = 16
	if len(contents) < minSize || contents[0] >= 0x80 || value.Cut || strings.HasPrefix(value.Text, "0x") {
		return
	}
	if contents[0] == 0 {
		contents = contents[1:]
	}
	value.Note = summary.Join(value.Note, ", ", "0x"+hex.EncodeToString(contents))
}

// NamedBits shows a BIT STRING as the names of its set bits, and moves the bits themselves to the note.
func NamedBits(value *ber.Value, contents []byte, t *module.Type) {
	const maxOctets = 64
	if len(contents) > 1+maxOctets {
		return
	}
	if set := SetBits(contents, func(bit int) string { return t.ItemName(module.Int(int64(bit))) }); set != "" {
		*value = ber.Value{Text: set, Note: value.Text}
	}
}

// SetBits lists the set bits in the contents of a BIT STRING, as in "cRLSign, bit 9". nameOf returns a name or "".
func SetBits(contents []byte, nameOf func(bit int) string) string {
	if len(contents) < 2 || contents[0] > 7 {
		return ""
	}
	var set []string
	octets, unused := contents[1:], int(contents[0])
	for i := range 8*len(octets) - unused {
		if octets[i/8]&(0x80>>(i%8)) == 0 {
			continue
		}
		name := nameOf(i)
		if name == "" {
			name = "bit " + strconv.Itoa(i)
		}
		set = append(set, name)
	}
	return strings.Join(set, ", ")
}

// Text shows an OCTET STRING as text if it is UTF-8 with no control characters but white space.
func Text(value *ber.Value, contents []byte, _ *module.Type) {
	for _, b := range contents {
		if b < ' ' && b != '\n' && b != '\r' && b != '\t' {
			return
		}
	}
	if utf8.Valid(contents) {
		*value = ber.Value{Text: string(contents)}
	}
}

// IPAddress shows an IP address, or an address and its mask, as in "192.0.2.0/24".
func IPAddress(value *ber.Value, contents []byte, _ *module.Type) {
	switch half := len(contents) / 2; len(contents) {
	case 4, 16:
		*value = ber.Value{Text: ipaddr.Format(contents)}
	case 8, 32:
		*value = ber.Value{Text: ipaddr.Format(contents[:half]) + "/" + maskText(contents[half:])}
	}
}

// maskText returns a prefix length, or the mask as an address if its ones are not all at the start.
func maskText(mask []byte) string {
	ones := 0
	for _, b := range mask {
		ones += bits.OnesCount8(b)
	}
	for i, b := range mask {
		if b != ^byte(0xff>>min(max(ones-8*i, 0), 8)) {
			return ipaddr.Format(mask)
		}
	}
	return strconv.Itoa(ones)
}

// UnixMillis formats a time that is given in milliseconds since 1970.
func UnixMillis(milliseconds uint64) string {
	const year10000 = 253_402_300_800_000
	if milliseconds >= year10000 {
		return "after the year 9999"
	}
	return time.UnixMilli(int64(milliseconds)).UTC().Format("2006-01-02 15:04:05.000 UTC")
}

// Uint reads at most eight octets as an unsigned big-endian number.
func Uint(octets []byte) uint64 {
	var number uint64
	for _, b := range octets {
		number = number<<8 | uint64(b)
	}
	return number
}
