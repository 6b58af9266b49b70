package schema

import (
	_ "embed" // for the module
	"encoding/binary"
	"encoding/hex"
	"strconv"
	"strings"

	"oidlab/codec/ber"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/text/scan"
)

//go:embed modules/rfc4120.asn
var rfc4120Text string

var _ = register(func() *standard {
	return &standard{
		text:        rfc4120Text,
		modules:     []string{"KerberosV5Spec2"},
		standsInFor: []string{"KerberosV5Spec2"},
		// Those with a session key in the clear are private. A KRB-CRED in a file is seldom encrypted.
		roots: []root{
			{name: "AS-REQ", fewest: 12, starts: "6a 30 a1 02 a2 02"},
			{name: "AS-REP", fewest: 12, starts: "6b 30 a0 02 a1 02"},
			{name: "TGS-REQ", fewest: 12, starts: "6c 30 a1 02 a2 02"},
			{name: "TGS-REP", fewest: 12, starts: "6d 30 a0 02 a1 02"},
			{name: "AP-REQ", fewest: 10, starts: "6e 30 a0 02 a1 02"},
			{name: "AP-REP", fewest: 10, starts: "6f 30 a0 02 a1 02", fields: startsWithVersion5},
			{name: "KRB-ERROR", fewest: 10, starts: "7e 30 a0 02 a1 02"},
			{name: "KRB-CRED", isPrivate: true, fewest: 10, starts: "76 30 a0 02 a1 02"},
			{name: "KRB-SAFE", fewest: 10, starts: "74 30 a0 02 a1 02"},
			{name: "KRB-PRIV", fewest: 10, starts: "75 30 a0 02 a1 02", fields: startsWithVersion5},
			{name: "Ticket", fewest: 10, starts: "61 30 a0 02 a1 1b"},
			{name: "Authenticator", fewest: 10, starts: "62 30 a0 02 a1 1b"},
			{name: "EncTicketPart", isPrivate: true, fewest: 12, starts: "63 30 a0 03 a1 30"},
			{name: "EncASRepPart", isPrivate: true, fewest: 12, starts: "79 30 a0 30 a0 02"},
			{name: "EncTGSRepPart", isPrivate: true, fewest: 12, starts: "7a 30 a0 30 a0 02"},
			{name: "EncAPRepPart", fewest: 6, starts: "7b 30 a0 18 a1 02"},
			{name: "EncKrbPrivPart", fewest: 10, starts: "7c 30 a0 04"},
			{name: "EncKrbCredPart", isPrivate: true, fewest: 11, starts: "7d 30 a0 30 30 a0"},
		},
		// A KDC lists the methods that it takes as PA-DATA with empty values.
		looseSlots: []slot{
			{"PA-DATA.padata-value", "padata-type", "padata"},
			{"AuthorizationDataElement.ad-data", "ad-type", "ad-data"},
			{"KRB-ERROR.e-data", "", "e-data"},
			{"KrbFastArmor.armor-value", "armor-type", "armor"},
			{"EncryptedData.cipher", "etype", "cipher"},
		},
		selections: []selection{
			{"padata", "1", "AP-REQ"},
			{"padata", "2", "PA-ENC-TIMESTAMP"},
			{"padata", "11", "ETYPE-INFO"},
			{"padata", "16", "PA-PK-AS-REQ"},
			{"padata", "17", "PA-PK-AS-REP"},
			{"padata", "19", "ETYPE-INFO2"},
			{"padata", "20", "PA-SVR-REFERRAL-DATA"},
			{"padata", "128", "KERB-PA-PAC-REQUEST"},
			{"padata", "129", "PA-FOR-USER"},
			{"padata", "130", "PA-S4U-X509-USER"},
			{"padata", "136", "PA-FX-FAST-REQUEST"},
			{"padata", "136", "PA-FX-FAST-REPLY"},
			{"padata", "137", "KRB-ERROR"},
			{"padata", "138", "EncryptedData"},
			{"padata", "149", "Checksum"},
			{"padata", "161", "KERB-KEY-LIST-REQ"},
			{"padata", "162", "KERB-KEY-LIST-REP"},
			{"padata", "167", "PA-PAC-OPTIONS"},
			{"padata", "170", "KERB-SUPERSEDED-BY-USER"},
			{"ad-data", "1", "AD-IF-RELEVANT"},
			{"ad-data", "4", "AD-KDCIssued"},
			{"ad-data", "5", "AD-AND-OR"},
			{"ad-data", "8", "AD-MANDATORY-FOR-KDC"},
			{"ad-data", "129", "EtypeList"},
			{"ad-data", "141", "Restrictions"},
			{"e-data", "", "METHOD-DATA"},
			{"e-data", "", "TYPED-DATA"},
			{"e-data", "", "KERB-ERROR-DATA"},
			{"armor", "1", "AP-REQ"},
			{"cipher", "0", "EncKrbCredPart"},
		},
		shows: map[string]show{
			"MessageType": showConstant("_"), "ErrorCode": showConstant("_"),
			"NameType": showConstant("-"), "PADataType": showConstant("-"), "AuthorizationDataType": showConstant("-"),
			"AddressOctets": showHostAddress, "ErrorOctets": showNTStatus,
			"APOptions": showKerberosFlags("- use-session-key mutual-required"),
			"KDCOptions": showKerberosFlags("- forwardable forwarded proxiable proxy allow-postdate postdated - " +
				"renewable - - opt-hardware-auth - - cname-in-addl-tkt canonicalize request-anonymous - - - - - - - - - " +
				"disable-transited-check renewable-ok enc-tkt-in-skey - renew validate"),
			"TicketFlags": showKerberosFlags("- forwardable forwarded proxiable proxy may-postdate postdated invalid " +
				"renewable initial pre-authent hw-authent transited-policy-checked ok-as-delegate - enc-pa-rep anonymous"),
			"PACOptionFlags": showKerberosFlags(
				"claims branch-aware forward-to-full-dc resource-based-constrained-delegation"),
		},
		unlabelled: []string{"AddressOctets", "ErrorOctets", "Restrictions"},
	}
})

