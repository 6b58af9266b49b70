package paste_test

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode"

	. "oidlab/codec/internal/testkit"
	"oidlab/codec/paste"
)

// readsAs checks that text gives want and no note, and returns the reading.
func readsAs(t *testing.T, name, text string, want []byte) paste.Reading {
	t.Helper()
	reading, err := paste.Read(text)
	if err != nil || len(reading.Blocks) != 1 || !bytes.Equal(reading.Blocks[0].Bytes, want) || reading.Notes != nil {
		t.Fatalf("%s: %v; read as %s %v: %.60x\nfrom %.900s",
			name, err, reading.ReadAs, reading.Notes, reading.Blocks, text)
	}
	return reading
}

// explained returns the parts of text that a reading's spans cover.
func explained(text string, reading paste.Reading) (parts []string) {
	for _, span := range reading.Spans {
		parts = append(parts, text[span.Start:span.End])
	}
	return parts
}

func TestDumpsAndArraysThatWereOnceMisread(t *testing.T) {
	kinds := []string{
		"byte-per-line-read-as-attrtyps", "certutil-asn-excerpt", "dump-without-offsets-or-with-log-prefix",
		"powershell-format-hex", "uint8array-json", "wrapped-decimal-bytes-read-as-table",
	}
	seen := map[string]bool{}
	type fault struct {
		Kind, Input string
		Expect      json.RawMessage // Its shape depends on the kind.
	}
	for _, row := range JSONLines[fault](t, CaseFile("faults.jsonl")) {
		if slices.Contains(kinds, row.Kind) {
			want := JSONLines[Case](t, row.Expect)[0]
			Equal(t, readsAs(t, row.Kind, row.Input, Hex(want.Hex)).Spans, nil)
			seen[row.Kind] = true
		}
	}
	Equal(t, len(seen), len(kinds))
}

// eachRow writes a line for each 16 bytes of data.
func eachRow(data []byte, row func(offset int, bytes []byte) string) string {
	var text strings.Builder
	for offset := 0; offset < len(data); offset += 16 {
		text.WriteString(row(offset, data[offset:min(offset+16, len(data))]) + "\n")
	}
	return text.String()
}

func textColumn(data []byte, show func(r rune) rune) string {
	var column []rune
	for _, b := range data {
		column = append(column, show(rune(b)))
	}
	return string(column)
}

func dotted(data []byte) string {
	return textColumn(data, func(r rune) rune {
		if r < ' ' || r > '~' {
			return '.'
		}
		return r
	})
}

// formatHex7 follows ByteCollection in PowerShell's UtilityCommon.cs: Latin-1, with U+FFFD for controls.
// Versions differ in what they show for zero.
func formatHex7(data []byte, zero rune) string {
	const heading = "\n   Label: C:\\t\\c.cer\n\n" +
		"          Offset Bytes                                           Ascii\n" +
		"                 00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F\n" +
		"          ------ ----------------------------------------------- -----\n"
	return heading + eachRow(data, func(offset int, row []byte) string {
		return fmt.Sprintf("%016X %-47s %s", offset, fmt.Sprintf("% X", row), textColumn(row, func(r rune) rune {
			switch {
			case r == 0:
				return zero
			case unicode.IsControl(r):
				return unicode.ReplacementChar
			}
			return r
		}))
	})
}

// formatHex5 follows that class's ToString, which shows all from 0x20 to 0xFE, controls too.
func formatHex5(data []byte) string {
	const heading = "\n           Path: C:\\t\\c.cer\n\n           00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F\n\n"
	return heading + eachRow(data, func(offset int, row []byte) string {
		return fmt.Sprintf("%08X   %-48s %s", offset, fmt.Sprintf("% X", row), textColumn(row, func(r rune) rune {
			if r < ' ' || r == 0xff {
				return '.'
			}
			return r
		}))
	})
}

func checkFormatHex(t *testing.T, data []byte) {
	t.Helper()
	for _, text := range []string{formatHex7(data, ' '), formatHex7(data, unicode.ReplacementChar), formatHex5(data)} {
		reading := readsAs(t, "Format-Hex", text, data)
		Equal(t, reading.Marked, true)
		Equal(t, reading.Spans, nil)
		readsAs(t, "Format-Hex with CRLF", strings.ReplaceAll(text, "\n", "\r\n"), data)
	}
}

func TestFormatHexOfEveryRootCertificate(t *testing.T) { EachSystemRoot(t, checkFormatHex) }

// ambiguousBytes has random bytes of each length, and bytes whose text looks like hex, offsets or nothing.
func ambiguousBytes() (all [][]byte) {
	random := Random()
	for size := 4; size < 300; size++ {
		data := RandomBytes(random, 4+size%70)
		if size%3 == 0 {
			const alphabet = "0123abAB  \x00\x00\xa0\xad\x85.|;#-:*"
			for i := 4; i < len(data); i++ {
				data[i] = alphabet[int(data[i])%len(alphabet)]
			}
		}
		data[0] = 0x30
		all = append(all, data)
	}
	return append(all, []byte("0000: 30 82 01 020010: 03 04 05 06 07"), []byte(strings.Repeat("0\x001\x00", 13)))
}

