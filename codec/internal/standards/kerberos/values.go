package kerberos

import (
	"encoding/binary"
	"encoding/hex"
	"strconv"
	"strings"

	"oidlab/codec/ber"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/standards/format"
	"oidlab/codec/internal/summary"
	"oidlab/codec/internal/text/ipaddr"
	"oidlab/codec/internal/text/scan"
)

// formatConstant writes a number's name in capitals as the standards do, which ASN.1 does not allow.
// Each "-" in it becomes separator, as in "KDC_ERR_POLICY".
func formatConstant(separator string) format.Func {
	return func(value *ber.Value, contents []byte, t *module.Type) {
		var named ber.Value
		format.NamedNumber(&named, contents, t)
		if named.Note != "" {
			value.Note = strings.ReplaceAll(strings.ToUpper(named.Note), "-", separator)
		}
	}
}

// formatFlags notes flags in hex, as Windows logs them, and by name.
// names has the name of each bit in order, with "-" for a bit that has none.
func formatFlags(names string) format.Func {
	const maxOctets = 8
	nameOf := func(bit int) string {
		if known := strings.Fields(names); bit < len(known) && known[bit] != "-" {
			return known[bit]
		}
		return ""
	}
	return func(value *ber.Value, contents []byte, _ *module.Type) {
		if len(contents) >= 2 && len(contents) <= 1+maxOctets && contents[0] <= 7 {
			value.Note = summary.Join("0x"+hex.EncodeToString(contents[1:]), ": ", format.SetBits(contents, nameOf))
		}
	}
}

// formatHostAddress notes an IP address. It skips the other addresses of the same sizes:
// a direction, which is 0 or 1, and a NetBIOS name.
func formatHostAddress(value *ber.Value, contents []byte, _ *module.Type) {
	isIPv4 := len(contents) == 4 && binary.BigEndian.Uint32(contents) > 1
	isIPv6 := len(contents) == 16 && !scan.Printable(contents[:15])
	if isIPv4 || isIPv6 {
		value.Note = ipaddr.Format(contents)
	}
}

// ntStatuses are the reasons that a domain controller most often gives.
var ntStatuses = map[uint32]string{
	0xc0000064: "NO_SUCH_USER", 0xc000006a: "WRONG_PASSWORD", 0xc000006d: "LOGON_FAILURE",
	0xc000006e: "ACCOUNT_RESTRICTION", 0xc000006f: "INVALID_LOGON_HOURS", 0xc0000070: "INVALID_WORKSTATION",
	0xc0000071: "PASSWORD_EXPIRED", 0xc0000072: "ACCOUNT_DISABLED", 0xc00000bb: "NOT_SUPPORTED",
	0xc0000193: "ACCOUNT_EXPIRED", 0xc0000224: "PASSWORD_MUST_CHANGE", 0xc0000225: "NOT_FOUND",
	0xc0000234: "ACCOUNT_LOCKED_OUT", 0xc0000272: "NO_MATCH",
}

// formatNTStatus reads the KERB-EXT-ERROR of [MS-KILE]: a status, four zeros and flags, all little-endian.
func formatNTStatus(value *ber.Value, contents []byte, _ *module.Type) {
	if len(contents) != 12 || binary.LittleEndian.Uint32(contents[4:]) != 0 {
		return
	}
	code := binary.LittleEndian.Uint32(contents)
	value.Note = "NTSTATUS 0x" + strconv.FormatUint(uint64(code), 16)
	value.Note += summary.Wrap(": STATUS_", ntStatuses[code], "")
}
