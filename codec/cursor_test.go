package codec_test

import (
	"strings"
	"testing"

	"oidlab/codec"
	. "oidlab/codec/internal/testkit"
	"oidlab/codec/schema"
)

// withoutCursor takes the | out of a text.
func withoutCursor(marked string) (text string, cursor int) {
	return strings.Replace(marked, "|", "", 1), strings.Index(marked, "|")
}

func TestTheElementAtACursorInDERASCII(t *testing.T) {
	long := `UTF8String { "` + strings.Repeat("x", 300) + `" }`
	for marked, want := range map[string]int{
		"|SEQUENCE { NULL {} }":                               0,
		"SEQUENCE { NULL {|} }":                               1,
		"SEQUENCE { NULL {} }|":                               0,
		"SEQUENCE {\n| NULL {}\n}":                            1,
		"SEQUENCE {\n NULL {} # a|\n NULL {}\n}":              1,
		"SEQUENCE {\n NULL {}\n # a|\n NULL {}\n}":            2,
		"SEQUENCE { NULL {} }\n\n|":                           0,
		`SEQUENCE { UTF8String { "|" } NULL {} }`:             1,
		"SEQUENCE { NULL {} NULL long-|form:2 {} }":           2,
		"SEQUENCE indefinite { NULL {} |} NULL {}":            0,
		"SEQUENCE { `05000|500` }":                            2,
		"SET { SET { " + long + " } INTEGER { |1 } NULL {} }": 3,
		"SET { SET { " + long + " |} INTEGER { 1 } NULL {} }": 1,
		"# nothing|": -1,
	} {
		text, cursor := withoutCursor(marked)
		d := codec.Inspect(assemble(text), codec.Options{})
		EqualFor(t, marked, d.IndexInText(text, cursor), want)
	}
	Equal(t, codec.Inspect([]byte{5, 0}, codec.Options{}).IndexInText("INTEGER { 1 }", 0), -1)
}

const cursorModule = `M DEFINITIONS ::= BEGIN
T ::= SEQUENCE { on BOOLEAN DEFAULT FALSE, text UTF8String OPTIONAL, set SET OF INTEGER,
  pick [0] CHOICE { n NULL, list SEQUENCE OF INTEGER } OPTIONAL } END`

func TestTheElementAtACursorInJSON(t *testing.T) {
	options := codec.Options{Schema: Must(schema.Load(cursorModule)), Structure: "T"}
	structure := Must(options.Schema.Find("T"))
	for marked, want := range map[string]string{
		`{"o|n": true, "set": []}`:                                        "on",
		`{"on": fal|se, "set": []}`:                                       "",
		"{\"on\": true,|\n \"set\": []}":                                  "on",
		"{\"on\": true,\n| \"set\": []}":                                  "set",
		`{"set": [|9, 3, 5]}`:                                             "set[2]",
		`{"set": [9,|3, 5]}`:                                              "set[0]",
		`{"pick": {"list": [1, 1|, 1]}, "set": [2]}`:                      "pick.list[1]",
		`{"set": [9, 3|, 1], "text": "` + strings.Repeat("é", 200) + `"}`: "set[1]",
	} {
		json, cursor := withoutCursor(marked)
		d := codec.Inspect(Must(structure.FromJER(json)), options)
		EqualFor(t, marked, d.Path(d.IndexInJER(json, cursor)), want)
	}
}

func TestACursorInTheJSONOfBytesThatAreNotDER(t *testing.T) {
	data := assemble(`SEQUENCE indefinite { BOOLEAN { FALSE } SET { INTEGER { 9 } INTEGER { 3 } }
		[0] { SEQUENCE { INTEGER { 7 } INTEGER { 8 } } } }`)
	d := codec.Inspect(data, codec.Options{Schema: Must(schema.Load(cursorModule)), Structure: "T"})
	json := Must(d.ToJER())
	for value, want := range map[string]int{"9": 3, "3": 4, "8": 8} {
		Equal(t, d.IndexInJER(json, strings.Index(json, value)), want)
	}
	Equal(t, d.IndexInJER("{", 0), -1)
}
