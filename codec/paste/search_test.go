package paste_test

import (
	"bytes"
	"encoding/base64"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"mime/quotedprintable"
	"net/url"
	"slices"
	"strings"
	"testing"

	"oidlab/codec/diag"
	"oidlab/codec/internal/detect/search"
	. "oidlab/codec/internal/testkit"
	"oidlab/codec/paste"
)

var b64 = base64.StdEncoding.EncodeToString

func pemOf(data []byte) string { return PEM("CERTIFICATE", data) }

// lines cuts text at a width, and puts each part into format. A "%N" there is the line's number.
func lines(text string, width int, format string) string {
	var out strings.Builder
	for n := 0; text != ""; n++ {
		cut := min(width, len(text))
		fmt.Fprintf(&out, strings.ReplaceAll(format, "%N", fmt.Sprint(n+7)), text[:cut])
		text = text[cut:]
	}
	return out.String()
}

func formatEach(data []byte, format string) string {
	var out strings.Builder
	for _, b := range data {
		fmt.Fprintf(&out, format, b)
	}
	return out.String()
}

func registryBlob(data []byte) []byte {
	return slices.Concat(Hex("03000000 01000000 04000000 3ae119f8 20000000 01000000 40010000"), data)
}

// wrappers returns, by name, files and messages that hold data in some encoding.
func wrappers(data []byte) map[string]string {
	text, digits, pemText := b64(data), hex.EncodeToString(data), pemOf(data)
	var mail bytes.Buffer
	writer := quotedprintable.NewWriter(&mail)
	Must(writer.Write([]byte("the value: " + text)))
	_ = writer.Close()
	entities := strings.NewReplacer("+", "&#43;", "/", "&#x2F;", "=", "&#61;")
	escapes := strings.NewReplacer("+", `\u002B`, "/", `\/`, "=", `\u003d`)
	jwt := base64.RawURLEncoding.EncodeToString([]byte(`{"alg":"ES256","x5c":["` + text + `"]}`))
	const syslog = "Dec 20 04:23:%N gateway01 charon[1234]: "
	const traced = "2026-12-20T04:23:24.%NZ DEBUG 3f2b8c1e-aaaa-4bbb-8ccc-0123456789ab com/example/TlsHandler "
	return map[string]string{
		"YAML block":  "tls:\n  ca: |\n" + lines(text, 64, "    %s\n") + "  kind: x\nname: test\n",
		"YAML flow":   "tls: {name: a, ca: " + text + ", port: 443}",
		"YAML binary": "ca: !!binary >-\n" + lines(text, 76, "  %s\n") + "next: 1",
		"kubeconfig": "- cluster:\n    certificate-authority-data: " + b64([]byte(pemText)) +
			"\n    server: https://a\n",
		"wrapped secret": "data:\n  tls.crt: |\n" + lines(b64([]byte(pemText)), 76, "    %s\n") +
			"type: Opaque\n",
		"three layers":  "v: " + b64([]byte(b64([]byte(pemText)))),
		"PEM in UTF-16": "v: " + b64([]byte("\xff\xfe"+formatEach([]byte(pemText), "%c\x00"))),
		"XML":           `<K use="signing"><ds:Cert Id="a">` + lines(text, 76, "%s&#13;\n") + "</ds:Cert></K>",
		"XML entities":  "<a>" + entities.Replace(text) + "</a>",
		"XML in XML":    "<a>&lt;b&gt;" + lines(text, 64, "%s&amp;#xD;") + "&lt;/b&gt;</a>",
		"plist": "<key>PayloadContent</key>\n<data>\n" + lines(text, 52, "\t%s\n") +
			"</data>\n<key>B</key>",
		"HTML":                "<p>" + lines(text, 64, "%s<br>\n") + "</p>",
		"HTML rows":           "<table>\n" + lines(text, 64, "<tr><td>%s</td></tr>\n") + "</table>",
		"JSON":                `{"kid":"Zm9vYmFyMTIzNDU2Nzg5MEFC","x5c":["` + escapes.Replace(text) + `"],"use":"sig"}`,
		"JSON with line ends": `{"id": 1, "der": "` + lines(text, 64, `%s\r\n`) + `"}`,
		"JSON in JSON":        string(Must(json.Marshal(`{"der": "` + lines(text, 64, `%s\n`) + `"}`))),
		"JSON lines":          "{\"der\": [\n" + lines(text, 64, " \"%s\",\n") + "]}",
		"JSON log":            lines(text, 64, `{"ts":17000%N,"msg":"%s","level":"info"}`+"\n"),
		".env":                "HOST=a\nCERT=" + text + "\nPORT=443\n",
		"properties":          "cert=" + lines(text, 60, "%s\\\n    ") + "\nnext=1",
		"Client-Cert":         "GET / HTTP/1.1\r\nClient-Cert: :" + text + ":\r\nHost: a\r\n",
		"folded header":       "X-Cert: " + lines(text, 64, "%s\t") + "\r\nHost: a\r\n",
		"one word before":     "Cert " + text,
		"query":               "https://a.example/x?id=1&cert=" + url.QueryEscape(text) + "&b=2",
		"query twice":         "https://a.example/x?to=" + url.QueryEscape("/y?c="+url.QueryEscape(text)),
		"OCSP path":           "GET http://ocsp.example/ca1/" + url.PathEscape(text) + " HTTP/1.1",
		"zone":                "s._domainkey IN TXT ( " + lines("v=DKIM1; k=rsa; p="+text, 255, `"%s" `) + ") ; key\n",
		"zone, short strings": "s IN TXT (\n" + lines("v=DKIM1; k=rsa; p="+text, 21, "\t\"%s\"\n") + ")",
		"TLSA":                "_443._tcp.a. 300 IN TLSA 3 0 0 " + lines(digits, 56, "%s ") + "\n",
		"JWT":                 "Authorization: Bearer " + jwt + ".eyJzdWIiOiIxIn0.c2lnbmF0dXJl",
		"MIME": "--b1\r\nContent-Type: image/png\r\n\r\n" + lines(b64(RandomBytes(Random(), 570)), 76, "%s\r\n") +
			"\r\n--b1\r\nContent-Type: a/b; name=\"smime.p7s\"\r\n\r\n" + lines(text, 76, "%s\r\n") + "\r\n--b1--\r\n",
		"quoted-printable": mail.String(),
		"quoted mail":      "Ann wrote:\n" + lines(text, 64, "> > %s\n") + "> >\n> Thanks a lot\n",
		"diff":             "@@ -0,0 +1 @@\n" + lines(text, 64, "+%s\n"),
		"numbered lines":   lines(text, 64, "  %N\t%s\n"),
		"PowerShell": "Get-Item a\r\n# SIG # Begin signature block\r\n" + lines(text, 64, "# %s\r\n") +
			"# SIG # End signature block",
		"VBScript": "'' SIG '' Begin signature block\r\n" + lines(text, 44, "'' SIG '' %s\r\n") +
			"'' SIG '' End signature block",
		"signed XML": "<!-- SIG # Begin signature block -->\n" + lines(text, 64, "<!-- %s -->\n") +
			"<!-- SIG # End -->",
		"batch":     "@echo off\n" + lines(text, 64, "echo %s>> a.b64\n") + "certutil -decode a.b64 a\n",
		"Terraform": "resource \"a\" \"b\" {\n  data = <<-EOT\n" + lines(text, 64, "  %s\n") + "  EOT\n}\n",
		"Java": "import a.b;\nString s = \"\"\n" + lines(text, 70, "  + \"%s\"\n") +
			";\nString t = \"testing\";",
		"StringBuilder": lines(text, 60, "sb.append(\"%s\");\n"),
		"Go":            "import \"testing\"\nconst c = `\n" + lines(text, 64, "%s\n") + "`\n",
		"Python":        "c = (\n" + lines(text, 60, "    b'%s'\n") + ")\nprint('done')",
		"Visual Basic":  "c = " + lines(text, 60, "\"%s\" & _\r\n") + `""`,
		"SQL":           "INSERT INTO t VALUES (1, 'name', " + lines(text, 60, "'%s' ||\n") + "'');",
		"SQL hex":       "INSERT INTO t VALUES (1, 0x" + digits + ", 30);",
		"psql":          " id | der\n----+----\n  1 | \\x" + digits + "\n(1 row)\n",
		"Juniper": "security {\n  local {\n    a {\n      \"" + lines(text, 64, `%s\n`) +
			"\"; ## SECRET-DATA\n",
		"Cisco":            " certificate ca 01\n" + lines(lines(digits, 8, "%s "), 72, "  %s\n") + "  \tquit\n",
		"syslog":           syslog + "received:\n" + lines(text, 64, syslog+"%s\n") + syslog + "done\n",
		"syslog, escaped":  syslog + "got#012" + lines(text, 64, "%s#012") + "done",
		"syslog of PEM":    syslog + strings.Join(strings.Split(strings.TrimSpace(pemText), "\n"), "\n"+syslog),
		"INFO before PEM":  "INFO " + strings.Join(strings.Split(strings.TrimSpace(pemText), "\n"), "\nINFO "),
		"log with IDs":     lines(text, 64, traced+"%s\n"),
		"syslog of hex":    lines(formatEach(data, "%02X "), 48, syslog+"%s\n") + syslog + "done\n",
		"log of plain hex": lines(digits, 64, traced+"%s\n"),
		"log of colon hex": lines(formatEach(data, "%02x:"), 45, "12:00:%N rx %s\n"),
		"log of numbers":   lines(formatEach(data, "%3d, "), 60, syslog+"%s\n"),
		"log of one array": fmt.Sprintf("12:00:01 got 48 bytes: %d from 10.0.0.1", data),
		"assembler":        "cert:\n" + lines(formatEach(data, "0x%02x, "), 48, "\t.byte %s\n") + "\t.size cert, 12\n",
		"PDF":              "<< /ByteRange [0 10 20 30] /Contents <" + digits + strings.Repeat("00", 200) + "> >>",
		"Base64 of hex":    "v = " + b64([]byte(digits)) + " # note",
		"hex of Base64":    "<v>" + hex.EncodeToString([]byte(text)) + "</v>",
		"percent escapes":  "a?x=" + formatEach(data, "%%%02X") + "&y=1",
		"LDAP filter":      "(userCertificate=" + formatEach(data, `\%02x`) + ")",
		"YAML numbers":     "der:\n" + formatEach(data, "  - %d\n") + "next: 1",
		"page break": "as follows:\n" + lines(text[:192], 64, "   %s\n") +
			"\nAnn   Informational   [Page 2]\n\f\nDraft   May\n\n" +
			lines(text[192:], 64, "   %s\n"),
		"CSV":            "id,cert,ok\n1," + text + ",true\n",
		"Markdown":       "| a | `" + text + "` |\n",
		"groups of four": "The value is\n" + lines(lines(text, 4, "%s "), 60, "%s\n") + "\nRegards, Ann",
		".reg": "Windows Registry Editor Version 5.00\r\n\r\n[HKEY_A\\B]\r\n\"Blob\"=hex:" +
			strings.TrimSuffix(lines(formatEach(registryBlob(data), "%02x,"), 75, "%s\\\r\n  "), ",\\\r\n  ") + "\r\n",
		"blob in XML": "<Blob>" + lines(b64(registryBlob(data)), 76, "%s\n") + "</Blob>",
	}
}

