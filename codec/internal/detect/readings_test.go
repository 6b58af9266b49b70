package detect_test

import (
	"flag"
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"

	"oidlab/codec"
	"oidlab/codec/diag"
	"oidlab/codec/internal/detect"
	"oidlab/codec/internal/detect/evidence"
	. "oidlab/codec/internal/testkit"
)

var update = flag.Bool("update", false, "rewrite the readings in testdata/readings.txt")

const goldenFile = "testdata/readings.txt"

func TestReadingsAreAsPinned(t *testing.T) {
	pinned := string(Must(os.ReadFile(goldenFile)))
	now := refreshReadings(t, pinned)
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
	defer func() { *detect.PlaceOf = evidence.Evidence.Place }()
	for upper := range evidence.Place(len(evidence.Order) - 1) {
		// A Closest reading appears only in a message, so its order never shows.
		if evidence.Order[upper+1].Standing == evidence.Closest {
			continue
		}
		*detect.PlaceOf = func(e evidence.Evidence) evidence.Place {
			switch e.Place() {
			case upper:
				return upper + 1
			case upper + 1:
				return upper
			}
			return e.Place()
		}
		if refreshReadings(t, pinned) == pinned {
			t.Errorf("no pinned input tells row %d, %+v, from the next", upper, evidence.Order[upper])
		}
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
func refreshReadings(t *testing.T, file string) string {
	t.Helper()
	faults := JSONLines[struct{ Input, InputHex string }](t, CaseFile("faults.jsonl"))
	var out strings.Builder
	for _, entry := range splitEntries(file) {
		head, _, _ := strings.Cut(entry, "\n")
		out.WriteString(head + "\n")
		var best codec.Conversion
		var line int
		if text, err := strconv.Unquote(head); err == nil {
			best = codec.Convert(text, codec.Options{})
		} else if _, err := fmt.Sscanf(head, "faults.jsonl:%d", &line); err != nil {
			continue
		} else if fault := faults[line-1]; fault.InputHex != "" {
			best = codec.ConvertFile(Hex(fault.InputHex), codec.Options{})
		} else {
			best = codec.Convert(fault.Input, codec.Options{})
		}
		for _, c := range append([]codec.Conversion{best}, best.Alternatives...) {
			out.WriteString("    " + describeReading(c) + "\n")
		}
	}
	return out.String()
}

func describeReading(r codec.Conversion) string {
	words := []string{fmt.Sprintf("%s (%s)", r.Kind, r.Form), r.OID.String() + r.Relative.String()}
	switch {
	case r.Kind == codec.KindName:
		words = append(words, r.Name)
	case r.Table != nil:
		words = append(words, diag.Count(r.Table.Len(), "row"))
	case r.Document != nil:
		words = append(words, fmt.Sprintf("%.8x, %s", r.DER, diag.Count(len(r.DER), "byte")))
	}
	if len(r.Blocks) > 1 {
		words = append(words, fmt.Sprintf("block %d of %d", r.Block, len(r.Blocks)))
	}
	if err := r.Err(); err != nil {
		words = append(words, "!"+diag.From(err).Code)
	}
	for _, d := range r.Diagnostics {
		if d.Severity == diag.SeverityWarning && d.Clause == "" {
			words = append(words, "?"+d.Code)
		}
	}
	return strings.Join(strings.Fields(strings.Join(words, " ")), " ")
}
