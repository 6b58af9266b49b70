package microsoft

import (
	"cmp"
	"encoding/hex"
	"strconv"

	"oidlab/codec/ber"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/standards/format"
)

// formatCAVersion notes the index of the CA's certificate, in the low half, and of its key, as Windows writes them.
func formatCAVersion(value *ber.Value, contents []byte, _ *module.Type) {
	if len(contents) == 0 || len(contents) > 4 || contents[0] >= 0x80 {
		return
	}
	number := format.Uint(contents)
	value.Note = "V" + strconv.FormatUint(number&0xffff, 10) + "." + strconv.FormatUint(number>>16, 10)
}

// FormatGUID notes a GUID in Microsoft's order, in which the first three groups are little-endian.
func FormatGUID(value *ber.Value, b []byte, _ *module.Type) {
	const size = 16
	if len(b) != size {
		return
	}
	first := hex.EncodeToString([]byte{b[3], b[2], b[1], b[0], b[5], b[4], b[7], b[6]})
	rest := hex.EncodeToString(b[8:])
	value.Note = first[:8] + "-" + first[8:12] + "-" + first[12:] + "-" + rest[:4] + "-" + rest[4:]
}

// FormatSID notes a SID, which is its text or the bytes of [MS-DTYP] 2.4.2.2.
func FormatSID(value *ber.Value, b []byte, _ *module.Type) {
	const header, maxParts, maxText = 8, 15, 184
	if len(b) > 4 && len(b) <= maxText && string(b[:4]) == "S-1-" {
		var text ber.Value
		format.Text(&text, b, nil)
		value.Note = cmp.Or(text.Text, value.Note)
		return
	}
	if len(b) < header || b[0] != 1 || b[1] > maxParts || len(b) != header+4*int(b[1]) {
		return
	}
	value.Note = "S-1-" + strconv.FormatUint(format.Uint(b[2:header]), 10)
	if b[2] != 0 || b[3] != 0 {
		value.Note = "S-1-0x" + hex.EncodeToString(b[2:header])
	}
	for b = b[header:]; len(b) > 0; b = b[4:] {
		value.Note += "-" + strconv.FormatUint(format.Uint([]byte{b[3], b[2], b[1], b[0]}), 10)
	}
}

// formatWideText notes the names in a catalog, which are in little-endian UTF-16 and end with a zero.
// It accepts only ASCII, since a hash may stand in the same place.
func formatWideText(value *ber.Value, contents []byte, _ *module.Type) {
	var text []byte
	for ; len(contents) > 2 && contents[0] >= ' ' && contents[0] <= '~' && contents[1] == 0; contents = contents[2:] {
		text = append(text, contents[0])
	}
	if text != nil && string(contents) == "\x00\x00" {
		value.Note = string(text)
	}
}
