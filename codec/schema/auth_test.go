package schema_test

import (
	"bytes"
	"encoding/base64"
	"encoding/binary"
	"encoding/hex"
	"strings"
	"testing"

	"oidlab/codec"
	"oidlab/codec/ber"
	. "oidlab/codec/internal/testkit"
)

const (
	krbName   = `SEQUENCE { [0] { INTEGER { 2 } } [1] { SEQUENCE { GeneralString { "HTTP" } } } }`
	krbCipher = `SEQUENCE { [0] { INTEGER { 18 } } [2] { OCTET_STRING { "secret" } } }`
	krbAPReq  = `[APPLICATION 14] { SEQUENCE { [0] { INTEGER { 5 } } [1] { INTEGER { 14 } }
		[2] { BIT_STRING { ` + "`0020000000`" + ` } }
		[3] { [APPLICATION 1] { SEQUENCE { [0] { INTEGER { 5 } } [1] { GeneralString { "EXAMPLE.ORG" } }
			[2] { ` + krbName + ` } [3] { ` + krbCipher + ` } } } }
		[4] { ` + krbCipher + ` } } }`
	krbMechanism = `OBJECT_IDENTIFIER { 1.2.840.113554.1.2.2 }`
	krbMechTypes = `[0] { SEQUENCE { ` + krbMechanism + ` } }`
	krbToken     = `[APPLICATION 0] { ` + krbMechanism + " `0100` " + krbAPReq + ` }`
	ntlmToken    = `OCTET_STRING { "NTLMSSP\x00\x03\x00\x00\x00" }`
)

func spnegoToken(fields string) string {
	return `[APPLICATION 0] { OBJECT_IDENTIFIER { 1.3.6.1.5.5.2 } [0] { SEQUENCE { ` + krbMechTypes + fields + ` } } }`
}

func krbError(data string) string {
	return `[APPLICATION 30] { SEQUENCE { [0] { INTEGER { 5 } } [1] { INTEGER { 30 } }
		[4] { GeneralizedTime { "20240101000000Z" } } [5] { INTEGER { 1 } } [6] { INTEGER { 25 } }
		[9] { GeneralString { "EXAMPLE.ORG" } } [10] { ` + krbName + ` } [12] { OCTET_STRING { ` + data + ` } } } }`
}

func paData(number, value string) string {
	return `SEQUENCE { [1] { INTEGER { ` + number + ` } } [2] { OCTET_STRING { ` + value + ` } } }`
}

func snmpResponse(value string) string {
	return `[2] { INTEGER { 1 } INTEGER { 0 } INTEGER { 0 }
		SEQUENCE { SEQUENCE { OBJECT_IDENTIFIER { 1.3.6.1.2.1.1.3.0 } ` + value + ` } } }`
}

// labelLines has the labels and notes of d, a line each.
func labelLines(d *codec.Document) string {
	return linesOf(d.Len(), func(i int) string {
		n := d.Node(i, 64)
		return strings.Join([]string{n.Field, n.Choice, n.Type, n.Label.Value.Note}, "\n")
	})
}

// checkRoundTrips checks that d is valid DER, and comes back unchanged from each of its other forms.
func checkRoundTrips(t *testing.T, d *codec.Document) {
	t.Helper()
	Equal(t, d.Verdict, ber.DER)
	Equal(t, d.Violations(), nil)
	Equal(t, assemble(Must(d.Text())), d.Bytes())
	Equal(t, Must(d.Structure.FromJER(Must(d.ToJER()))), d.Bytes())
	Equal(t, Must(d.ToExactDER()), d.Bytes())
	for i := range d.Len() {
		e := d.Element(i)
		at := e.Offset()
		for _, part := range e.Explain() {
			Equal(t, part.Offset, at)
			at += part.Length
		}
		Equal(t, at, e.Offset()+len(e.Raw()))
	}
}

