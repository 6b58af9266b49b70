package paste_test

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"testing"

	. "oidlab/codec/internal/testkit"
	"oidlab/codec/paste"
)

const publicKey = "302a300506032b657003210006709966d49cac29302103998ab16702e3da27429b80fd169d3225f6d08a394a"

// decimals writes data in decimal, with a line break after every ten.
func decimals(data []byte, separator string) string {
	var text string
	for i, b := range data {
		if i > 0 {
			text += separator
		}
		if i%10 == 9 {
			text += "\n    "
		}
		text += strconv.Itoa(int(b))
	}
	return text
}

func TestADeclarationIsExplained(t *testing.T) {
	data := Hex(publicKey)
	for format, marked := range map[string]bool{
		"C = <<%s>>.":                                                 true,
		"let c = [%s];":                                               false,
		"let c: Vec<u8> = vec![%s,\n];":                               true,
		"pub const KEY: &'static [u8] = &[%s];":                       true,
		"static KEY: [u8; 44] = [%s];":                                true,
		"private static final byte[] KEY = new byte[]\n{%s};":         true,
		"// The key.\nkey := []byte{%s}":                              true,
		"key = bytes([%s])":                                           true,
		"key = (%s)":                                                  false,
		"val key = byteArrayOf(%s)":                                   true,
		"const key = new Uint8Array([%s]);":                           true,
		"Buffer.from([%s])":                                           true,
		"Uint8Array(44) [%s]":                                         true,
		"{\n \"type\": \"Buffer\",\n \"data\": [%s]\n}":               true,
		"[byte[]]$key = %s":                                           true,
		"$key = [byte[]]@(%s)":                                        true,
		"unsigned char k[] = {\n%s\n};\nunsigned int k_len = 44;\r\n": true,
		"%s": false,
	} {
		reading := readsAs(t, format, fmt.Sprintf(format, decimals(data, ", ")), data)
		EqualFor(t, format, reading.Marked, marked)
		EqualFor(t, format, reading.Spans, nil)
	}
}

func TestOtherCodeIsNotExplained(t *testing.T) {
	for text, want := range map[string]string{
		"func f() {\n\tx := []byte{5, 0}\n\tg(x, 1, 2)\n}": "x := []byte{5, 0}",
		"if bytes.Equal(x, []byte{5, 0}) {":                "{5, 0}",
		`{"size": [1, 2], "der": [48, 3, 2, 1, 7]}`:        "[48, 3, 2, 1, 7]",
		`{"id": {"0":48,"1":3,"2":2,"3":1,"4":7}}`:         `{"0":48,"1":3,"2":2,"3":1,"4":7}`,
	} {
		Equal(t, explained(text, Must(paste.Read(text))), []string{want})
	}
}

func TestAFewNumbersInCodeAreNotBytes(t *testing.T) {
	for _, text := range []string{
		"if _, err := f.Seek(0, 0); err != nil {", "f.Seek(0, 0)",
		"buffer.slice(0, 4)", "x = max(1, 2)", "move(0x10, 0x20)",
		`{"size": [640, 48], "at": [1, 2]}`, "ports: [80, 22]", "as shown in [1, 2] and [3]", "if x == [1, 2]:",
		"for i in (1, 2, 3):", "color = rgb(12, 34, 56);",
		"var sizes = []int{1, 2}\nfunc f() {}", `{"x": {"0": 1, "1": 2}}`,
	} {
		if reading, err := paste.Read(text); err == nil && strings.HasSuffix(reading.Form, "numbers") {
			t.Errorf("%q gives %x", text, reading.Blocks[0].Bytes)
		}
	}
}

func TestOneByteALine(t *testing.T) {
	for _, digits := range []string{publicKey, "0500", "308005000000", "0c0a" + strings.Repeat("41", 10)} {
		reading := readsAs(t, "a column", formatEach(Hex(digits), "%d\r\n"), Hex(digits))
		Equal(t, reading.Form, "numbers")
		Equal(t, reading.Marked, false)
	}
	Equal(t, Must(paste.ReadAll("3\n11\n200"))[0].Blocks[0].Bytes, []byte{3, 11, 200})
	Fails(t, Err(paste.Read("3\n11\n200")), paste.CodeUnrecognized, "not one BER element")
	readsAs(t, "a column of hex", "55\n10\n13", Hex("551013"))
}

func TestJSONOfAUint8Array(t *testing.T) {
	data := Hex(publicKey)
	object := map[int]byte{}
	for i, b := range data {
		object[i] = b
	}
	readsAs(t, "with sorted keys", string(Must(json.MarshalIndent(object, "", "  "))), data)
	readsAs(t, "in a console", "{ '0': 5, '1': 0 }", Hex("0500"))
	Fails(t, Err(paste.Read(`{"0":48,"1":2,"3":0}`)), "bad-index", "missing")
	Fails(t, Err(paste.Read(`{"0":48,"1":256}`)), "not-a-byte", "256")
	Fails(t, Err(paste.Read(`{"0":48,"1":2,`)), "unexpected-end", "")
}