func TestFormatHexOfAmbiguousBytes(t *testing.T) {
	for _, data := range ambiguousBytes() {
		checkFormatHex(t, data)
	}
}

// grouped writes bytes with a separator after each size of them.
func grouped(data []byte, format string, size int, separator string) string {
	var groups []string
	for group := range slices.Chunk(data, size) {
		groups = append(groups, fmt.Sprintf(format, group))
	}
	return strings.Join(groups, separator)
}

// dumpRow returns a writer of rows. Its format takes the offset, the bytes as grouped writes them, and their text.
func dumpRow(format, digits string, size int, separator string) func(int, []byte) string {
	return func(offset int, row []byte) string {
		return fmt.Sprintf(format, offset, grouped(row, digits, size, separator), dotted(row))
	}
}

var rowsOfTools = map[string]func(offset int, row []byte) string{
	"net-snmp":        dumpRow("%04d: %-50s    %s", "% X", 4, "  "),
	"OpenLDAP":        dumpRow("  %04x:  %-48s   %-16s  ", "% x", 8, "  "),
	"tcpdump -X":      dumpRow("\t0x%04x:  %-39s  %s", "%x", 2, " "),
	"javax.net.debug": dumpRow("  %04X: %-49s  %s", "% X", 8, "   "),
	"mbedTLS":         dumpRow("ssl_tls.c:2471: |4| 0x7ffd5c10: %04x:  %-47s  %s", "% x", 16, ""),
	"Samba":           dumpRow("[%04X] %-49s   %s", "% X", 8, "   "),
	"OpenSSL":         dumpRow("%04x - %-47s   %s", "% x", 8, "-"),
	"Wireshark":       dumpRow("%04x   %-47s   %s", "% x", 16, ""),
	"hexdump -C":      dumpRow("%08x  %-48s  |%s|", "% x", 8, "  "),
	"offsets only":    func(offset int, row []byte) string { return fmt.Sprintf("%04x: % x", offset, row) },
	"short offsets":   dumpRow("%02x: %-47s  %s", "% x", 16, ""),
	"no offsets":      dumpRow("%-48[2]s   %[3]s", "% x", 8, "  "),
}

var logPrefixes = map[string]func(n int) string{
	"no prefix": func(int) string { return "" },
	"constant":  func(int) string { return "DEBUG: OUT " },
	"quoted":    func(int) string { return "> " },
	"syslog":    func(n int) string { return fmt.Sprintf("Dec 20 04:23:%02d host slapd[%d]: ", n, 998+n) },
	"ISO time":  func(n int) string { return fmt.Sprintf("2026-12-20T04:23:40.%dZ [main] ", 98+n) },
	"logcat":    func(n int) string { return fmt.Sprintf("12-20 04:23:40.%03d  1234  1240 D Tls: ", n) },
	"slapd":     func(n int) string { return fmt.Sprintf("63a1b2c3.%08x 0x7f1234567700 ", n) },
	"seconds":   func(n int) string { return fmt.Sprintf("%d ", 1797740620+n) },
	"kernel":    func(n int) string { return fmt.Sprintf("[  %d.120034] ", 99+n) },
}

func logged(data []byte, prefix func(int) string, row func(int, []byte) string) string {
	return eachRow(data, func(offset int, bytes []byte) string { return prefix(offset/16) + row(offset, bytes) })
}

func TestDumpsInLogs(t *testing.T) {
	for tool, row := range rowsOfTools {
		for log, prefix := range logPrefixes {
			if log == "seconds" && tool == "no offsets" {
				continue // Nothing tells that from offsets that are wrong.
			}
			t.Run(tool+", "+log, func(t *testing.T) {
				for _, data := range ambiguousBytes() {
					reading := readsAs(t, tool, logged(data, prefix, row), data)
					Equal(t, reading.Marked, true)
					Equal(t, reading.Spans, nil)
				}
			})
		}
	}
}

func TestABareOffsetIsNeverData(t *testing.T) {
	data := []byte("0 and some more text, to fill three rows")
	for _, format := range []string{"%02x  %-47s   %s", "%02x %-47s   %s", "%04x %-47s   %s"} {
		for size := 1; size <= 2; size++ {
			readsAs(t, format, eachRow(data, dumpRow(format, "%x", size, " ")), data)
		}
	}
	readsAs(t, "one row of Wireshark's", "0130   30 02 05 00", Hex("30020500"))
	readsAs(t, "words", "0000 3004 0402\n0004 0102", Hex("300404020102"))
}

func TestGoDumpAfterALogPrefix(t *testing.T) {
	data := ambiguousBytes()[40]
	readsAs(t, "log.Print", "2026/12/20 04:23:40 "+hex.Dump(data), data)
}

