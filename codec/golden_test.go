package codec_test

import (
	"flag"
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"

	"oidlab/codec"
	"oidlab/codec/diag"
	"oidlab/codec/internal/detect/evidence"
	. "oidlab/codec/internal/testkit"
)

var update = flag.Bool("update", false, "rewrite the readings in testdata/readings.txt")

const goldenFile = "testdata/readings.txt"

func TestReadingsAreAsPinned(t *testing.T) {
	pinned := string(Must(os.ReadFile(goldenFile)))
	now := refreshReadings(pinned)
	if *update {
		NoError(t, os.WriteFile(goldenFile, []byte(now), 0o644))
		return
	}
	want, got := splitEntries(pinned), splitEntries(now)
	for i := range want {
		if got[i] != want[i] {
			t.Errorf("pinned:\n%snow:\n%s", want[i], got[i])
		}
	}
}

func TestEachStepOfTheOrderIsPinned(t *testing.T) {
	pinned := string(Must(os.ReadFile(goldenFile)))
	for upper := range evidence.Place(len(evidence.Order) - 1) {
		// A reading that is only named has no place among the others.
		if evidence.Order[upper+1].Standing == evidence.Closest {
			continue
		}
		restore := codec.SwapPlaces(upper, upper+1)
		if refreshReadings(pinned) == pinned {
			t.Errorf("no pinned input tells row %d, %+v, from the next", upper, evidence.Order[upper])
		}
		restore()
	}
}

// splitEntries cuts the file before each line that is not indented.
func splitEntries(file string) []string {
	var entries []string
	for line := range strings.Lines(file) {
		if strings.HasPrefix(line, " ") {
			entries[len(entries)-1] += line
		} else {
			entries = append(entries, line)
		}
	}
	return entries
}

// refreshReadings returns the file with the present readings under each input.
func refreshReadings(file string) string {
	faults := Faults()
	var out strings.Builder
	for _, entry := range splitEntries(file) {
		head, _, _ := strings.Cut(entry, "\n")
		out.WriteString(head + "\n")
		var best codec.Conversion
		var line int
		if text, err := strconv.Unquote(head); err == nil {
			best = convert(text)
		} else if _, err := fmt.Sscanf(head, "faults.jsonl:%d", &line); err != nil {
			continue
		} else if fault := faults[line-1]; fault.InputHex != "" {
			best = codec.ConvertFile(Hex(fault.InputHex), codec.Options{})
		} else {
			best = convert(fault.Input)
		}
		for _, c := range append([]codec.Conversion{best}, best.Alternatives...) {
			out.WriteString("    " + describeReading(c) + "\n")
		}
	}
	return out.String()
}

func describeReading(c codec.Conversion) string {
	words := []string{fmt.Sprintf("%s (%s)", c.Kind, c.Form), c.OID.String() + c.Relative.String()}
	switch {
	case c.Kind == codec.KindName:
		words = append(words, c.Name)
	case c.Table != nil:
		words = append(words, diag.Count(c.Table.Len(), "row"))
	case c.Document != nil:
		words = append(words, fmt.Sprintf("%.8x, %s", c.DER, diag.Count(len(c.DER), "byte")))
	}
	if len(c.Blocks) > 1 {
		words = append(words, fmt.Sprintf("block %d of %d", c.Block, len(c.Blocks)))
	}
	if err := c.Err(); err != nil {
		words = append(words, "!"+diag.From(err).Code)
	}
	for _, d := range c.Diagnostics {
		if d.Severity == diag.SeverityWarning && d.Clause == "" {
			words = append(words, "?"+d.Code)
		}
	}
	return strings.Join(strings.Fields(strings.Join(words, " ")), " ")
}
