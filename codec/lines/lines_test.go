package lines_test

import (
	"fmt"
	"strings"
	"testing"

	. "oidlab/codec/internal/testkit"
	"oidlab/codec/lines"
)

func Example() {
	fmt.Printf("%s", lines.AppendEncoded(nil, []byte("2.5.4.3\n\n4.1\n2.999.3\n")))
	// Output:
	// 0603550403
	//
	// error: the first arc is 4, but it must be 0, 1 or 2
	// 0603883703
}

func TestDecoded(t *testing.T) {
	got := strings.Split(string(lines.AppendDecoded(nil, []byte("06012A\r\n \r\n 06 03 55:04:03\n06012\n06012azz"))), "\n")
	Equal(t, got[:3], []string{"1.2", "", "2.5.4.3"})
	Contains(t, got[3], "error: odd number of hex digits")
	Contains(t, got[4], "error: stray character 'z'")
}

func FuzzLines(f *testing.F) {
	f.Add([]byte("2.5.4.3\r\n\n06012a\nx"))
	f.Fuzz(func(t *testing.T, text []byte) {
		want := strings.Count(string(text), "\n")
		Equal(t, strings.Count(string(lines.AppendEncoded(nil, text)), "\n"), want)
		Equal(t, strings.Count(string(lines.AppendDecoded(nil, text)), "\n"), want)
	})
}
