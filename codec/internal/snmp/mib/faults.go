package mib

import (
	"slices"

	"oidlab/codec/diag"
)

func (m *Module) errorf(at place, code, format string, args ...any) error {
	fault := diag.Error(diag.From(diag.TextErrorf(code, int(at.start), int(at.end-at.start), format, args...)))
	fault.Source = m.source
	return &fault
}

func (d *Definition) errorAtName(code, format string, args ...any) error {
	return d.Module.errorf(place{d.at.start, min(d.at.start+int32(len(d.Name)), d.at.end)}, code, format, args...)
}

func (l *linker) warn(m *Module, at place, code, format string, args ...any) {
	l.report(m, m.errorf(at, code, format, args...))
}

// report names the module of a finding that is in the text of an earlier load, where its place would mislead.
func (l *linker) report(m *Module, err error) {
	if m.load < l.loads {
		earlier := diag.Error(diag.From(err))
		earlier.Unit, earlier.Source, earlier.Offset, earlier.Length = diag.Nowhere, 0, 0, 0
		earlier.Message += " (in " + diag.Excerpt(m.Name) + ", loaded earlier)"
		if m.Name == "" {
			earlier.Message = diag.From(err).Message + " (loaded earlier)"
		}
		err = &earlier
	}
	l.findings.Add(diag.SeverityWarning, err)
}

// explain gives an error to each definition of work that has no OID, and reports them, the causes first.
func (l *linker) explain(work []*Definition) {
	work = slices.DeleteFunc(work, func(d *Definition) bool { return d.Dotted != "" || d.Module.isRemoved })
	l.markCycles(work)
	for _, d := range work {
		if d.Err != nil && d.Counts() {
			l.report(d.Module, d.Err)
		}
	}
	orphans := map[*Module]int{}
	for _, d := range work {
		if d.Err == nil {
			d.Err = d.Module.errorf(d.headAt, "unresolved-parent", "its parent %s could not be resolved", diag.Excerpt(d.head))
			if d.Counts() {
				orphans[d.Module]++
			}
		}
	}
	// One missing import leaves a whole module waiting, which is said once.
	for _, d := range work {
		if count := orphans[d.Module]; count > 0 && d.Counts() && diag.From(d.Err).Code == "unresolved-parent" {
			delete(orphans, d.Module)
			l.warn(d.Module, d.headAt, "unresolved-parent", "%s, from %s on, could not be resolved for want of a parent",
				diag.Count(count, "definition"), diag.Excerpt(d.Name))
		}
	}
}

// markCycles follows parents, visiting each definition once.
func (l *linker) markCycles(work []*Definition) {
	before := l.walks
	for _, d := range work {
		l.walks++
		for d != nil && d.walk <= before && d.Err == nil {
			d.walk, d = l.walks, d.parent
		}
		if d != nil && d.walk == l.walks {
			failCycle(d)
		}
	}
}

func failCycle(first *Definition) {
	const mostShown = 8
	members := []*Definition{first}
	for d := first.parent; d != first; d = d.parent {
		members = append(members, d)
	}
	path := ""
	for _, d := range members[:min(len(members), mostShown)] {
		path += diag.Excerpt(d.Name) + " → "
	}
	if len(members) > mostShown {
		path += "… → "
	}
	for _, d := range members {
		d.Err = d.errorAtName("cycle", "the definitions form a cycle: %s%s", path, diag.Excerpt(first.Name))
	}
}
