package ber

import (
	"oidlab/codec/diag"
	"oidlab/codec/internal/text/scan"
)

// Retagged returns a copy of e, parsed with the tag of a universal type in place of its own.
func (e Element) Retagged(number uint64) *Document {
	rest := e.Raw()[len(e.Identifier()):]
	tag := Tag{Constructed: e.Tag().Constructed, Number: number}
	return Parse(append(tag.Append(make([]byte, 0, len(rest)+2)), rest...))
}

// HoldsCleanGuess reports whether a primitive string was guessed to hold exactly one element, with no finding in it.
func (e Element) HoldsCleanGuess() bool {
	child, ok := e.FirstChild()
	if !ok || e.Bare() || e.node.identifier&constructedBit != 0 || child.node.end() != e.node.end() {
		return false
	}
	for i, end := child.index, e.EndIndex(); i < end; i++ {
		if e.doc.node(i).flags&(faulty|loose) != 0 {
			return false
		}
	}
	return true
}

// ImplicitChecker checks what an implicit tag hides from Parse. It allocates nothing for sound primitive contents.
// The zero value is ready to use.
type ImplicitChecker struct {
	document Document
	parser   parser
	node     node
}

// Check returns the findings that the whole element e would add if it had the tag of this universal type,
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
		c.parser.primitive(&c.node, frame{stringType: TagBitString}) // As a segment, so that nothing is guessed.
	case among(notationTypes, number):
		c.parser.checkNotation(&c.node, number, scan.String(e.Contents()))
	default:
		c.parser.primitive(&c.node, frame{})
	}
	return c.document.Diagnostics
}

func segmentFindings(e Element, number uint64) []diag.Diagnostic {
	var findings []diag.Diagnostic
	shift := e.Offset() + len(e.Identifier()) - 1
	for _, d := range e.Retagged(number).Diagnostics {
		isOfFraming := d.Code == lengthIndefinite.code || d.Code == lengthNotMinimal.code
		if d.Severity == diag.SeverityNote || isOfFraming {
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
