// Package oidrules holds the rules of OID values that package oid and the ASN.1 packages share: the range and
// encoding of arcs (X.690 8.19), the names of the top arcs (X.660), and the meaning of each component of a value
// such as { iso member-body(2) us 5 } (X.680 32.3). What a reference refers to is left to the caller.
//
// Start at [Builder].
package oidrules

import (
	"cmp"
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/text/scan"
)

// Component is one component of a value as it is written: 5, name, name(5) or name(reference).
type Component struct {
	Name string
	// Number is the digits or the reference in the parentheses, or the digits that stand alone.
	Number      string
	IsReference bool
	// Offset and NumberOffset are where Name and Number start in the caller's text. Errors point there.
	Offset, NumberOffset int
}

// Kind is the type of a referenced value, as far as it matters in an OID.
type Kind uint8

// The kinds. Other is any type whose values cannot be components.
const (
	Unknown Kind = iota
	OID
	RelativeOID
	Integer
	Other
)

// Value is what a reference refers to.
type Value struct {
	Kind Kind
	// Text is the dotted arcs, or the integer in decimal.
	Text string
}

// Lookup resolves a reference that follows the dotted arcs of parent. It returns the zero Value for an unknown name.
type Lookup func(name, parent string) (Value, error)

// Below returns the first of some dotted OIDs that can follow parent as a component, or the zero Value.
// Any OID can start a value. Later on only a child of parent can stand, as dod does in { iso org dod }.
func Below(parent string, oids ...string) Value {
	for _, dotted := range oids {
		if parent == "" || parent == dotted[:max(strings.LastIndexByte(dotted, '.'), 0)] {
			return Value{OID, dotted}
		}
	}
	return Value{}
}

// Builder evaluates the components of one value in order. The zero Builder starts an OBJECT IDENTIFIER.
// It accepts a root arc alone, which has no encoding but may be the start of other values.
type Builder struct {
	Encoder
	dotted, contents []byte
}

// Dotted returns the arcs so far.
func (b *Builder) Dotted() string { return scan.String(b.dotted) } // Its bytes are never overwritten.

// Contents returns the contents octets of the arcs so far.
func (b *Builder) Contents() []byte { return b.contents }

// Add appends the arcs that c stands for. The name of a top arc means that arc, and is not looked up.
func (b *Builder) Add(c Component, lookup Lookup) error {
	if c.Number != "" {
		return b.addNumbered(c, lookup)
	}
	if number, ok := arcByName(b.Dotted(), c.Name); ok && !b.IsRelative {
		return b.Append(number)
	}
	v, err := b.resolve(c.Name, lookup)
	switch {
	case err != nil:
	case v.Kind == Integer, v.Kind == RelativeOID:
		err = b.Append(v.Text)
	case v.Kind == OID && !b.IsRelative && Below(b.Dotted(), v.Text) == v:
		err = b.Append(strings.TrimPrefix(v.Text[len(b.dotted):], "."))
	default:
		err = diag.Errorf("wrong-type", "%s cannot stand at this place in an OID", diag.Excerpt(c.Name))
	}
	return placeAt(err, c.Offset, c.Name)
}

// addNumbered adds 5, name(5) or name(reference). Only the name of a root arc is checked against its number,
// since published modules use the other names loosely.
func (b *Builder) addNumbered(c Component, lookup Lookup) error {
	number := c.Number
	if c.IsReference {
		v, err := b.resolve(c.Number, lookup)
		if err == nil && v.Kind != Integer {
			err = ErrWrongType(c.Number)
		}
		if err != nil {
			return placeAt(err, c.NumberOffset, c.Number)
		}
		number = v.Text
	}
	if b.Count == 0 && !b.IsRelative {
		if root, ok := arcByName("", c.Name); ok && number != root {
			return diag.TextErrorf(CodeNameMismatch, c.NumberOffset, len(c.Number), "%s is arc %s, not %s", c.Name, root, diag.Excerpt(number))
		}
	}
	return placeAt(b.Append(number), c.NumberOffset, c.Number)
}

// CodeNameMismatch is the code of the error for a name that contradicts its number, as in iso(2).
const CodeNameMismatch = "name-mismatch"

func (b *Builder) resolve(name string, lookup Lookup) (v Value, err error) {
	if lookup != nil {
		v, err = lookup(name, b.Dotted())
	}
	if v.Kind == Unknown {
		err = cmp.Or(err, ErrUnknownName(name, 0))
	}
	return v, err
}

// Append checks and appends one arc in decimal, or several that are joined by dots.
func (b *Builder) Append(dotted string) (err error) {
	if strings.HasPrefix(dotted, "-") {
		return diag.Errorf("stray-character", "arc %d is %s, but an arc must not be negative", b.Count+1, diag.Excerpt(dotted))
	}
	if b.dotted == nil {
		const usualSize = 64
		b.dotted, b.contents = make([]byte, 0, usualSize), make([]byte, 0, usualSize)
	} else {
		b.dotted = append(b.dotted, '.')
	}
	b.dotted = append(b.dotted, dotted...)
	b.contents, err = b.AppendDotted(b.contents, dotted)
	return err
}

// placeAt makes an error point at some text that starts at offset. Nil stays nil.
func placeAt(err error, offset int, text string) error {
	if err == nil {
		return nil
	}
	d := diag.From(err)
	return diag.TextErrorf(d.Code, offset, len(text), "%s", d.Message)
}

// ErrUnknownName is the error for a name at offset that refers to nothing.
func ErrUnknownName(name string, offset int) error {
	return diag.TextErrorf("unknown-name", offset, len(name), "the name %q is not known here", diag.Excerpt(name))
}

// ErrWrongType is the error for a reference to a value of another type than the one that is needed.
func ErrWrongType(name string) error {
	return diag.Errorf("wrong-type", "%s is a value of another type", diag.Excerpt(name))
}
