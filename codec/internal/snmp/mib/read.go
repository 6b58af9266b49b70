// Package mib is the side of the definition language that yields names: the OIDs that MIBs and ASN.1 modules
// assign, and what the SMI says of them. It takes its modules from package syntax, and keeps none of their tokens.
package mib

import (
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/syntax"
)

// Module is a module's names, or those that stand outside any.
type Module struct {
	// Name is "" without a header.
	Name        string
	Definitions []*Definition
	// IsMIB tells a module of the SMI from other ASN.1, and IsSMIv2 one that imports from RFC 2578.
	IsMIB, IsSMIv2 bool
	// UsesMacros reports that it is a MIB by more than its name or its imports.
	UsesMacros bool

	source int
	// imports has the module of each imported name, and needs those modules once each.
	imports map[string]string
	needs   []need
	byName  map[string]*Definition
	types   map[string]*Syntax
	// passed has the arcs that are named on the way to an OID, until the whole module is read.
	passed []*Definition
	// load counts the Set.Add that brought it.
	load      int
	isRemoved bool
}

type need struct {
	module string
	at     place
}

// place bounds some of a module's text.
type place struct{ start, end int32 }

func placeOf(s syntax.Span) place {
	start, end := s.Bounds()
	return place{int32(start), int32(end)}
}

// Definition is a name for an OID.
type Definition struct {
	Name   string
	Module *Module
	// Dotted is "" while it is not resolved, and Err then says why. It may be a root arc alone.
	Dotted string
	Err    error
	// Clauses is nil unless a macro of the SMI defines it.
	Clauses *Clauses

	at, headAt, tailAt, valueAt place
	// head is the name that the value starts from, if any, and tail is the rest of it.
	head, tail string

	parent   *Definition
	children []*Definition
	// isTentative marks "name Type ::= { … }", which counts only if it resolves.
	isTentative bool
	// isFaulty marks one that no other module can mend.
	isFaulty, isTrap bool
	// isPassed marks an arc that is named only inside a value, as org is in { iso org(3) 6 }.
	isPassed bool
	walk     int32
}

// Bounds returns where the assignment starts and ends in its text.
func (d *Definition) Bounds() (start, end int) { return int(d.at.start), int(d.at.end) }

// Counts reports whether d is known to be meant as an OID.
func (d *Definition) Counts() bool { return d.Dotted != "" || !d.isTentative }

// Imports reports whether m imports anything.
func (m *Module) Imports() bool { return m.needs != nil }

// Read returns the modules of text, which is source number index. visit, if not nil, sees every assignment too.
func Read(text string, index int, findings *syntax.Findings, visit syntax.Visitor) ([]*Module, error) {
	if err := diag.CheckItems(strings.Count(text, "::="), "definitions"); err != nil {
		return nil, err
	}
	made := map[*syntax.Module]*Module{}
	moduleOf := func(parsed *syntax.Module) *Module {
		if made[parsed] == nil {
			made[parsed] = &Module{
				Name: parsed.Name, IsMIB: isNamedAsMIB(parsed.Name), source: index,
				byName: map[string]*Definition{}, types: map[string]*Syntax{},
			}
		}
		return made[parsed]
	}
	var modules []*Module
	for _, parsed := range syntax.Walk(text, index, findings, func(parsed *syntax.Module, a *syntax.Assignment) {
		moduleOf(parsed).assign(a)
		if visit != nil {
			visit(parsed, a)
		}
	}) {
		m := moduleOf(parsed)
		m.readImports(parsed.Imports)
		m.definePassedArcs()
		modules = append(modules, m)
	}
	return modules, nil
}

func (m *Module) readImports(imports []syntax.Import) {
	m.imports = make(map[string]string, len(imports))
	isNeeded := map[string]bool{"": true}
	for _, imported := range imports {
		m.imports[imported.Name] = imported.From
		if !isNeeded[imported.From] {
			isNeeded[imported.From] = true
			m.needs = append(m.needs, need{imported.From, placeOf(imported.FromAt)})
			m.IsMIB = m.IsMIB || isNamedAsMIB(imported.From)
		}
	}
	m.IsSMIv2 = isNeeded["SNMPv2-SMI"]
}

func isNamedAsMIB(module string) bool {
	module = strings.ToUpper(module)
	return strings.Contains(module, "-MIB") || strings.HasSuffix(module, "MIB") || strings.HasSuffix(module, "-SMI")
}

