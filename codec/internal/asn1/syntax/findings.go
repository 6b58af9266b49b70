package syntax

import (
	"strconv"

	"oidlab/codec/diag"
)

// Findings collects diagnostics: each place once, and at most diag.MaxDiagnostics of each severity.
type Findings struct {
	list   []diag.Diagnostic
	places map[place]bool
	counts [3]int
	// habits finds the one finding that stands for all of its code in a source.
	habits map[place]*habit
}

type place struct {
	code           string
	source, offset int
}

type habit struct{ index, more int }

// Add records err, if there is one.
func (f *Findings) Add(severity diag.Severity, err error) {
	if err == nil {
		return
	}
	d := diag.From(err)
	d.Severity = severity
	count, at := &f.counts[severityIndex(severity)], place{d.Code, d.Source, d.Offset}
	if d.Unit == diag.Nowhere {
		at.code = d.Message
	}
	if *count >= diag.MaxDiagnostics || f.places[at] {
		return
	}
	if f.places == nil {
		f.places = map[place]bool{}
	}
	f.places[at] = true
	*count++
	f.list = append(f.list, d)
}

func severityIndex(severity diag.Severity) int {
	switch severity {
	case diag.SeverityError:
		return 0
	case diag.SeverityWarning:
		return 1
	}
	return 2
}

// AddHabit notes something that a text does throughout, at its first place only.
func (f *Findings) AddHabit(source *Source, start, end int, code, message string) {
	key := place{code: code, source: source.Index}
	if known := f.habits[key]; known != nil {
		known.more++
		return
	}
	if f.habits == nil {
		f.habits = map[place]*habit{}
	}
	f.habits[key] = &habit{index: len(f.list)}
	f.list = append(f.list, diag.Diagnostic{
		Severity: diag.SeverityNote, Code: code, Message: message,
		Unit: diag.InText, Offset: start, Length: end - start, Source: source.Index,
	})
}

// List returns the findings, errors first and notes last.
func (f *Findings) List() []diag.Diagnostic {
	counted := append([]diag.Diagnostic(nil), f.list...)
	for _, h := range f.habits {
		if h.more > 0 {
			counted[h.index].Message += " (here and " + strconv.Itoa(h.more) + " more)"
		}
	}
	var list []diag.Diagnostic
	for index := range f.counts {
		for _, d := range counted {
			if severityIndex(d.Severity) == index && len(list) < diag.MaxDiagnostics {
				list = append(list, d)
			}
		}
	}
	return list
}
