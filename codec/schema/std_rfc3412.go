package schema

import (
	_ "embed" // for the module
	"encoding/binary"
	"encoding/hex"
	"strconv"

	"oidlab/codec/ber"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/text/scan"
)

//go:embed modules/rfc3412.asn
var rfc3412Text string

var _ = register(func() *standard {
	return &standard{
		text:    rfc3412Text,
		modules: []string{"SNMPv3MessageSyntax"},
		roots: []root{
			{name: "SNMPv3Message", fewest: 7, starts: "30 02 30 02 02 04", fields: []condition{between(3, 3)}},
			{name: "ScopedPDU", fewest: 8, starts: "30 04"},
		},
		looseSlots: []slot{{"SNMPv3Message.msgSecurityParameters", "", "security parameters"}},
		selections: []selection{{"security parameters", "", "UsmSecurityParameters"}},
		shows:      map[string]show{"MessageFlags": showMessageFlags, "SnmpEngineID": showEngineID},
		unlabelled: []string{"MessageFlags"},
	}
})

func showMessageFlags(value *ber.Value, contents []byte, _ *module.Type) {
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

// showEngineID reads the form of RFC 3411: a set bit, an enterprise's number, a format, and what that says.
func showEngineID(value *ber.Value, contents []byte, _ *module.Type) {
	const ipv4, ipv6, mac, text = 1, 2, 3, 4
	const formatAt, marker, longest = 4, 1 << 31, 32
	if len(contents) <= formatAt || len(contents) > longest || contents[0] < 0x80 {
		return
	}
	value.Note = "enterprise " + strconv.Itoa(int(binary.BigEndian.Uint32(contents)-marker))
	switch format, rest := contents[formatAt], contents[formatAt+1:]; {
	case format == ipv4 && len(rest) == 4, format == ipv6 && len(rest) == 16:
		value.Note += ", address " + addressText(rest)
	case format == mac && len(rest) == 6:
		value.Note += ", MAC address " + hex.EncodeToString(rest)
	case format == text && scan.Printable(rest):
		value.Note += `, "` + string(rest) + `"`
	}
}
