package ber

import (
	"oidlab/codec/diag"
	"oidlab/codec/internal/text/scan"
)

// Retagged parses a copy of e with the tag of a universal type in place of its own.
// Use it to check and read an implicitly tagged value whose type you know.
func (e Element) Retagged(number uint64) *Document {
	rest := e.Raw()[len(e.Identifier()):]
	tag := Tag{Constructed: e.Tag().Constructed, Number: number}
	return Parse(append(tag.Append(make([]byte, 0, len(rest)+2)), rest...))
}

// ImplicitChecker checks the contents of implicitly tagged elements, whose type Parse cannot know.
// It allocates nothing for valid primitive contents. The zero value is ready to use.
//
// Deprecated: This is internal to oidlab. Use [Element.Retagged].
type ImplicitChecker struct {
	document Document
	parser   parser
	node     node
}

// Check returns the findings that the complete element e would add if it had the tag of this universal type,
// which must be one without components, in a form that the type allows.
func (c *ImplicitChecker) Check(e Element, number uint64) []diag.Diagnostic {
	if e.Tag().Constructed {
		return segmentFindings(e, number)
	}
	c.document, c.node = Document{data: e.doc.data}, *e.node
	c.parser = parser{Document: &c.document}
	c.node.identifier = uint8(number)
	switch {
	case number == TagOctetString:
	case number == TagBitString:
		c.parser.checkPrimitive(&c.node, frame{stringType: TagBitString}) // As a segment, so that no encapsulated DER is looked for.
	case inSet(notationTypes, number):
		c.parser.checkNotation(&c.node, number, scan.String(e.Contents()))
	default:
		c.parser.checkPrimitive(&c.node, frame{})
	}
	return c.document.Diagnostics
}

// segmentFindings checks a constructed string, and leaves out the findings that Parse has already reported.
func segmentFindings(e Element, number uint64) []diag.Diagnostic {
	var findings []diag.Diagnostic
	shift := e.Offset() + len(e.Identifier()) - 1
	for _, d := range e.Retagged(number).Diagnostics {
		isAboutLength := d.Code == lengthIndefinite.code || d.Code == lengthNotMinimal.code
		if d.Severity == diag.SeverityNote || isAboutLength {
			continue
		}
		if d.Offset == 0 {
			d.Offset, d.Length = e.Offset(), e.HeaderLen()
		} else {
			d.Offset += shift
		}
		findings = append(findings, d)
	}
	return findings
}