// signedValue returns a value whose last bytes are opaque, so that BER structure cannot reveal a wrong one.
func signedValue(size int) []byte {
	algorithm := Wrap(0x30, Hex("06092a864886f70d01010b 0500"))
	return Wrap(0x30, Wrap(0x30, Hex("a003020102 020107"), algorithm), algorithm, Wrap(3, []byte{0},
		RandomBytes(Random(), size)))
}

func TestAValueIsFoundInAnyWrapper(t *testing.T) {
	pki := NewPKI(t)
	values := [][]byte{pki.Certificate(), pki.CRL(), pki.StreamedCMS(),
		pki.OpenSSL("rsa -in key.pem -RSAPublicKey_out -outform DER")}
	for size := 200; size < 260; size++ { // Every length of a last line.
		values = append(values, signedValue(size))
	}
	failed := map[string]bool{} // Each wrapper is reported once.
	for _, data := range values {
		for name, text := range wrappers(data) {
			reading, err := paste.Read(text)
			isFound := err == nil && len(reading.Blocks) == 1 && bytes.Equal(reading.Blocks[0].Bytes, data)
			if !isFound && !failed[name] {
				failed[name] = true
				t.Errorf("%s of %d bytes: %v; %s, %d blocks; ends %q", name, len(data), err, reading.ReadAs,
					len(reading.Blocks), text[max(0, len(text)-90):])
			}
		}
	}
}

