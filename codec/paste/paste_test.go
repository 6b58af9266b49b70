package paste_test

import (
	"bytes"
	"encoding/base64"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"

	. "oidlab/codec/internal/testkit"
	"oidlab/codec/paste"
)

func Example() {
	reading, _ := paste.Read("new byte[] { 6, 3, 42, -122, 72 }")
	fmt.Printf("%x from %s\n", reading.Blocks[0].Bytes, reading.ReadAs)
	// Output: 06032a8648 from a list of numbers
}

func TestCases(t *testing.T) {
	for _, c := range Cases(t, "paste.jsonl", "") {
		if c.Hex != "" {
			readsAs(t, c.Form, c.Input, Hex(c.Hex))
		}
	}
	for text, want := range map[string]string{
		"00000000: 6162 6364 65                             abcde": "6162636465",
		"0000  61 62  ab":                        "6162",
		"0x6,0x3,0x55,0x4,0x3":                   "0603550403",
		"```text\n06 01 2a\n```":                 "06012a",
		"0603 55 04 03":                          "0603550403",
		"6:3:55:4:3":                             "0603550403",
		"#0603550403":                            "0603550403",
		"6 3 42 134 72":                          "06032a8648",
		"[06, 03, 55, 04, 03]":                   "0603550403",
		"let a: [u8; 2] = [0x05u8, 0u8];":        "0500",
		"byteArrayOf(0x86.toByte(), 1)":          "8601",
		`'\x06032a8648'::bytea`:                  "06032a8648",
		`"\006\003*\206H"`:                       "06032a8648",
		`b'BgMqhkg='`:                            "06032a8648",
		`{"kind": "cert", "der": "BgMqhkg="}`:    "06032a8648",
		"data:application/x;base64,BgMqhkg%3D":   "06032a8648",
		"SHA1 Fingerprint=06:03:2A":              "06032a",
		"06 03 ; OBJECT_ID (3 Bytes)\n|  2a 86":  "06032a86",
		"06 01 # it's (1 2)\n2a":                 "06012a",
		"０６\u00a0０３\u200b 2a":                    "06032a",
		"bytes.fromhex(‘06032a’)":                "06032a",
		"0x7ffe10:\t0x06\t0x01\n0x7ffe12:\t0x2a": "06012a",
	} {
		readsAs(t, "corner", text, Hex(want))
	}
}

func TestNearMissesGetTheirOwnCause(t *testing.T) {
	for text, want := range map[string][2]string{
		"060355040":                     {"odd-hex", "odd number of hex digits"},
		"06 3 55 04":                    {"odd-hex", ""},
		"06 03 5g 04 03":                {"stray-character", "'g'"},
		"{ 0x06, 0x03, 0x5g, 0x04 }":    {"stray-character", ""},
		"[6, 3, 420]":                   {"not-a-byte", "420"},
		"[6, 3, 42":                     {"unexpected-end", ""},
		"<Buffer 30 82 ... 9 more>":     {"cut-short", "left out"},
		`b'\x06\x03`:                    {"cut-short", "never closed"},
		`\x06\x03ab\x01`:                {"stray-character", "quotes"},
		"0000: 06 03\n0010: 2a":         {"bad-dump", "line is missing"},
		"0000: 06 03 2g 86":             {"bad-dump", ""},
		"00000000  00 00\n*\nffffffff0": {"limit", "128 MiB"},
		"MIIBIjANBgkqhkiG9w0BAQEFAAOCA": {"bad-base64", "cut short"},
		"this is not any kind of bytes": {"unrecognized", ""},
		" \n":                           {"empty", ""},
	} {
		Fails(t, Err(paste.Read(text)), want[0], want[1])
	}
	Fails(t, Err(paste.Read(`{"format":"oidlab-document","version":1,"hex":"050"}`)), "odd-hex", "")
}

// samples has a real certificate, bytes whose text looks like hex, runs that dumps abbreviate, and every short length.
func samples(t *testing.T) [][]byte {
	random := Random()
	all := [][]byte{
		NewPKI(t).Certificate(), []byte(strings.Repeat("ab cd 0123 ef45 ", 4) + "12 34"), []byte("0123456789abcdef0123456789abcdefdead"),
		slices.Concat([]byte("start"), make([]byte, 300), []byte("| >x< * # ; 'end")), make([]byte, 64),
	}
	for size := 1; size <= 34; size += 3 {
		all = append(all, RandomBytes(random, size))
	}
	return all
}

