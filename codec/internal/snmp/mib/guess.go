package mib

import (
	"slices"
	"strings"

	"oidlab/codec/diag"
)

// candidate is what a name may mean. Its Definition is nil if it comes from the environment.
type candidate struct {
	*Definition
	dotted string
}

// guess finds a parent that is not imported, or not from the module that has it. A module's guess gets a warning.
func (l *linker) guess(d *Definition) {
	m := d.Module
	from, name, isQualified := strings.Cut(d.head, "::")
	if !isQualified {
		name = d.head
		_, from = l.definer(m, name, nil)
	}
	shown := diag.Excerpt(name)
	found := l.candidates(d, name, from)
	isAmbiguous := slices.ContainsFunc(found, func(c candidate) bool { return c.dotted != found[0].dotted })
	switch {
	case found == nil:
		l.seekers[name] = enlist(l.seekers[name], d)
		d.Err = l.errNoParent(d, shown, from)
		return
	case isAmbiguous && (m.Name != "" || from != ""):
		d.Err = m.errorf(d.headAt, "unknown-parent",
			"the parent %s of %s has several OIDs: import it from the module that is meant", shown, diag.Excerpt(d.Name))
		return
	case d.isTentative:
	case from != "":
		l.warn(m, d.headAt, "not-imported", "%s was not found in %s, and was taken to be %s",
			shown, diag.Excerpt(from), diag.Excerpt(found[0].dotted))
	case m.Name != "":
		l.warn(m, d.headAt, "not-imported",
			"%s is not imported, and was taken to be %s", shown, diag.Excerpt(found[0].dotted))
	}
	if found[0].Definition != nil {
		l.adopt(found[0].Definition, d)
	} else {
		l.settle(d, found[0].dotted)
	}
}

func (l *linker) errNoParent(d *Definition, parent, from string) error {
	why := "is not defined"
	if from != "" && l.HasModule(from) {
		why += " in " + diag.Excerpt(from)
	} else if from != "" {
		why = "waits for the module " + diag.Excerpt(from)
	}
	return d.Module.errorf(d.headAt, "unknown-parent", "the parent %s of %s %s", parent, diag.Excerpt(d.Name), why)
}

// candidates returns the meanings of a name from the first place that has any, the likeliest first.
func (l *linker) candidates(d *Definition, name, from string) []candidate {
	m := d.Module
	isMissing := from != "" && !l.HasModule(from)
	if isMissing && m.IsMIB {
		return nil
	}
	var imported, listed, elsewhere, standard, known []candidate
	isPending := false
	for _, other := range slices.Backward(l.Named(name)) {
		c := candidate{other, other.Dotted}
		switch {
		case other.Module == m, other.Name != name && m.Name != "":
		case other.Dotted == "":
			isPending = isPending || other.Name == name && other.Counts() && other.Module.load == l.loads
		case other.Module.Name == "":
			listed = append(listed, c)
		case slices.ContainsFunc(m.needs, func(n need) bool { return n.module == other.Module.Name }):
			imported = append(imported, c)
		default:
			elsewhere = append(elsewhere, c)
		}
	}
	for _, dotted := range l.env.Find(name) {
		if l.env.IsStandard(name, dotted) {
			standard = append(standard, candidate{dotted: dotted})
		} else if !isPending && (known == nil || m.IsMIB || isMissing) {
			known = append(known, candidate{dotted: dotted})
		}
	}
	var places [][]candidate
	switch {
	case isMissing:
		// Only MIBs are built in as modules. Other standards' names, such as id-pkix, are there without theirs.
		places = [][]candidate{listed, known}
	case from != "" && l.modules[from] != nil && !l.env.HasModule(from):
		places = [][]candidate{imported}
	case m.Name == "":
		places = [][]candidate{imported, listed, standard, elsewhere, known}
	default:
		places = [][]candidate{imported, standard, listed, elsewhere, known}
	}
	for _, found := range places {
		if found != nil {
			return found
		}
	}
	return nil
}