func TestACutValueIsDamagedAndNeverCompletedByItsWrapper(t *testing.T) {
	failed := map[string]bool{}
	for size := 200; size < 203; size++ {
		data := signedValue(size)
		for cut := 1; cut < 100; cut += 1 + cut/12 {
			for name, text := range wrappers(data[:len(data)-cut]) {
				readings, err := paste.ReadAll(text)
				if err != nil && !failed[name] {
					failed[name] = true
					t.Errorf("%s, less %d: %v", name, cut, err)
				}
				if err != nil || name == "PDF" { // Its zeros cannot be told from the value's.
					continue
				}
				for _, block := range readings[0].Blocks {
					if block.Err == nil && search.IsWhole(block.Bytes) && !failed[name] {
						failed[name] = true
						t.Errorf("%s, less %d: whole; ends %q", name, cut, text[max(0, len(text)-90):])
					}
				}
			}
		}
	}
	text := "a: " + b64(signedValue(200)[:150]) + "\nb: " + b64(signedValue(201))
	blocks := Must(paste.Read(text)).Blocks
	Equal(t, Fails(t, blocks[0].Err, "damaged", "cut short").Offset, 3)
	Equal(t, blocks[1], paste.Block{Label: "b", Bytes: signedValue(201)})
	for size := 200; size < 203; size++ {
		whole := b64(signedValue(size))
		Fails(t, Err(paste.Read("<a>"+whole[:250]+"Q"+whole[250:]+"</a>")), "damaged", "left over")
		Fails(t, Err(paste.Read("<a>"+whole[:250]+whole[251:]+"</a>")), "damaged", "")
	}
}

