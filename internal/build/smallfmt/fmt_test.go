package fmt_test

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	small "oidlab/internal/build/smallfmt"
)

type (
	word   string
	number uint8
	data   []byte
	named  int
)

func (n named) String() string { return "named é" }

var (
	integers = []any{0, 7, -7, 255, 'é', 0x1f600, 0xd800, math.MaxInt64, math.MinInt64, ^uint64(0), number(200)}
	texts    = []any{"", "a", "é\n\"\xff, and more", word("w"), errors.New("e"), named(1), []string{"a", "b"}}
	octets   = []any{[]byte(nil), []byte{0, 0xab, 'c'}, data{1}}
	floats   = []any{0.0, -1.5, 1e21, 1e-7, 100000000.0, math.Inf(-1)}
	others   = []any{true, []int{1, -2}}
)

func TestEachDirectiveIsAsInFmtOrRefused(t *testing.T) {
	compared := 0
	for _, values := range [][]any{integers, texts, octets, floats, others} {
		for _, value := range values {
			for _, verb := range "vsqxXdbocUtefgpT" {
				for _, flags := range []string{"", "0", "-", "+", "#", " ", " #", "#0", "-0"} {
					for _, size := range []string{"", "2", "12", ".0", ".2", "9.3"} {
						format := "<%" + flags + size + string(verb) + ">"
						got, want := small.Sprintf(format, value), fmt.Sprintf(format, value)
						if strings.Contains(got, "%!") {
							continue
						}
						if compared++; got != want {
							t.Fatalf("%s of %#v is %q, want %q", format, value, got, want)
						}
					}
				}
			}
		}
	}
	if compared < 4566 {
		t.Errorf("only %d directives are supported", compared)
	}
}

func TestSeveralArguments(t *testing.T) {
	for format, args := range map[string][]any{
		"100%% of %s.%[1]s, %d": {"a", 2},
		"%0*X|%.*s|%[1]d":       {4, 10, 1, "ab"},
		"no verb":               nil,
	} {
		got, want := string(small.Appendf([]byte(">"), format, args...)), ">"+fmt.Sprintf(format, args...)
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