func TestAuthenticationMessages(t *testing.T) {
	for name, c := range map[string]struct{ text, structure, words string }{
		"Kerberos token": {krbToken, "InitialContextToken", "innerContextToken|token ID 0100: KRB_AP_REQ|AP-REQ|" +
			"0x20000000: mutual-required|NT-SRV-INST|aes256-cts-hmac-sha1-96|KRB_AP_REQ"},
		"MIC token": {`[APPLICATION 0] { ` + krbMechanism + " `01011100ffffffff0123456789abcdef` }",
			"InitialContextToken", "token ID 0101: MIC"},
		"Wrap token": {`[APPLICATION 0] { ` + krbMechanism + " `020111001000ffff00` }",
			"InitialContextToken", "token ID 0201: Wrap"},
		"ticket in SPNEGO": {spnegoToken(`[2] { OCTET_STRING { ` + krbToken + ` } }`),
			"InitialContextToken", "negTokenInit|mechToken|tkt-vno"},
		"hints": {spnegoToken(`[3] { SEQUENCE { [0] { GeneralString { "a" } } } }`),
			"InitialContextToken", "NegTokenInit2|hintName"},
		"NTLM": {`[1] { SEQUENCE { [2] { ` + ntlmToken + ` } } }`,
			"NegotiationToken", "responseToken|an NTLM AUTHENTICATE message, which is not ASN.1"},
		"last reply": {`[1] { SEQUENCE { [0] { ENUMERATED { 0 } } } }`, "NegotiationToken", "accept-completed"},
		"SASL bind": {`SEQUENCE { INTEGER { 1 } [APPLICATION 0] { INTEGER { 3 } OCTET_STRING {}
			[3] { OCTET_STRING { "GSSAPI" } OCTET_STRING { ` + krbToken + ` } } } }`, "LDAPMessage", "thisMech|sname"},
		"IAKERB": {`[APPLICATION 0] { OBJECT_IDENTIFIER { 1.3.6.1.5.2.5 } "\x05\x01"
			SEQUENCE { [1] { UTF8String { "EXAMPLE.ORG" } } } ` + krbError("") + ` }`,
			"InitialContextToken", "token ID 0501: IAKERB_PROXY|error-code"},
		"directory entry": {`SEQUENCE { INTEGER { 1 } [APPLICATION 4] { OCTET_STRING {} SEQUENCE {
			SEQUENCE { OCTET_STRING { "objectsid" } SET { ` + "`041001020000000000052000000020020000`" + ` } }
			SEQUENCE { OCTET_STRING { "schemaIDGUID" } SET { ` + "`0410ba7a96bfe60dd011a28500aa003049e2`" + ` } }
			} } }`, "LDAPMessage", "S-1-5-32-544|bf967aba-0de6-11d0-a285-00aa003049e2"},
		"methods": {krbError(`SEQUENCE { ` + paData("2", "") +
			paData("19", `SEQUENCE { SEQUENCE { [0] { INTEGER { 23 } } } }`) +
			paData("128", `SEQUENCE { [0] { BOOLEAN { TRUE } } }`) + ` }`), "KRB-ERROR",
			"KDC_ERR_PREAUTH_REQUIRED|METHOD-DATA|PA-ENC-TIMESTAMP|ETYPE-INFO2-ENTRY|rc4-hmac|include-pac"},
		"status": {krbError(paData("3", "`720000c00000000001000000`")), "KRB-ERROR",
			"KERB-ERROR-DATA|NTSTATUS 0xc0000072: STATUS_ACCOUNT_DISABLED"},
		"SNMPv3": {`SEQUENCE { INTEGER { 3 }
			SEQUENCE { INTEGER { 1 } INTEGER { 1500 } OCTET_STRING { "\x05" } INTEGER { 3 } }
			OCTET_STRING { SEQUENCE { OCTET_STRING { "\x80\x00\x00\x09\x01\xc0\x00\x02\x01" }
				INTEGER { 1 } INTEGER { 2 } OCTET_STRING { "ann" } OCTET_STRING {} OCTET_STRING {} } }
			SEQUENCE { OCTET_STRING {} OCTET_STRING {}
				` + snmpResponse("[APPLICATION 3 PRIMITIVE] { 9006102 }") + ` } }`,
			"SNMPv3Message",
			"authNoPriv, reportable|usm|msgUserName|enterprise 9, address 192.0.2.1|contextName|1 day, 1:01:01.02"},
	} {
		t.Run(name, func(t *testing.T) {
			d := codec.Inspect(assemble(c.text), codec.Options{})
			if d.Structure == nil {
				t.Fatal("it is not recognized")
			}
			Equal(t, d.Structure.Name, c.structure)
			for word := range strings.SplitSeq(c.words, "|") {
				Contains(t, labelLines(d), "\n"+word+"\n")
			}
			checkRoundTrips(t, d)
		})
	}
}