func labels(text string) string {
	var all []string
	for _, block := range Must(paste.Read(text)).Blocks {
		all = append(all, block.Label)
	}
	return strings.Join(all, " ")
}

func TestMatchesAreLabelled(t *testing.T) {
	data := signedValue(200)
	for name, want := range map[string]string{
		"YAML block": "ca", "kubeconfig": "certificate-authority-data", "XML": "Cert", "plist": "PayloadContent",
		"JSON": "x5c",
		".env": "CERT", "Client-Cert": "Client-Cert", "query": "cert", "zone": "p", "MIME": "smime.p7s", ".reg": "Blob",
	} {
		EqualFor(t, name, labels(wrappers(data)[name]), want)
	}
	for size := 200; size < 203; size++ {
		one, chain := b64(signedValue(size)), b64([]byte(pemOf(signedValue(size))+pemOf(data)))
		Equal(t, labels("a.crt: "+chain+"\nb.crt: "+chain+"\n"), "a.crt a.crt b.crt b.crt")
		Equal(t, labels("x5c:\n- "+one+"\n- "+one+"\n"), "x5c x5c")
		Equal(t, labels("other: "+one+"\n"+pemOf(data)), "CERTIFICATE other")
	}
}

func TestSpansAndMarks(t *testing.T) {
	value := b64(signedValue(200))
	for _, text := range []string{"“Köln”\u200b <a>" + value + "</a>", "“Köln”\u200b x = '" + value + "'"} {
		reading := Must(paste.Read(text))
		Equal(t, strings.Trim(text[reading.Spans[0].Start:reading.Spans[0].End], "'"), value)
	}
	for text, want := range map[string]bool{
		pemOf(signedValue(9)): true, "a:: BgNVBAM=": true, `b'\x06\x01*'`: true, "data:a/b;base64,BgNVBAM=": true,
		"BgNV": false,
	} {
		Equal(t, Must(paste.Read(text)).Marked, want)
	}
}

