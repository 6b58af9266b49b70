package oiddefs

import (
	"slices"

	"oidlab/codec/diag"
)

func (m *Module[C]) errorf(at textRange, code, format string, args ...any) error {
	err := diag.Error(diag.From(diag.TextErrorf(code, int(at.start), int(at.end-at.start), format, args...)))
	err.Source = m.source
	return &err
}

func (d *Definition[C]) errorAtName(code, format string, args ...any) error {
	return d.Module.errorf(textRange{d.at.start, min(d.at.start+int32(len(d.Name)), d.at.end)}, code, format, args...)
}

func (l *linker[C]) warn(m *Module[C], at textRange, code, format string, args ...any) {
	l.report(m, m.errorf(at, code, format, args...))
}

// report adds a warning. If m came in an earlier load, offsets would point into the wrong text, so it names m instead.
func (l *linker[C]) report(m *Module[C], err error) {
	if m.load < l.loads {
		cause, where := diag.From(err), ""
		if m.Name != "" {
			where = "in " + diag.Excerpt(m.Name) + ", "
		}
		err = diag.Errorf(cause.Code, "%s (%sloaded earlier)", cause.Message, where)
	}
	l.diagnostics.Add(diag.SeverityWarning, err)
}

// reportUnresolved gives an error to each definition of work that has no OID, and reports them, the causes first.
func (l *linker[C]) reportUnresolved(work []*Definition[C]) {
	work = slices.DeleteFunc(work, func(d *Definition[C]) bool { return d.Dotted != "" || d.Module.isRemoved })
	l.markCycles(work)
	for _, d := range work {
		if d.Err != nil && d.isOID() {
			l.report(d.Module, d.Err)
		}
	}
	orphans := map[*Module[C]]int{}
	for _, d := range work {
		if d.Err == nil {
			d.Err = d.Module.errorf(d.headAt, "unresolved-parent", "its parent %s could not be resolved", diag.Excerpt(d.head))
			if d.isOID() {
				orphans[d.Module]++
			}
		}
	}
	// One missing import leaves a whole module waiting, which is reported once.
	for _, d := range work {
		if count := orphans[d.Module]; count > 0 && d.isOID() && diag.From(d.Err).Code == "unresolved-parent" {
			delete(orphans, d.Module)
			l.warn(d.Module, d.headAt, "unresolved-parent", "%s, from %s on, could not be resolved for want of a parent",
				diag.Count(count, "definition"), diag.Excerpt(d.Name))
		}
	}
}

// markCycles gives an error to each definition that is its own ancestor. It visits each definition once.
func (l *linker[C]) markCycles(work []*Definition[C]) {
	before := l.traversals
	for _, d := range work {
		l.traversals++
		for d != nil && d.visited <= before && d.Err == nil {
			d.visited, d = l.traversals, d.parent
		}
		if d != nil && d.visited == l.traversals {
			failCycle(d)
		}
	}
}

func failCycle[C any](first *Definition[C]) {
	const maxShown = 8
	members := []*Definition[C]{first}
	for d := first.parent; d != first; d = d.parent {
		members = append(members, d)
	}
	path := ""
	for _, d := range members[:min(len(members), maxShown)] {
		path += diag.Excerpt(d.Name) + " → "
	}
	if len(members) > maxShown {
		path += "… → "
	}
	for _, d := range members {
		d.Err = d.errorAtName("cycle", "the definitions form a cycle: %s%s", path, diag.Excerpt(first.Name))
	}
}