func TestSpansLeaveOutOtherLines(t *testing.T) {
	const request, response = "0000: 30 02 05 00    0...", "0000: 30 03 02 01  07    0...."
	text := strings.Repeat("ldap_connect_to_host: TCP localhost:389\n", 20) + request + "\n5f3a1b2c read\n" + response
	reading := Must(paste.Read(text))
	Equal(t, reading.Blocks, []paste.Block{{Bytes: Hex("30020500")}, {Bytes: Hex("3003020107")}})
	Equal(t, explained(text, reading), []string{request, response})
	Equal(t, reading.Notes[0].Code, "ignored-line")
}

const certutilASN = `0000: 30 2b                         ; SEQUENCE (2b Bytes)
0002:    30 0c                      ; SEQUENCE (c Bytes)
0004:    |  06 03                   ; OBJECT_ID (3 Bytes)
0006:    |  |  55 04 03
         |  |     ; 2.5.4.3 Common Name (CN)
0009:    |  13 05                   ; PRINTABLE_STRING (5 Bytes)
000b:    |     61 62 20 31 32                                    ; ab 12
         |        ; "ab 12"
0010:    05 00; NULL (0 Bytes)
0012:    03 19                      ; BIT_STRING (19 Bytes)
0014:       00
0015:       8f e2 41 2a 08 e8 51 a8  8c b3 e8 53 e7 d5 49 50
0025:       b3 27 8a 2b cb ea b5 42
CertUtil: -asn command completed successfully.`

func TestEveryExcerptOfCertutil(t *testing.T) {
	rows := []string{
		"302b", "300c", "0603", "550403", "", "1305", "6162203132", "", "0500", "0319", "00",
		"8fe2412a08e851a88cb3e853e7d54950", "b3278a2bcbeab542", "",
	}
	lines := strings.Split(certutilASN, "\n")
	for from := range lines {
		for to := from + 1; to <= len(lines); to++ {
			if want := Hex(strings.Join(rows[from:to], "")); len(want) > 0 {
				reading := readsAs(t, "certutil -asn", strings.Join(lines[from:to], "\r\n"), want)
				Equal(t, reading.Spans, nil)
			}
		}
	}
	readsAs(t, "without offsets", "30 02; SEQUENCE (2 Bytes)\n|  05 00; NULL (0 Bytes)", Hex("30020500"))
}

func TestAMissingLineIsAnError(t *testing.T) {
	data := RandomBytes(Random(), 0x150)
	for tool, row := range rowsOfTools {
		for log, prefix := range logPrefixes {
			if tool == "no offsets" {
				continue
			}
			lines := strings.Split(logged(data, prefix, row), "\n")
			t.Run(tool+", "+log, func(t *testing.T) {
				for _, from := range []int{0, 3, 16} {
					gappy := slices.Concat(lines[from:from+2], lines[from+3:])
					Fails(t, Err(paste.Read(strings.Join(gappy, "\n"))), "bad-dump", "a line is missing")
				}
			})
		}
	}
}

func TestATextColumnIsChecked(t *testing.T) {
	const letters = "Some text for a dump, which is to be on three rows"
	for tool, row := range rowsOfTools {
		if tool == "offsets only" {
			continue
		}
		for _, word := range []string{"text", "which"} {
			text := strings.Replace(eachRow([]byte(letters), row), word, strings.ToUpper(word), 1)
			reading := Must(paste.Read(text))
			isWarned := len(reading.Notes) == 1 && reading.Notes[0].Code == "text-column"
			if string(reading.Blocks[0].Bytes) != letters || !isWarned {
				t.Errorf("%s: %q with notes %v", tool, reading.Blocks[0].Bytes, reading.Notes)
			}
		}
	}
}

func TestHexSaysWhetherItIsMarked(t *testing.T) {
	for text, want := range map[string]struct {
		marked bool
		spans  []string
	}{
		"06 01 2a":                     {},
		"0x0009005a":                   {},
		"0x06, 0x01, 0x2a":             {marked: true},
		`\06\01\2a`:                    {marked: true},
		"SHA1 Fingerprint=06:01:2A":    {marked: true},
		"exName.1 = Hex-STRING: 06 01": {true, []string{"Hex-STRING: 06 01"}},
		"port: 8080":                   {false, []string{" 8080"}},
	} {
		reading := Must(paste.Read(text))
		EqualFor(t, text, []any{reading.Marked, explained(text, reading)}, []any{want.marked, want.spans})
	}
}

func FuzzSpans(f *testing.F) {
	for _, row := range rowsOfTools {
		f.Add(logged(Hex(publicKey), logPrefixes["syslog"], row))
	}
	for _, text := range []string{
		certutilASN, formatHex5([]byte("0\x85 \x85ab")), "a = <<1,2>>.\nb = [byte[]](3, 4) <Buffer 05 00>", `[{"0":5,"1":0}]`,
	} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		readings, _ := paste.ReadAll(text) // An error has no spans.
		for _, reading := range readings {
			end := 0
			for _, span := range reading.Spans {
				if span.Start < end || span.End < span.Start || span.End > len(text) {
					t.Fatalf("spans %v in a text of %d bytes", reading.Spans, len(text))
				}
				end = span.End
			}
		}
	})
}
