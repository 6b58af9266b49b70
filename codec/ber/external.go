package ber

import "oidlab/codec/oid"

// referenceTypes hold a value together with a reference to its syntax. X.690 encodes each as a fixed SEQUENCE.
const referenceTypes = 1<<TagExternal | 1<<TagEmbeddedPDV | 1<<TagCharacterString

// fields is a cursor over the elements inside another.
type fields struct {
	next Element
	ok   bool
}

func fieldsOf(e Element) fields {
	first, ok := e.FirstChild()
	return fields{first, ok}
}

// take returns the next element if it has this tag, in either form.
func (f *fields) take(class Class, number uint64) (Element, bool) {
	e := f.next
	if !f.ok || e.Unreadable() || e.Tag().Class != class || e.Tag().Number != number {
		return Element{}, false
	}
	f.next, f.ok = e.Next()
	return e, true
}

// takeImplicit is take for a valid OID, INTEGER or NULL behind a context-specific tag.
func (f *fields) takeImplicit(number, universal uint64) bool {
	e, ok := f.take(ContextSpecific, number)
	if !ok || e.Tag().Constructed {
		return false
	}
	contents := e.Contents()
	switch universal {
	case TagOID:
		return oid.CheckContents(contents) == nil
	case TagInteger:
		return len(contents) > 0 && !isPadded(contents)
	}
	return len(contents) == 0
}

func (p *parser) checkFields(e Element) {
	f, tag := fieldsOf(e), e.Tag()
	var fault string
	if tag.Is(TagExternal) {
		fault = externalFault(&f)
	} else {
		fault = identifiedFault(&f)
	}
	if fault == "" && f.ok {
		fault = "nothing may follow its value"
	}
	marked := e
	if f.ok {
		marked = f.next
	}
	// Broken framing has its own finding.
	if fault != "" && !marked.Unreadable() && !marked.Incomplete() {
		rule := badFields.under(typeClauses[tag.Number].contents)
		p.report(e.node, rule, marked.Offset(), marked.HeaderLen(), tag.String(), fault)
	}
}

// externalFault reads an EXTERNAL (X.690 8.18.1). INSTANCE OF has the same tag, and is one of its shapes.
func externalFault(f *fields) string {
	const singleType, octetAligned, arbitrary = 0, 1, 2
	f.take(Universal, TagOID)
	f.take(Universal, TagInteger)
	f.take(Universal, TagObjectDescriptor)
	if value, ok := f.take(ContextSpecific, singleType); ok {
		if only, ok := value.FirstChild(); !ok || only.EndIndex() != value.EndIndex() {
			return "its [0] must be constructed and hold one value"
		}
		return ""
	}
	if _, ok := f.take(ContextSpecific, octetAligned); ok {
		return ""
	}
	bits, ok := f.take(ContextSpecific, arbitrary)
	if !ok {
		return "after an optional OID, INTEGER and ObjectDescriptor it must have its value in [0], [1] or [2]"
	}
	broken, _, _ := checkBitString(bits.Contents(), 0)
	if !bits.Tag().Constructed && broken != nil && broken.severity == breaksBER {
		return "its [2] must be a BIT STRING"
	}
	return ""
}

// identifiedFault reads an EMBEDDED PDV or a CHARACTER STRING, whose associated types have automatic tags.
func identifiedFault(f *fields) string {
	const identificationTag, valueTag = 0, 2
	identification, ok := f.take(ContextSpecific, identificationTag)
	if !ok || !isIdentification(fieldsOf(identification)) {
		return "it must start with a [0] that identifies its syntax in one of the ways [0] to [5]"
	}
	if _, ok := f.take(ContextSpecific, valueTag); !ok {
		return "its value must follow in [2]"
	}
	return ""
}

func isIdentification(f fields) bool {
	const syntaxes, syntax, contextID, negotiation, transferSyntax, fixed = 0, 1, 2, 3, 4, 5
	if !f.ok || f.next.Unreadable() {
		return false
	}
	valid := false
	switch choice := f.next.Tag().Number; choice {
	case syntax, transferSyntax:
		valid = f.takeImplicit(choice, TagOID)
	case contextID:
		valid = f.takeImplicit(choice, TagInteger)
	case fixed:
		valid = f.takeImplicit(choice, TagNull)
	case syntaxes:
		valid = f.takePair(choice, TagOID)
	case negotiation:
		valid = f.takePair(choice, TagInteger)
	}
	return valid && !f.ok
}

// takePair takes a SEQUENCE of a value of the type first, and the OID of a transfer syntax.
func (f *fields) takePair(number, first uint64) bool {
	e, ok := f.take(ContextSpecific, number)
	if !ok {
		return false
	}
	pair := fieldsOf(e)
	return pair.takeImplicit(0, first) && pair.takeImplicit(1, TagOID) && !pair.ok
}

// referenceValue says in a note what the tags inside a valid EXTERNAL, EMBEDDED PDV or CHARACTER STRING choose.
func referenceValue(e Element, number uint64) Value {
	f := fieldsOf(e)
	if number != TagExternal {
		if identifiedFault(&f) != "" {
			return Value{}
		}
		ways := [...]string{
			"syntaxes", "syntax", "presentation-context-id", "context-negotiation", "transfer-syntax", "fixed",
		}
		choice := e.doc.Element(e.index + 2)
		return Value{Note: "identification: " + ways[choice.Tag().Number]}
	}
	if externalFault(&f) != "" || f.ok {
		return Value{}
	}
	var last Element
	for child, ok := e.FirstChild(); ok; child, ok = child.Next() {
		last = child
	}
	return Value{Note: "encoding: " + [...]string{"single-ASN1-type", "octet-aligned", "arbitrary"}[last.Tag().Number]}
}