func TestASignatureInAReportIsFoundButNotMarked(t *testing.T) {
	pki := NewPKI(t)
	pki.OpenSSL("req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout ec.key -out ec.pem -subj /CN=a")
	Equal(t, Must(paste.Read(string(pki.OpenSSL("x509 -in ec.pem -text -noout")))).Marked, false)
	Equal(t, labels(string(pki.OpenSSL("x509 -in ec.pem -text"))), "CERTIFICATE")
}

func TestManyStringsThatAreNotBytesMeetNoLimit(t *testing.T) {
	Fails(t, Err(paste.Read(strings.Repeat("\"a, b\",x\n", 250_001))), "unrecognized", "")
}

func TestAnApostropheOpensNoString(t *testing.T) {
	readsAs(t, "a log", `it's here: b'\x06\x03U\x04\x03'`, Hex("0603550403"))
}

func TestWordsInQuotesAreNotBytes(t *testing.T) {
	for _, text := range []string{
		`import "testing"`, `<a use="signing">`, `header["Pragma"] = "none"`, `import "encoding/base32/internal"`,
		`{"class": "AbstractSingletonProxyFactoryBean"}`, `say("face")`, "\t\"io\"\n\t\"os\"", "attr  Attr",
	} {
		Fails(t, Err(paste.Read(text)), "unrecognized", "")
	}
	notes := Must(paste.Read(`The build failed at noon, and the log names the commit "3ae119f8" as its cause.`)).Notes
	Equal(t, []any{notes[0].Code, notes[0].Severity}, []any{"unexplained", diag.SeverityWarning})
}

func TestNothingIsFoundInNoise(t *testing.T) {
	random := Random()
	for range 200 {
		noise := RandomBytes(random, 300)
		noise[0] = []byte{0x30, 0x60, 0xa0, 0x04}[random.IntN(4)]
		for name, text := range wrappers(noise) {
			if matches := search.Text(text); matches != nil {
				t.Fatalf("%s: %x", name, matches[0].Bytes)
			}
		}
	}
	Equal(t, len(search.Bytes(RandomBytes(random, 4<<20))), 0)
}

func TestSignedMailAndScripts(t *testing.T) {
	script := Must(paste.ReadFile(Public(t, "messages/made-signed.ps1")))
	Equal(t, script.Blocks[0].Bytes, Public(t, "messages/authenticode-catfiletest.cat"))
	for _, name := range []string{"UserNoticeQualifierTest15", "ValidDSASignaturesTest4"} {
		mail := Public(t, "messages/pkits-Signed"+name+".eml")
		_, part, _ := strings.Cut(strings.ReplaceAll(string(mail), "\r", ""), "filename=\"smime.p7s\"\n\n")
		part, _, _ = strings.Cut(part, "--")
		want := Must(base64.StdEncoding.DecodeString(part))
		Equal(t, Must(paste.ReadFile(mail)).Blocks, []paste.Block{{Label: "smime.p7s", Bytes: want}})
	}
}

