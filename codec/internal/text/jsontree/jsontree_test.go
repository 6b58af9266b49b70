package jsontree_test

import (
	"encoding/json"
	"testing"

	"oidlab/codec/diag"
	"oidlab/codec/internal/testkit"
	"oidlab/codec/internal/text/jsontree"
)

func TestAcceptsWhatEncodingJSONDoes(t *testing.T) {
	for _, text := range []string{
		"", " ", "0", "-0", "-", "01", "+1", "1.", ".5", "1e", "1E+5", "1e-+5", "1 2", "tru", "nulll", "NaN", "[]", "[,]",
		"[1,]", "[1 2]", "[", "{}", `{"a":1,}`, `{"a" 1}`, `{a:1}`, `{"a":1`, " [ 1 , { } ]\r\n", "\f1", `'a'`, `"a`, `"\`,
		"\"\n\"", `"\x"`, `"\u12"`, `"\/"`, "1 // no",
	} {
		testkit.EqualFor(t, text, testkit.Err(jsontree.Parse(text)) == nil, json.Valid([]byte(text)))
	}
}

func TestStrings(t *testing.T) {
	const want = "a\"\\/\b\f\n\r\t\x00\x1f é😀\ufffd"
	var decoded string
	testkit.NoError(t, json.Unmarshal(jsontree.AppendString(nil, want), &decoded))
	testkit.Equal(t, decoded, want)
	testkit.Equal(t, testkit.Must(jsontree.Parse(string(testkit.Must(json.Marshal(want))))).Text, want)
	testkit.Equal(t, testkit.Must(jsontree.Parse(`"\ud83d\uDE00"`)).Text, "😀")
	testkit.Fails(t, testkit.Err(jsontree.Parse(`"\ud83d"`)), "bad-json", "surrogate")
	testkit.Fails(t, testkit.Err(jsontree.Parse("\"\xff\"")), "bad-json", "UTF-8")
}

func TestErrorHasPathAndOffset(t *testing.T) {
	failure := diag.From(testkit.Err(jsontree.Parse(`{"a":[0,{"b":x}]}`)))
	testkit.Equal(t, failure.Path, "a[1].b")
	testkit.Equal(t, failure.Offset, 13)
}

func TestWalkAcceptsEditsByHand(t *testing.T) {
	var got []string
	visit := func(item jsontree.Item) error {
		got = append(got, item.Path+"="+item.Value)
		return nil
	}
	testkit.NoError(t, jsontree.Walk(`{"a": [{"b": 2a86}, "\q\ud83d"]}`, visit))
	testkit.Equal(t, got, []string{"/a/b=2a86", "/a=", "/a=q\ufffd", "="})
	testkit.Fails(t, jsontree.Walk(`{"version": 2}`, visit), "newer-version", "")
}
