// Package evidence orders the readings of one input. A reader reports what it
// saw as an Evidence, and the table in order.go alone decides what that is worth.
package evidence

// Evidence is what speaks for one reading. The zero value is a reading that is shown only when asked for.
type Evidence struct {
	Shape Shape
	Cover Cover
	State State
	Lead  Lead
}

// Shape is how much the input looks like the reader's form.
type Shape uint8

// The shapes, from the weakest.
const (
	Unlike     Shape = iota // nothing suggests the form
	Accidental              // it fits, but so does almost anything: any word is a name, and half of all bytes are arcs
	Fitting                 // it fits, as much else would: a number as an ATTRTYP
	Typical                 // it has the look that the form usually has: eight hex digits after 0x
	Marked                  // it announces the form: urn:oid:, a BEGIN line, tag 06 with the right length
)

// Cover is how much of the input a reading explains.
type Cover uint8

// The covers, from the widest.
const (
	Whole   Cover = iota
	Wrapped       // the rest is only a wrapper: the text around PEM, the XML around a certificate
	Part          // the rest is something else
)

// State is whether the result is valid.
type State uint8

// The states.
const (
	Valid  State = iota
	Faulty       // it has an error, or is a lenient reading that overlooks one
)

// Lead is how familiar the result is: whether it leads to a known name or structure.
type Lead int8

// The leads, from the weakest.
const (
	Odd      Lead = iota - 1 // where real values seldom are
	Nowhere                  // nowhere in particular
	Familiar                 // near something known: under a well-known arc, or lengths that add up
	Known                    // to a name or a structure
)
