package syntax

import (
	"strings"

	"oidlab/codec/diag"
)

// Parse reads the modules in text, which is source number index. Assignments outside any
// module form one without a name. An error affects only its own assignment.
func Parse(text string, index int, diagnostics *Diagnostics) []*Module {
	return Walk(text, index, diagnostics, func(m *Module, a *Assignment) { m.Assignments = append(m.Assignments, a) })
}

// Visitor is given each assignment when it has been read.
type Visitor func(m *Module, a *Assignment)

// Walk is Parse, but gives the assignments to visit instead of keeping them.
func Walk(text string, index int, diagnostics *Diagnostics, visit Visitor) []*Module {
	source := &Source{Text: text, Index: index}
	lex(source, diagnostics)
	p := parser{Cursor: Cursor{Span: Span{source, 0, int32(len(source.tokens))}, diagnostics: diagnostics}, visit: visit}
	for !p.IsEmpty() {
		p.next()
	}
	p.closeModule()
	return p.modules
}

// parser finds the headers, imports and assignments of a text. Each assignment is read
// by a cursor of its own, so that an error in one does not end the parse.
type parser struct {
	Cursor
	visit   Visitor
	modules []*Module
	// open is the module between its BEGIN and END, and loose the one for what is outside any.
	open, loose *Module
	// assignOp is the index of the first "::=" at or after the cursor, or the end.
	assignOp int32
	// lastError is the token at which parsing resumed after the latest invalid assignment.
	lastError int32
}

func (p *parser) next() {
	p.assignOp = p.findAssignOp(max(p.assignOp, p.From))
	switch {
	case p.Peek() == "END" && p.open != nil:
		p.Next()
		p.open = nil
	case p.Peek() == "IMPORTS":
		p.imports()
	case p.Peek() == "EXPORTS":
		p.symbolList() // Everything can be imported, since a paste may be used in ways that its author did not plan.
	case p.Accept(";"):
	case p.header(), p.assignment():
	default:
		p.skipOtherText()
	}
}

func (p *parser) findAssignOp(from int32) int32 {
	for ; from < p.To; from++ {
		if t := p.Source.tokens[from]; t.kind == Symbol && t.end-t.start == 3 && p.Source.Text[t.start] == ':' {
			break
		}
	}
	return from
}

func (p *parser) module() *Module {
	if p.open != nil {
		return p.open
	}
	if p.loose == nil {
		p.loose = &Module{At: p.First(), Tagging: Explicit}
		p.modules = append(p.modules, p.loose)
		p.diagnostics.Add(diag.SeverityNote, p.First().Errorf("no-header",
			"there is no module header, so tags are EXPLICIT unless they say otherwise"))
	}
	return p.loose
}

func (p *parser) closeModule() {
	if p.open != nil {
		p.diagnostics.Add(diag.SeverityWarning, p.open.At.Errorf("no-end", "the module %s has no END", diag.Excerpt(p.open.Name)))
		p.open = nil
	}
}

// maxLeftSide bounds the tokens before the "::=" of a header, or of an assignment without a macro.
const maxLeftSide = 96

// header reads "Name { oid } DEFINITIONS … ::= BEGIN", if that is what follows.
func (p *parser) header() bool {
	m, ok := readHeader(&Cursor{Span: Span{p.Source, p.From, p.assignOp}})
	if !ok || p.assignOp == p.To {
		return false
	}
	p.closeModule()
	p.From = p.assignOp + 1
	if !p.Accept("BEGIN") {
		p.diagnostics.Add(diag.SeverityWarning, m.At.Errorf("no-begin", "BEGIN is missing after this module's header"))
	}
	p.open, p.modules = m, append(p.modules, m)
	return true
}