// startsWithVersion5 is for the messages that have no Kerberos string or time to know them by.
var startsWithVersion5 = []condition{withFields(withFields(between(5, 5)))}

// showConstant spells a number's name as the standards do, which ASN.1 does not allow.
func showConstant(hyphen string) show {
	return func(value *ber.Value, contents []byte, t *module.Type) {
		var named ber.Value
		showNamedNumber(&named, contents, t)
		if named.Note != "" {
			value.Note = strings.ReplaceAll(strings.ToUpper(named.Note), "-", hyphen)
		}
	}
}

// showKerberosFlags takes the names of the bits in order, with "-" for one that has none.
// The hex is how Windows logs them.
func showKerberosFlags(names string) show {
	const mostOctets = 8
	return func(value *ber.Value, contents []byte, _ *module.Type) {
		if len(contents) < 2 || len(contents) > 1+mostOctets || contents[0] > 7 {
			return
		}
		octets, known, separator := contents[1:], strings.Fields(names), ": "
		value.Note = "0x" + hex.EncodeToString(octets)
		for i := range 8*len(octets) - int(contents[0]) {
			if octets[i/8]&(0x80>>(i%8)) == 0 {
				continue
			}
			name := "bit " + strconv.Itoa(i)
			if i < len(known) && known[i] != "-" {
				name = known[i]
			}
			value.Note += separator + name
			separator = ", "
		}
	}
}

// showHostAddress leaves the other addresses of these sizes alone: a direction, which is 0 or 1, and a NetBIOS name.
func showHostAddress(value *ber.Value, contents []byte, _ *module.Type) {
	isIPv4 := len(contents) == 4 && binary.BigEndian.Uint32(contents) > 1
	isIPv6 := len(contents) == 16 && !scan.Printable(contents[:15])
	if isIPv4 || isIPv6 {
		value.Note = addressText(contents)
	}
}

// ntStatuses are the reasons that a domain controller most often gives.
var ntStatuses = [...]struct {
	code uint32
	name string
}{
	{0xc0000064, "NO_SUCH_USER"}, {0xc000006a, "WRONG_PASSWORD"}, {0xc000006d, "LOGON_FAILURE"},
	{0xc000006e, "ACCOUNT_RESTRICTION"}, {0xc000006f, "INVALID_LOGON_HOURS"}, {0xc0000070, "INVALID_WORKSTATION"},
	{0xc0000071, "PASSWORD_EXPIRED"}, {0xc0000072, "ACCOUNT_DISABLED"}, {0xc00000bb, "NOT_SUPPORTED"},
	{0xc0000193, "ACCOUNT_EXPIRED"}, {0xc0000224, "PASSWORD_MUST_CHANGE"}, {0xc0000225, "NOT_FOUND"},
	{0xc0000234, "ACCOUNT_LOCKED_OUT"}, {0xc0000272, "NO_MATCH"},
}

// showNTStatus reads the KERB-EXT-ERROR of [MS-KILE]: a status, four zeros and flags, all little-endian.
func showNTStatus(value *ber.Value, contents []byte, _ *module.Type) {
	if len(contents) != 12 || binary.LittleEndian.Uint32(contents[4:]) != 0 {
		return
	}
	code := binary.LittleEndian.Uint32(contents)
	value.Note = "NTSTATUS 0x" + strconv.FormatUint(uint64(code), 16)
	for _, status := range &ntStatuses {
		if status.code == code {
			value.Note += ": STATUS_" + status.name
		}
	}
}