func TestDumpsOfTheRealTools(t *testing.T) {
	for _, data := range samples(t) {
		for _, command := range []string{
			"xxd", "xxd -u", "xxd -g1", "xxd -g4 -c32", "xxd -c7", "xxd -a", "xxd -d", "xxd -b", "xxd -p", "xxd -p -c11", "xxd -i", "xxd -o 4096",
			"hexdump", "hexdump -C", "hexdump -Cv", "hexdump -x", "hexdump -b", "od", "od -tx1", "od -Ax -tx1z", "od -Ad -tx1", "od -tx4", "od -An -v -tx1",
			"base64", "base64 -w0", "base64 -w20", "openssl base64",
		} {
			words := strings.Fields(command)
			text := string(Run(t, "", data, words[0], words[1:]...))
			if strings.Contains(command, "base64") && regexp.MustCompile(`^[0-9a-fA-F\s]*$`).MatchString(text) {
				continue // It is hex as well.
			}
			readsAs(t, command, text, data)
			readsAs(t, command+" with CRLF", strings.ReplaceAll(text, "\n", "\r\n"), data)
			if strings.HasPrefix(text, "0000") && command != "xxd -p" && command != "xxd -p -c11" {
				readsAs(t, command+" after a prompt", "$ "+command+" file\n"+text, data)
			}
		}
		readsAs(t, "Go's hex.Dump", hex.Dump(data), data)
	}
	certificate := samples(t)[0]
	readsAs(t, "xxd -e", string(Run(t, "", certificate[:63], "xxd", "-e")), certificate[:63])
	_, dump, _ := strings.Cut(string(Run(t, "", Wrap(4, certificate), "openssl", "asn1parse", "-inform", "DER", "-dump")), "\n")
	readsAs(t, "openssl asn1parse -dump", dump, certificate)
	readsAs(t, "openssl asn1parse", string(Run(t, "", Wrap(4, certificate), "openssl", "asn1parse", "-inform", "DER")), certificate)
}

// dumpLike imitates tools that cannot be run here. gap stands after the eighth byte, and middle in the text column.
func dumpLike(data []byte, head, digits, gap, middle string) string {
	return eachRow(data, func(offset int, row []byte) string {
		var left, right string
		for i, b := range row {
			if i == 8 {
				left, right = left+gap, right+middle
			}
			if left += fmt.Sprintf(digits, b) + " "; b < ' ' || b > 'z' {
				b = '.'
			}
			right += string(rune(b))
		}
		return fmt.Sprintf(head+"%-*s  %s", offset, 48+len(gap), left, right)
	})
}

func joinBytes(data []byte, format, separator string, signed bool) string {
	var items []string
	for i, b := range data {
		item := fmt.Sprintf(format, b)
		if signed {
			item = fmt.Sprintf(format, int8(b))
		}
		if i%13 == 12 {
			item = "\n  " + item
		}
		items = append(items, item)
	}
	return strings.Join(items, separator)
}

func wrapAt(text string, width int, lineEnd string) string {
	return regexp.MustCompile(fmt.Sprintf(".{%d}", width)).ReplaceAllString(text, "${0}"+lineEnd)
}

func TestEveryFormAtRealSize(t *testing.T) {
	for _, data := range samples(t) {
		if len(data) < 16 || data[0] == 0 {
			continue
		}
		encoded := base64.StdEncoding.EncodeToString(data)
		block := PEM("X509 CRL", data)
		eachLine := func(before, after string) string {
			return before + strings.ReplaceAll(strings.TrimSpace(block), "\n", after+"\n"+before) + after
		}
		forms := map[string]string{
			"Wireshark":              dumpLike(data, "%04x   ", "%02x", "", ""),
			"older Wireshark":        dumpLike(data, "%04x  ", "%02x", " ", " "),
			"keytool":                "KeyIdentifier [\n" + dumpLike(data, "%04X: ", "%02X", "  ", "") + "]\n",
			"certutil":               dumpLike(data, "%04x\t", "%02x", " ", ""),
			"Format-Hex":             "   Path: C:\\a\n\n   00 01 02 03\n\n" + dumpLike(data, "%08X   ", "%02X", "", ""),
			"hex, an odd width":      wrapAt(hex.EncodeToString(data), 61, "\n"),
			"colon hex":              "Modulus:\n" + joinBytes(data, "%02x", ":", false),
			"BitConverter":           joinBytes(data, "%02X", "-", false),
			"LDAP filter":            formatEach(data, `\%02x`),
			"C":                      "static const uint8_t der[99] = { // bytes\n" + joinBytes(data, "%#02x", ", ", false) + ",\n};\nint n = 99;",
			"C string":               `char *s = "` + strings.ReplaceAll(joinBytes(data, `\x%02x`, "", false), "\n  ", "\" \\\n\"") + `";`,
			"Java":                   "[" + joinBytes(data, "%d", ", ", true) + "]",
			"Java casts":             "new byte[]{" + joinBytes(data, "(byte) 0x%02X", ",", false) + "}",
			"Go %v":                  fmt.Sprintf("%v", data),
			"Go %#v":                 fmt.Sprintf("%#v", data),
			"Rust {:02x?}":           "[" + joinBytes(data, "%02x", ", ", false) + "]",
			"Node":                   fmt.Sprintf("<Buffer % x>", data),
			"Base64url":              base64.RawURLEncoding.EncodeToString(data),
			"Base64, URL-encoded":    url.QueryEscape(encoded),
			"Base64 in Java strings": `String s = "` + wrapAt(encoded, 40, "\" +\n  \"") + `";`,
			"LDIF":                   "dn: cn=a\ncn: a\n" + wrapAt("userCertificate;binary:: "+encoded, 19, "\n ") + "\nsn: b\n",
			"PEM in YAML":            "key: |\n" + eachLine("    ", ""),
			"PEM in mail":            "He wrote:\n" + eachLine("> > ", ""),
			"PEM in a comment":       eachLine("// ", ""),
			"PEM in a diff":          eachLine("+", ""),
			"PEM in Java":            eachLine(`  "`, `\n" +`),
			"PEM in Python":          eachLine(`b'`, `\n'`),
			"PEM in JSON":            strings.ReplaceAll(string(Must(json.Marshal(map[string]string{"pem": block}))), "/", `\/`),
			"PEM in JSON in JSON":    string(Must(json.Marshal(string(Must(json.Marshal(block)))))),
			"PEM on one line":        strings.ReplaceAll(block, "\n", " "),
			"PEM in a query":         url.QueryEscape(block),
			"PEM in a path":          url.PathEscape(block),
			"PEM from a word editor": strings.ReplaceAll(strings.ReplaceAll(block, "-----", "—–-"), " ", "\u00a0"),
		}
		if !bytes.ContainsFunc(data, func(r rune) bool { return r < 10 || r%16 > 9 }) {
			delete(forms, "Rust {:02x?}") // It is decimal as well.
		}
		if !bytes.Equal(data, bytes.ToValidUTF8(data, nil)) {
			forms["Python"] = string(Run(t, "", data, "python3", "-c", "import sys, pprint; pprint.pprint(sys.stdin.buffer.read())"))
		}
		for form, text := range forms {
			readsAs(t, form, text, data)
		}
	}
}