func (m *Module) assign(a *syntax.Assignment) {
	if a.Macro != "" && a.Macro != "MACRO" {
		m.IsMIB, m.UsesMacros = true, true
	}
	if a.Type != nil && m.types[a.Name] == nil {
		m.types[a.Name] = readConvention(a)
	}
	if a.Governor == nil || a.Parameters != nil {
		return
	}
	d := &Definition{Name: a.Name, Module: m, at: placeOf(a.At), isTrap: a.Macro == "TRAP-TYPE"}
	isTyped := a.Governor.IsPlain() && !syntax.IsUpper(a.Name) && a.Err == nil
	switch defined := m.types[a.Governor.Name]; {
	case a.Governor.Number == syntax.OID, d.isTrap:
	case isTyped && defined != nil && defined.Base == BaseOID:
	case isTyped && (defined == nil || defined.Base == BaseNamed) && a.Value.Read(nil).Peek() == "{":
		d.isTentative = true
	default:
		return
	}
	var enterprise syntax.Span
	if a.Macro != "" {
		d.Clauses, enterprise = readClauses(a)
	}
	d.Err = d.readAssigned(a, enterprise)
	d.isFaulty = d.Err != nil
	m.Definitions = append(m.Definitions, d)
	if first := m.byName[d.Name]; first == nil || first.isFaulty {
		m.byName[d.Name] = d
	}
}

func (d *Definition) readAssigned(a *syntax.Assignment, enterprise syntax.Span) error {
	switch {
	case a.Err != nil:
		return a.Err
	case !d.isTrap || a.Value.Read(nil).Peek() == "{":
		d.isTrap = false
		return d.readValue(a.Value)
	case enterprise.IsEmpty():
		return a.At.First().Errorf("syntax", "the trap %s has no ENTERPRISE", diag.Excerpt(d.Name))
	}
	err := d.readValue(enterprise)
	d.tail += " 0 " + a.Value.String() // RFC 3584 2.1.2
	return err
}

// readValue splits a value into the name that it starts from, and the arcs after that.
func (d *Definition) readValue(value syntax.Span) error {
	d.valueAt = placeOf(value)
	c := &syntax.Cursor{Span: value}
	if c.Peek() == "{" {
		*c = syntax.Cursor{Span: c.Group("{")}
	}
	if c.IsEmpty() {
		return value.Errorf("empty", "there are no arcs; an OID looks like { 2 5 4 3 }")
	}
	if start := c.From; c.Kind() == syntax.Word && !isRoot(c.Peek()) && !d.Module.isNumberedRoot(c) {
		d.head = c.Next()
		if acceptQualifier(c, d.head) {
			d.head += "::" + c.Next()
		}
		d.headAt = placeOf(c.Since(start))
		if c.Peek() == "(" {
			c.Group("(")
		}
	}
	d.notePassedArcs(*c)
	d.tail, d.tailAt = c.String(), placeOf(c.Span)
	if !d.isTentative {
		d.tail = strings.ReplaceAll(d.tail, ",", " ")
	}
	return c.Err
}

// acceptQualifier passes the "." or "::" after first, if that is the name of a module.
func acceptQualifier(c *syntax.Cursor, first string) bool {
	if c.Peek() == ":" && c.Ahead(1) == ":" {
		c.Next()
		return c.Accept(":")
	}
	return syntax.IsUpper(first) && c.KindAhead(1) == syntax.Word && c.Accept(".")
}

func (d *Definition) notePassedArcs(c syntax.Cursor) {
	const namedArc, mostTokens = 4, 128 // An arc is the tokens "name ( 1 )".
	if d.Module.Name == "" || d.isTentative || c.Len() > mostTokens {
		return
	}
	for tail := c.Span; c.Len() > namedArc; c.Next() {
		if c.Kind() == syntax.Word && c.Ahead(1) == "(" && !isRoot(c.Peek()) {
			tail.To = c.From + namedArc
			d.Module.passed = append(d.Module.passed, &Definition{
				Name: c.Peek(), Module: d.Module, at: placeOf(c.First()), head: d.head, headAt: d.headAt,
				tail: tail.String(), isTentative: true, isPassed: true,
			})
		}
	}
}

// definePassedArcs lets a MIB use and export the arcs that it names in passing, as the SMI's compilers do.
func (m *Module) definePassedArcs() {
	for _, d := range m.passed {
		if m.IsMIB && m.byName[d.Name] == nil && m.imports[d.Name] == "" {
			m.byName[d.Name], m.Definitions = d, append(m.Definitions, d)
		}
	}
	m.passed = nil
}

// isRoot reports whether X.660 gives a root arc this name.
func isRoot(name string) bool {
	switch strings.ToLower(name) {
	case "itu-t", "ccitt", "itu-r", "iso", "joint-iso-itu-t", "joint-iso-ccitt":
		return true
	}
	return false
}

// isNumberedRoot tells a root arc under any name, as in { standards(1) 3 }, from the slip { enterprises(1) 9 }.
func (m *Module) isNumberedRoot(c *syntax.Cursor) bool {
	return c.Ahead(1) == "(" && !m.IsMIB && m.byName[c.Peek()] == nil && c.Peek() != "enterprises"
}
