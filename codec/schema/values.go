package schema

import (
	"cmp"
	"encoding/hex"
	"fmt"
	"math/bits"
	"strconv"
	"strings"
	"unicode/utf8"

	"oidlab/codec/ber"
	"oidlab/codec/dn"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/asn1/typed"
)

// show improves on the plain reading of a whole primitive value of type t, or leaves it.
type show func(value *ber.Value, contents []byte, t *module.Type)

// longestShown bounds the values that get a reading of their own.
const longestShown = 8192

// valueOf formats e as its type suggests. n is nil if it has none.
func valueOf(e ber.Element, n *typed.Node, limit int) ber.Value {
	if n != nil && isX501Name(n) && len(e.Raw()) <= longestShown {
		if name, err := dn.FromElement(e); err == nil {
			return ber.Value{Text: name.String()}
		}
	}
	if n == nil || n.Type.Kind != module.Simple {
		return e.Value(limit)
	}
	value := e.ValueAs(uint64(n.Type.Universal), limit)
	if e.Incomplete() || e.Tag().Constructed || len(e.Contents()) > longestShown {
		return value
	}
	if shown := showOf(n); shown != nil {
		shown(&value, e.Contents(), n.Type)
	}
	noteResource(&value, n)
	return value
}

// isX501Name goes by the type's name, so that it holds for a user's own. Package dn then checks the shape.
func isX501Name(n *typed.Node) bool {
	t := n.Type
	if t.Kind != module.SequenceOf {
		return false
	}
	isSequence := isCalled(t, "RDNSequence") || isCalled(t, "DistinguishedName")
	return isSequence || isCalled(t, "Name") || outer(n) != nil && isCalled(n.Parent.Type, "Name")
}

// isCalled reports whether t, or a type that it is made from, has this name.
func isCalled(t *module.Type, name string) bool {
	for t != nil && t.Name != name {
		t = t.Base
	}
	return t != nil
}

// showOf returns how n is shown, or nil. What goes by names and tags here holds for a user's own types too.
func showOf(n *typed.Node) show {
	t := n.Type
	if shown := directoryShow(n); shown != nil {
		return shown
	}
	if shown := builtInShow(t); shown != nil {
		return shown
	}
	switch {
	case t.Universal == ber.TagOctetString && isAddress(n):
		return showAddress
	case t.Universal == ber.TagInteger && isCalled(t, "CertificateSerialNumber"):
		return showSerial
	case t.Universal == ber.TagInteger && len(t.Items) == 0:
		return showLargeNumber
	case len(t.Items) == 0:
		return nil
	case t.Universal == ber.TagBitString:
		return showFlags
	}
	return showNamedNumber
}

// isAddress knows the iPAddress of a GeneralName, and the IpAddress of SNMP.
func isAddress(n *typed.Node) bool {
	switch n.Type.Tag {
	case module.Tag{Class: module.Context, Number: 7}:
		return n.Field != nil && n.Field.Name == "iPAddress"
	case module.Tag{Class: module.Application}:
		return isCalled(n.Type, "IpAddress")
	}
	return false
}

func itemName(t *module.Type, number int64) string {
	for _, item := range t.Items {
		if item.Number == module.Int(number) {
			return item.Name
		}
	}
	return ""
}

func showNamedNumber(value *ber.Value, contents []byte, t *module.Type) {
	const int64Size = 8
	if len(contents) == 0 || len(contents) > int64Size {
		return
	}
	number := int64(int8(contents[0]))
	for _, b := range contents[1:] {
		number = number<<8 | int64(b)
	}
	if name := itemName(t, number); name != "" {
		value.Note = name
	}
}

func showSerial(value *ber.Value, contents []byte, _ *module.Type) {
	const longest = 64
	isOneDigit := len(contents) == 1 && contents[0] <= 9
	if len(contents) > 0 && len(contents) <= longest && !isOneDigit {
		value.Note = "0x" + hex.EncodeToString(contents)
	}
}

// showLargeNumber adds hex to the size of what is key material, or a part of a signature.
func showLargeNumber(value *ber.Value, contents []byte, _ *module.Type) {
	const shortest = 16
	if len(contents) < shortest || contents[0] >= 0x80 || value.Cut || strings.HasPrefix(value.Text, "0x") {
		return
	}
	if contents[0] == 0 {
		contents = contents[1:]
	}
	value.Note = join(value.Note, ", ", "0x"+hex.EncodeToString(contents))
}

// bigEndian reads at most eight octets as an unsigned number.
func bigEndian(octets []byte) uint64 {
	var number uint64
	for _, b := range octets {
		number = number<<8 | uint64(b)
	}
	return number
}

func showFlags(value *ber.Value, contents []byte, t *module.Type) {
	const mostOctets = 64
	if len(contents) < 2 || len(contents) > 1+mostOctets || contents[0] > 7 {
		return
	}
	var set []string
	octets, unused := contents[1:], int(contents[0])
	for i := range 8*len(octets) - unused {
		if octets[i/8]&(0x80>>(i%8)) != 0 {
			set = append(set, cmp.Or(itemName(t, int64(i)), "bit "+strconv.Itoa(i)))
		}
	}
	if set != nil {
		*value = ber.Value{Text: strings.Join(set, ", "), Note: value.Text}
	}
}

func showText(value *ber.Value, contents []byte, _ *module.Type) {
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
func showAddress(value *ber.Value, contents []byte, _ *module.Type) {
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