func TestFindInBytes(t *testing.T) {
	data := signedValue(300)
	isKnown := func(value []byte) bool { return bytes.Equal(value, data) }
	for _, c := range []struct {
		input []byte
		note  string
	}{
		{registryBlob(data), "left out 28 bytes before"},
		{slices.Concat(data, make([]byte, 7)), "7 bytes of padding after"},
		{slices.Concat(data, []byte("\n")), "1 byte of padding after"},
		{slices.Concat(data, []byte("more")), "left out 4 bytes after"},
		{[]byte(pemOf(data)), "decoded in turn"},
		{[]byte(b64([]byte(pemOf(data)))), "decoded in turn"},
		{[]byte("\x00\x01\x02" + pemOf(data) + "\x00"), "decoded in turn"},
	} {
		reading, ok := paste.FindInBytes(c.input, isKnown)
		Equal(t, ok, true)
		Equal(t, reading.Blocks[0].Bytes, data)
		Contains(t, reading.Notes[0].Message, c.note)
	}
	layered := []byte(pemOf(data))
	for range search.MaxLayers - 1 {
		layered = []byte(b64(layered))
	}
	outer := Wrap(0x30, data, data)
	for _, input := range [][]byte{data, outer, outer[:len(outer)-1], registryBlob(signedValue(299)), layered, nil} {
		_, ok := paste.FindInBytes(input, isKnown)
		Equal(t, ok, false)
	}
}

func TestWhatIsNotASN1IsNamed(t *testing.T) {
	sshKey := b64(slices.Concat([]byte("\x00\x00\x00\x0bssh-ed25519\x00\x00\x00\x20"), RandomBytes(Random(), 32)))
	for text, want := range map[string]string{
		"ssh-ed25519 " + sshKey + " ann@example":                                    "an OpenSSH public key",
		"ssh-ed25519 " + sshKey:                                                     "an OpenSSH public key",
		"Authorization: Negotiate TlRMTVNTUAABAAAAB4IIogAAAAAAAAAAAAAAAAAAAAA=":     "an NTLM token",
		"eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiIxIn0.c2lnbmF0dXJl":                         "JWT",
		`{"kty":"OKP","crv":"Ed25519","x":"` + sshKey[24:] + `"}`:                   "JWK",
		"PuTTY-User-Key-File-3: ssh-ed25519\nPublic-Lines: 2\n" + sshKey:            "PuTTY",
		"-----BEGIN PGP MESSAGE-----\n\nhQEMAw==\n=njUN\n-----END PGP MESSAGE-----": "a PGP message",
	} {
		Fails(t, Err(paste.Read(text)), "not-asn1", want)
	}
	private := []byte("openssh-key-v1\x00\x00\x00\x00\x04none")
	readsAs(t, "OpenSSH", PEM("OPENSSH PRIVATE KEY", private), private)
	what, _ := paste.Foreign("", private)
	Equal(t, what, "an OpenSSH private key")
	_, ok := paste.Foreign("a PNG, or an NTLM token", signedValue(9))
	Equal(t, ok, false)
}

func FuzzSearch(f *testing.F) {
	for _, text := range wrappers(signedValue(120)) {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		end := 0
		for _, found := range search.Text(text) {
			Equal(t, found.Start < found.End && end <= found.End && found.End <= len(text), true)
			Equal(t, found.Damage != "" || search.IsWhole(found.Bytes), true)
			end = found.End
		}
		readings, _ := paste.ReadAll(text)
		for _, reading := range readings {
			for _, span := range reading.Spans {
				Equal(t, span.Start <= span.End && span.End <= len(text), true)
			}
		}
		paste.FindInBytes([]byte(text), func([]byte) bool { return true })
	})
}
