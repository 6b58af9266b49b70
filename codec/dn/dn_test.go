package dn_test

import (
	"cmp"
	"crypto/x509"
	"encoding/pem"
	"fmt"
	"strings"
	"testing"

	"oidlab/codec/ber"
	"oidlab/codec/dn"
	. "oidlab/codec/internal/testkit"
)

func Example() {
	der, _ := dn.Encode("/C=US/CN=a", dn.Options{})
	fmt.Printf("%x\n", der)
	fmt.Println(dn.Decode(der))
	// Output:
	// 3019310b3009060355040613025553310a30080603550403130161
	// CN=a,C=US <nil>
}

func encode(text string) ([]byte, error) { return dn.Encode(text, dn.Options{}) }

func TestWorkedExample(t *testing.T) {
	for _, c := range Cases(t, "worked-examples.jsonl", "name") {
		Equal(t, Must(encode(c.Input)), Hex(c.Hex))
		Equal(t, Must(dn.Decode(Hex(c.Hex))), c.Input)
	}
}

func TestStrings(t *testing.T) {
	for input, want := range map[string]string{
		// RFC 4514 section 4.
		`UID=jsmith,DC=example,DC=net`:           "",
		`OU=Sales+CN=J.  Smith,DC=example`:       "",
		`CN=James \"Jim\" Smith\, III,DC=net`:    "",
		`CN=Before\0dAfter`:                      `CN=Before\0DAfter`,
		`1.3.6.1.4.1.1466.0=#04024869,DC=com`:    "",
		`CN=Lu\C4\8Di\C4\87`:                     "CN=Lučić",
		``:                                       "",
		`CN=\ \#a=b\ ,O=\#,L=`:                   `CN=\ #a=b\ ,O=\#,L=`,
		` cn = a b ; OID.2.5.4.10="x, y" `:       `CN=a b,O=x\, y`,
		"CN=a,\n  O=b\n":                         "CN=a,O=b",
		`CN=#0c0161`:                             "CN=a",
		`2.999=a`:                                "2.999=#130161",
		"CN=a\u202eb":                            `CN=a\E2\80\AEb`,
		`/O=A\/B, C/CN=http://x/y+UID=\xC3\xA9/`: `UID=é+CN=http://x/y,O=A/B\, C`,
	} {
		EqualFor(t, input, Must(dn.Decode(Must(encode(input)))), cmp.Or(want, input))
	}
}

func TestStringTypes(t *testing.T) {
	types := func(options dn.Options) (tags []string) {
		doc := ber.Parse(Must(dn.Encode("/C=US/O=Plain/OU=a_b/DC=x/E=a@b", options)))
		for i := 4; i < doc.Len(); i += 4 {
			tags = append(tags, strings.TrimSuffix(doc.Element(i).TagName(), "String"))
		}
		return tags
	}
	Equal(t, types(dn.Options{}), []string{"Printable", "Printable", "UTF8", "IA5", "IA5"})
	Equal(t, types(dn.Options{UTF8: true}), []string{"Printable", "UTF8", "UTF8", "IA5", "IA5"})
}

func TestAgreesWithOpenSSL(t *testing.T) {
	const subject = `/C=DE/DC=test/O=Müller,Söhne/CN=b+UID=a/serialNumber=7/emailAddress=a@example.test`
	block, _ := pem.Decode(NewPKI(t).OpenSSL("req -new -key key.pem -utf8 -subj " + subject))
	Equal(t, Must(dn.Encode(subject, dn.Options{UTF8: true})), Must(x509.ParseCertificateRequest(block.Bytes)).RawSubject)
}

func TestErrors(t *testing.T) {
	for _, c := range []struct {
		input, code string
		offset      int
	}{
		{"O=Example, Inc.,C=US", "bad-name", 11},
		{"CN=a,", "unexpected-end", 5},
		{"CN=a,,O=b", "stray-character", 5},
		{"XX=a", "unknown-name", 0},
		{"1.40=a", "second-arc-range", 2},
		{`CN=a\`, "bad-name", 4},
		{`CN=\zz`, "bad-name", 3},
		{`CN=\ff`, "alphabet", 3},
		{"CN=a<b", "bad-name", 4},
		{"CN=a\nCN=b", "bad-name", 4},
		{"CN=#0", "odd-hex", 4},
		{"CN=#0c05", "bad-name", 3},
		{"DC=é", "alphabet", 3},
	} {
		Equal(t, Fails(t, Err(encode(c.input)), c.code, "").Offset, c.offset)
	}
	Fails(t, Err(dn.Decode(Hex("30023000"))), "wrong-tag", "SET")
	Fails(t, Err(dn.Decode(Hex("30023100"))), "bad-name", "at least one")
	Fails(t, Err(dn.Decode(Hex("30073105300306012a"))), "bad-name", "one value")
}

func FuzzName(f *testing.F) {
	f.Add(`CN=a\,b+UID=#0500,2.999="x"`)
	f.Add(`/C=US/O=\x41`)
	f.Fuzz(func(t *testing.T, text string) {
		der, err := encode(text)
		if err != nil {
			return
		}
		// The first pass settles string types, and with them the order in a SET.
		once := Must(encode(Must(dn.Decode(der))))
		Equal(t, Must(encode(Must(dn.Decode(once)))), once)
	})
}
