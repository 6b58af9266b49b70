package codec_test

import (
	"encoding/base64"
	"encoding/hex"
	"fmt"
	"go/build"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"oidlab/codec"
	"oidlab/codec/diag"
	. "oidlab/codec/internal/testkit"
	"oidlab/codec/names"
	"oidlab/codec/oid"
	"oidlab/codec/paste"
)

func isWarned(diagnostics []diag.Diagnostic) bool {
	return slices.ContainsFunc(diagnostics, func(d diag.Diagnostic) bool { return d.Severity != diag.SeverityNote })
}

var digitRuns = regexp.MustCompile(`\d+`)

// containsOID reports whether text has the arcs of o in a row, or one of its names.
func containsOID(text string, o oid.OID) bool {
	if strings.Contains("."+strings.Join(digitRuns.FindAllString(text, -1), ".")+".", "."+o.String()+".") {
		return true
	}
	text = strings.ToLower(strings.Trim(text, " \t\r\n\"'`"))
	return slices.ContainsFunc(new(names.Registry).Names(o), func(name string) bool {
		return strings.HasSuffix(text, strings.ToLower(name))
	})
}

var hexNoise = regexp.MustCompile(`0x|\\x|[^0-9a-f]`)

// containsBytes reports whether text has data in hex, in decimal, or in Base64 that is more than a word.
func containsBytes(text string, data []byte) bool {
	encoded := base64.RawStdEncoding.EncodeToString(data)
	decimal := "." + strings.ReplaceAll(strings.Trim(fmt.Sprintf("%d", data), "[]"), " ", ".") + "."
	return strings.Contains(hexNoise.ReplaceAllString(strings.ToLower(text), ""), hex.EncodeToString(data)) ||
		strings.Contains("."+strings.Join(digitRuns.FindAllString(text, -1), ".")+".", decimal) ||
		len(encoded) >= 24 && strings.Contains(strings.Join(strings.Fields(text), ""), encoded)
}

func checkNoFalsePositive(t *testing.T, text string) {
	t.Helper()
	c := convert(text)
	if !isWarned(c.Diagnostics) {
		checkAnswer(t, text, c)
		for i := 0; c.Table != nil && i < c.Table.Len(); i++ {
			if row := c.Table.Row(i); !isWarned(row.Diagnostics) {
				checkAnswer(t, row.Input, row.Conversion)
			}
		}
	}
	reading, err := paste.Read(text)
	if err == nil && !isWarned(reading.Notes) && reading.Blocks[0].Err == nil && !isOneWord(text) &&
		!reading.Marked && !containsBytes(text, reading.Blocks[0].Bytes) {
		t.Errorf("%.200q gave the bytes %.20x, as %s", text, reading.Blocks[0].Bytes, reading.ReadAs)
	}
}

// A single word that is given to paste.Read is meant as Base64.
var isOneWord = regexp.MustCompile(`^\s*["'` + "`" + `]?[\w/+-]+=*["'` + "`" + `]?\s*$`).MatchString

func checkAnswer(t *testing.T, text string, c codec.Conversion) {
	t.Helper()
	var isInText bool
	switch {
	case c.Kind == codec.KindAttrtyp:
		isInText = regexp.MustCompile(`^\W*(0[xX])?[0-9a-fA-F]+\W*$`).MatchString(text)
	case c.Bytes != nil:
		isInText = containsBytes(text, c.Bytes)
	case c.Kind == codec.KindName:
		isInText = regexp.MustCompile(`(?i)\b(CN|O|OU|DC|C|UID|STREET) ?=`).MatchString(text)
	default:
		isInText = c.OID.IsZero() || containsOID(text, c.OID)
	}
	if !isInText {
		t.Errorf("%.200q gave %s, as %s", text, gist(c), c.ReadAs)
	}
}

// Many of these words are names of OIDs, hex, or Base64 of something that parses.
var words = strings.Fields(`the a of and to in is it name title description member owner system country street
	testing signing none Know Keys Kind decade face added bead code data file user server client value index
	standard internet private security interfaces version Language Accept Pragma keep-alive utf-8 production
	enabled password token secret localhost example default config request response message handler Version`)

var templates = []string{
	"W W W W W W.", "W W, W W W N W.", "W W W W W W W W.\nW W W W W N.\n\nW W W.", "W: W W W", "W W (W N)", "'W' W \"W\"",
	`import "W"`, `W := W("W", N)`, `W.W(N, N)`, `if W[N] == 'W' { return W(N, N, N) }`, `W = [N, N, N]; W(W)`,
	"def W(W, W=N):\n    return W['W'] + N", "#include <W.h>\nint W[N] = {N, N};\nW(W);", `W["W"] = "W"`,
	`{"W": "W", "W": N}`, `{"W": [N, N, N], "W": {"W": "W-W"}}`, "{\n  \"W\": \"W\",\n  \"W\": [\"W\", \"W\"]\n}",
	"W=W", "W=W\nW=N\nW=/W/W", "[W]\nW = W\nW = N", "W:\n  W: W\n  W: N\n  W:\n    - W\n    - W W", `<W W="W">W</W>`,
	"W W {\n  W N;\n  W /W/W;\n}", "https://W.example/W?W=W&W=N", "W_W.N = W", "export W=\"W W\"",
}

func fillTemplate(random *rand.Rand, template string) string {
	return regexp.MustCompile(`[WN]`).ReplaceAllStringFunc(template, func(slot string) string {
		if slot == "N" {
			return fmt.Sprint(random.IntN(1 << random.IntN(10)))
		}
		return words[random.IntN(len(words))]
	})
}

func TestOrdinaryTextGivesNoFalsePositives(t *testing.T) {
	random := Random()
	for range 100 {
		for _, template := range templates {
			checkNoFalsePositive(t, fillTemplate(random, template))
		}
	}
	for _, word := range words {
		checkNoFalsePositive(t, word)
	}
}

func TestGoSourceGivesNoFalsePositives(t *testing.T) {
	random := Random()
	for _, folder := range strings.Fields("bufio flag go/ast log/slog os/exec path sort sync testing text/template") {
		EachFile(t, filepath.Join(build.Default.GOROOT, "src", folder), ".go", func(_, text string) {
			checkNoFalsePositive(t, text)
			lines := strings.Split(text, "\n")
			for range 20 {
				start := random.IntN(len(lines))
				checkNoFalsePositive(t, strings.Join(lines[start:min(start+1+random.IntN(3), len(lines))], "\n"))
			}
		})
	}
}
