package snmp

import (
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"strconv"

	"oidlab/codec/ber"
	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/asn1/typed"
	"oidlab/codec/internal/standards/format"
	"oidlab/codec/internal/standards/spec"
	"oidlab/codec/internal/summary"
	"oidlab/codec/internal/text/ipaddr"
	"oidlab/codec/internal/text/scan"
)

func ipAddressFormatter(n *typed.Node) format.Func {
	if n.Type.Tag == (module.Tag{Class: module.Application}) && spec.IsNamed(n.Type, "IpAddress") {
		return format.IPAddress
	}
	return nil
}

// parseUnsigned reads a number as managers do, without a sign. It fails past 64 bits.
func parseUnsigned(contents []byte) (number uint64, ok bool) {
	const size = 8
	return format.Uint(contents), len(contents) > 0 && len(contents) <= size
}

// formatUnsigned notes the intended value where an agent has left out the zero octet before a high bit.
func formatUnsigned(value *ber.Value, contents []byte, _ *module.Type) {
	if number, ok := parseUnsigned(contents); ok && contents[0] >= 0x80 {
		value.Note = strconv.FormatUint(number, 10) + " as unsigned; the encoding is negative, for lack of a leading 00"
	}
}

// formatTimeTicks notes hundredths of a second as a duration, as in "2 days, 3:04:05.06".
func formatTimeTicks(value *ber.Value, contents []byte, t *module.Type) {
	const second, minute, hour, day = 100, 60 * 100, 60 * 60 * 100, 24 * 60 * 60 * 100
	ticks, ok := parseUnsigned(contents)
	if !ok {
		return
	}
	var unsigned ber.Value
	formatUnsigned(&unsigned, contents, t)
	value.Note = fmt.Sprintf("%d:%02d:%02d.%02d", ticks%day/hour, ticks%hour/minute, ticks%minute/second, ticks%second)
	if ticks >= day {
		value.Note = diag.Count(int(ticks/day), "day") + ", " + value.Note
	}
	value.Note = summary.Join(value.Note, "; ", unsigned.Note)
}

func formatMessageFlags(value *ber.Value, contents []byte, _ *module.Type) {
	const levelBits, reportable = 3, 4
	if len(contents) != 1 {
		return
	}
	levels := [...]string{"noAuthNoPriv", "authNoPriv", "privacy without authentication, which is invalid", "authPriv"}
	value.Note = levels[contents[0]&levelBits]
	if contents[0]&reportable != 0 {
		value.Note += ", reportable"
	}
}

// formatEngineID reads the form of RFC 3411: a set bit, an enterprise's number, a format, and what that says.
func formatEngineID(value *ber.Value, contents []byte, _ *module.Type) {
	const ipv4, ipv6, mac, text = 1, 2, 3, 4
	const formatAt, marker, maxSize = 4, 1 << 31, 32
	if len(contents) <= formatAt || len(contents) > maxSize || contents[0] < 0x80 {
		return
	}
	value.Note = "enterprise " + strconv.Itoa(int(binary.BigEndian.Uint32(contents)-marker))
	switch kind, rest := contents[formatAt], contents[formatAt+1:]; {
	case kind == ipv4 && len(rest) == 4, kind == ipv6 && len(rest) == 16:
		value.Note += ", address " + ipaddr.Format(rest)
	case kind == mac && len(rest) == 6:
		value.Note += ", MAC address " + hex.EncodeToString(rest)
	case kind == text && scan.Printable(rest):
		value.Note += `, "` + string(rest) + `"`
	}
}
