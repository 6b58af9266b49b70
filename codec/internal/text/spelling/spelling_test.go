package spelling

import (
	"testing"

	"oidlab/codec/internal/testkit"
)

func TestDistance(t *testing.T) {
	for _, c := range []struct {
		matcher Matcher
		name    string
		want    int
	}{
		{Matcher{Word: "kitten", MaxEdits: 9}, "SITTING", 3},
		{Matcher{Word: "kitten", MaxEdits: 1}, "sitting", 2},
		{Matcher{Word: "ab", MaxEdits: 1}, "axby", 2},
		{Matcher{Word: "abc", MaxEdits: 9}, "", 3},
		{Matcher{Word: "form", MaxEdits: 9}, "from", 2},
		{Matcher{Word: "Form", MaxEdits: 1, Swaps: true}, "from", 1},
		{Matcher{Word: "comon", MaxEdits: 1, Prefix: true}, "commonName", 1},
	} {
		testkit.EqualFor(t, c.name, c.matcher.Distance(c.name), c.want)
	}
}

func TestNearest(t *testing.T) {
	for word, want := range map[string]string{"isuer": "issuer", "SERIAL": "serialNumber", "x": "", "validity": ""} {
		testkit.Equal(t, Nearest(word, []string{"issuer", "issuerUID", "serialNumber"}), want)
	}
}