func TestPublicKerberosMessages(t *testing.T) {
	for _, row := range TSV(Public(t, "messages/expected.tsv")) {
		if strings.HasPrefix(row["file"], "krb-") {
			t.Run(row["file"], func(t *testing.T) {
				d := codec.Inspect(Public(t, "messages/"+row["file"]), codec.Options{})
				Equal(t, d.Structure.Name, row["structure"])
				for field := range strings.FieldsSeq(row["fields"]) {
					Contains(t, labelLines(d), "\n"+field+"\n")
				}
				checkRoundTrips(t, d)
			})
		}
	}
}

func TestOnlyAKnownMechanismHasBareBytes(t *testing.T) {
	for _, text := range []string{
		strings.Replace(krbToken, "1.2.840.113554.1.2.2", "1.2.3.4", 1),
		strings.Replace(krbToken, "[APPLICATION 0]", "[APPLICATION 1]", 1),
		strings.Replace(krbToken, "INTEGER { 14 }", "INTEGER {}", 1),
	} {
		Equal(t, ber.Parse(assemble(text)).Verdict, ber.Invalid)
	}
}

func TestATokenIsRepairedAroundItsID(t *testing.T) {
	loose := strings.Replace(krbToken, "[APPLICATION 14]", "[APPLICATION 14] long-form:3", 1)
	d, want := codec.Inspect(assemble(loose), codec.Options{}), assemble(krbToken)
	Equal(t, d.Verdict, ber.BER)
	Equal(t, Must(d.ToDER()), want)
	Equal(t, Must(d.ToExactDER()), want)
}

func TestAMissingFieldInATokensMessageIsAViolation(t *testing.T) {
	text := strings.Replace(krbToken, "[1] { INTEGER { 14 } }", "", 1)
	violations := codec.Inspect(assemble(text), codec.Options{}).Violations()
	Equal(t, len(violations), 1)
	Equal(t, violations[0].Path, "innerContextToken.msg-type")
}

func TestADamagedTokenKeepsItsBytes(t *testing.T) {
	for _, text := range []string{krbToken, spnegoToken(`[2] { OCTET_STRING { ` + krbToken + ` } }`)} {
		whole, random := assemble(text), Random()
		for i := 1; i < len(whole); i++ {
			changed := bytes.Clone(whole)
			changed[i] = byte(random.IntN(256))
			Equal(t, ber.Parse(whole[:i]).Verdict, ber.Invalid)
			for _, data := range [][]byte{whole[:i], changed} {
				d := codec.Inspect(data, codec.Options{})
				labelLines(d)
				d.Violations()
				Equal(t, assemble(Must(d.Text())), data)
			}
		}
	}
}

func TestAMessageIsFoundAfterItsTCPLengthPrefix(t *testing.T) {
	for _, text := range []string{krbAPReq, krbError("")} {
		message := assemble(text)
		framed := append(binary.BigEndian.AppendUint32(nil, uint32(len(message))), message...)
		for _, input := range []string{hex.EncodeToString(framed), base64.StdEncoding.EncodeToString(framed)} {
			conversion := codec.Convert(input, codec.Options{})
			Equal(t, conversion.Document.Bytes(), message)
			for _, finding := range conversion.Diagnostics {
				Equal(t, finding.Code, "length-prefix")
			}
		}
	}
}

func TestANegativeCounterIsShownUnsigned(t *testing.T) {
	for value, want := range map[string]string{
		"`4104f0000001`": "\n4026531841 as unsigned", "`4201c8`": "\n200 as unsigned",
		"`4608ffffffffffffffff`": "\n18446744073709551615 as unsigned", "`430180`": "\n0:00:01.28; 128 as unsigned",
	} {
		text := `SEQUENCE { INTEGER { 1 } OCTET_STRING { "public" } ` + snmpResponse(value) + ` }`
		Contains(t, labelLines(codec.Inspect(assemble(text), codec.Options{})), want)
	}
}