func readHeader(c *Cursor) (*Module, bool) {
	if c.Kind() != Word || c.Len() > 2*maxLeftSide {
		return nil, false
	}
	at, name := c.First(), ""
	if c.Peek() != "DEFINITIONS" {
		name = c.Next()
	}
	if c.Peek() == "{" {
		c.Group("{")
	}
	if c.Kind() == Text {
		c.Next() // Its OID-IRI.
	}
	if !c.Accept("DEFINITIONS") {
		return nil, false
	}
	m := &Module{Name: name, At: at, Tagging: Explicit}
	for !c.IsEmpty() {
		switch c.Next() {
		case "IMPLICIT":
			m.Tagging = Implicit
		case "AUTOMATIC":
			m.Tagging = Automatic
		case "EXTENSIBILITY":
			m.ExtensibilityImplied = true
		}
	}
	return m, true
}

// symbolList consumes IMPORTS or EXPORTS, and returns its list. Without a semicolon it ends at the first assignment.
func (p *parser) symbolList() Span {
	at := p.First()
	p.Next()
	list := Span{p.Source, p.From, p.assignOp}.Read(nil).Until(func(text string) bool {
		return text == ";" || text == "IMPORTS" || text == "EXPORTS" || text == "END"
	})
	if list.To == p.assignOp && list.To < p.To {
		list.To, _ = p.findLeftSide()
	}
	if p.From = list.To; !p.Accept(";") {
		p.diagnostics.Add(diag.SeverityWarning, at.Errorf("missing-semicolon", "the semicolon after this list is missing"))
	}
	return list
}

func (p *parser) imports() {
	m := p.module()
	c := p.symbolList().Read(p.diagnostics)
	for waiting := len(m.Imports); !c.IsEmpty() || waiting < len(m.Imports); {
		switch at := c.First(); {
		case c.IsEmpty():
			p.diagnostics.Add(diag.SeverityWarning, m.Imports[waiting].At.Errorf("syntax", "this import has no FROM"))
			m.Imports = m.Imports[:waiting]
		case c.Accept("FROM"):
			at, from := c.First(), c.name("the name of a module")
			for ; waiting < len(m.Imports); waiting++ {
				m.Imports[waiting].From, m.Imports[waiting].FromAt = from, at
			}
			c.skipModuleID()
		case c.Kind() == Word:
			m.Imports = append(m.Imports, Import{Name: c.Next(), At: at})
		default:
			c.Next() // A comma, or the {} of a parameterized name.
		}
	}
	p.diagnostics.Add(diag.SeverityWarning, c.Err)
}

// skipModuleID skips the OID of an imported module, which may be a value's name (X.680 13.16).
func (c *Cursor) skipModuleID() {
	next := c.Ahead(1)
	if c.Peek() == "{" {
		c.Group("{")
	} else if c.Kind() == Word && !IsUpper(c.Peek()) && next != "," && next != "FROM" && next != "{" {
		c.Next()
	}
	if c.Accept("WITH") {
		c.Next()
	}
}

// skipOtherText skips prose, or the remains of an invalid assignment, up to where something can be read again.
func (p *parser) skipOtherText() {
	start := p.From
	resume, found := p.findLeftSide()
	for p.From++; p.From < resume; p.From++ {
		if word := p.Peek(); word == "END" && p.open != nil || word == "IMPORTS" && p.startsLine() {
			found = true
			break
		}
	}
	skipped := Span{p.Source, start, min(p.From, p.To)}
	from, to := skipped.Bounds()
	switch {
	case !found && p.assignOp < p.To:
		at := Span{p.Source, p.assignOp, p.assignOp + 1}
		p.diagnostics.Add(diag.SeverityError, at.Errorf("syntax", "no name, or name and type, stands before this ::="))
		p.From = p.assignOp + 1
	case p.lastError == start && start > 0: // The rest of an assignment whose error is already reported.
	case p.open != nil || strings.Contains(p.Source.Text[from:to], ":="): // ":=" is a mistyped "::=".
		p.diagnostics.Add(diag.SeverityWarning, skipped.Errorf("skipped-text", "this is no assignment, and was passed over: %s", skipped.Excerpt()))
	default:
		p.diagnostics.noteOnce(p.Source, from, to, "prose", "text outside the definitions was passed over")
	}
}