const bundle = "Zertifikate für Köln\n-----BEGIN ONE-----\nBgOINwM=\n-----END ONE-----\n-----BEGIN TWO-----\nBgNV\nBAM=\n-----END TWO-----\n"

func TestEveryEncodingGivesTheSameBlocks(t *testing.T) {
	want := []paste.Block{{Label: "ONE", Bytes: Hex("0603883703")}, {Label: "TWO", Bytes: Hex("0603550403")}}
	for _, file := range Encodings(bundle) {
		Equal(t, Must(paste.ReadFile(file)).Blocks, want)
	}
}

func TestAWindows1252ByteInUTF8IsDecodedAlone(t *testing.T) {
	text, _, _ := paste.DecodeText([]byte("Müller and Söhne, \x80 5"))
	Equal(t, text, "Müller and Söhne, € 5")
}

func TestADamagedBlockKeepsItsPlace(t *testing.T) {
	const encrypted = "-----BEGIN RSA PRIVATE KEY-----\nProc-Type: 4,ENCRYPTED\nDEK-Info: AES-128-CBC,00\n\nAAAA\n-----END RSA PRIVATE KEY-----\n"
	text := "\u200b-----BEGIN A-----\nBg!V\n-----END A-----\n-----BEGIN B-----\nBgNV\n" + encrypted + bundle
	blocks := Must(paste.Read(text)).Blocks
	Equal(t, text[Fails(t, blocks[0].Err, "stray-character", "").Offset], '!')
	Fails(t, blocks[1].Err, "bad-pem", "no END")
	Fails(t, blocks[2].Err, "encrypted", "encrypted")
	Equal(t, blocks[4], paste.Block{Label: "TWO", Bytes: Hex("0603550403")})
	Fails(t, Err(paste.Read(encrypted)), "encrypted", "")
}

func TestBinaryIsNeverTakenForText(t *testing.T) {
	printable := Wrap(0x30, Wrap(0x41, []byte(strings.Repeat("text ", 9))))
	for _, data := range [][]byte{
		printable, Wrap(0x0c, []byte(strings.Repeat("0603550403", 4))), Wrap(0x04, []byte(bundle)), Wrap(0x30, Wrap(0x16, []byte(bundle))),
		Hex("1e0400410042"), Hex("2a864886f70d"), Hex("0d0a4142434445464748494a"), Wrap(0x43, []byte(strings.Repeat("! ", 20))),
	} {
		Equal(t, Must(paste.ReadFile(data)).Blocks[0].Bytes, data)
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range Cases(f, "paste.jsonl", "") {
		f.Add([]byte(c.Input))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		kept := bytes.Clone(data)
		if reading, err := paste.ReadFile(data); err == nil {
			Equal(t, len(reading.Blocks) > 0 && reading.ReadAs != "", true)
		}
		Equal(t, data, kept)
		if len(data) > 0 {
			readsAs(t, "dump", hex.Dump(data), data)
		}
	})
}
