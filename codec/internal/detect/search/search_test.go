package search_test

import (
	"encoding/base64"
	"encoding/hex"
	"fmt"
	"net/url"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"oidlab/codec/internal/detect/search"
	. "oidlab/codec/internal/testkit"
)

// publicKey returns an Ed25519 SubjectPublicKeyInfo (RFC 8410), with a key of any size.
func publicKey(key []byte) []byte { return Wrap(0x30, Hex("300506032b6570"), Wrap(3, []byte{0}, key)) }

func TestRandomValuesAreFoundInEveryEncoding(t *testing.T) {
	random, std := Random(), base64.StdEncoding.EncodeToString
	for range 300 {
		value := publicKey(RandomBytes(random, 32+random.IntN(300)))
		var wrapped []string
		for line := range slices.Chunk([]byte(std(value)), 64) {
			wrapped = append(wrapped, string(line))
		}
		for _, c := range []struct{ encoding, text string }{
			{"Base64", std(value)},
			{"Base64", base64.RawURLEncoding.EncodeToString(value)},
			{"Base64", url.QueryEscape(std(value))},
			{"Base64", strings.Join(wrapped, "\n    ")},
			{"hex", hex.EncodeToString(value)},
			{"hex", fmt.Sprintf("%# x", value)},
			{"byte numbers", strings.Trim(fmt.Sprintf("%d", value), "[]")},
			{"hex in Base64", std([]byte(hex.EncodeToString(value)))},
		} {
			text := "<k>" + c.text + "</k>"
			matches := search.Text(text)
			if len(matches) != 1 {
				t.Fatalf("%d matches in %s", len(matches), text)
			}
			m := matches[0]
			Equal(t, m.Bytes, value)
			Equal(t, []string{m.Label, m.Encoding, m.Damage, text[m.Start:m.End]}, []string{"k", c.encoding, "", c.text})
		}
	}
}

func TestValuesInBytes(t *testing.T) {
	value := publicKey(RandomBytes(Random(), 32)) // 44 bytes
	for name, c := range map[string]struct {
		data []byte
		want string
	}{
		"two in a row":          {slices.Concat(value, value), "0-44;44-88;"},
		"after a length prefix": {slices.Concat(Hex("0000002c"), value), "4-48;"},
		"before padding":        {slices.Concat(value, Hex("000000")), "0-44;"},
		"small numbers":         {Hex("3006 0101ff"), ""},
	} {
		got := ""
		for _, m := range search.Values(c.data) {
			got += fmt.Sprintf("%d-%d%s;", m.Start, m.End, m.Damage)
		}
		EqualFor(t, name, got, c.want)
	}
}

func TestFraming(t *testing.T) {
	for digits, want := range map[string]struct{ whole, oneElement bool }{
		"3003 020105":          {true, true},
		"3084 00000002 0500":   {true, true},
		"3080 0500 0000":       {true, false},
		"0500 0500":            {true, false},
		"3004 3002 0205":       {false, true}, // IsOneElement looks only at the children.
		"3003 0201":            {false, false},
		"3082 00":              {false, false},
		"0480 0000":            {false, false}, // Only a constructed element may be indefinite (X.690 8.1.3.2).
		"3085 0000000002 0500": {false, false},
	} {
		data := Hex(digits)
		Equal(t, []any{digits, search.IsWhole(data), search.IsOneElement(data)}, []any{digits, want.whole, want.oneElement})
	}
}

func TestCharAtDecodesEscapes(t *testing.T) {
	for _, plus := range []string{"+", "%2B", "%252b", `\u002B`, `\\u002b`, `\x2b`, "&#43;", "&amp;#x2B;", "&plus;"} {
		c, next := search.CharAt(plus+"A", 0)
		Equal(t, []any{plus, c, next}, []any{plus, byte('+'), len(plus)})
	}
}

func TestNothingIsFoundInSourceCode(t *testing.T) {
	root := strings.TrimSpace(string(Run(t, "", nil, "go", "env", "GOROOT")))
	for _, folder := range []string{"fmt", "unicode", "math", "compress", "hash", "strconv", "time"} {
		EachFile(t, filepath.Join(root, "src", folder), ".go", func(path, text string) {
			for _, m := range search.Text(text) {
				t.Errorf("%s at %d: %.40x", path, m.Start, m.Bytes)
			}
		})
	}
}
