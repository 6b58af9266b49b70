package codec

import (
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/detect/evidence"
	"oidlab/codec/internal/text/scan"
	"oidlab/codec/oid"
	"oidlab/codec/paste"
)

// input is all that a reader sees. It has no other reader's readings. Readers place their diagnostics in text.
type input struct {
	*Options
	raw  string // as given
	text string // after paste.Clean
	// item is text without the white space and quotes around it; it starts at itemStart.
	item      string
	itemStart int
	oneLine   bool
	inCell    bool // a table's cell is never a table itself
	// spellings keeps the bytes that text spells, for a Bundle to convert another block.
	spellings []paste.Reading
}

func newInput(raw string, options *Options) *input {
	in := &input{Options: options, raw: raw, text: paste.Clean(raw)}
	start, end := scan.Trim(in.text)
	if isQuoted(in.text[start:end]) {
		start, end = start+1, end-1
	}
	in.item, in.itemStart = in.text[start:end], start
	in.oneLine = !strings.Contains(in.item, "\n")
	return in
}

// newCell is newInput for one item of a list, to which the choice of the list's reading does not apply.
func newCell(raw string, options *Options) *input {
	if options.As != "" {
		own := *options
		own.As = ""
		options = &own
	}
	cell := newInput(raw, options)
	cell.inCell = true
	return cell
}

func isQuoted(text string) bool {
	return len(text) > 2 && strings.IndexByte("\"'`", text[0]) >= 0 && strings.IndexByte(text[1:], text[0]) == len(text)-2
}

// inItem moves an error about the item to its place in the text.
func (in *input) inItem(err error) error { return diag.Shift(err, in.itemStart) }

// wants reports whether the caller asked for this reading, so that a reader should try even an unlikely input.
func (in *input) wants(kind Kind, form string) bool { return in.As == string(kind) || in.As == form }

// familiarArcs is how deep a named ancestor must be for an OID not to lie under it by chance.
const familiarArcs = 4

// leadOf says how near o is to a name.
func (in *input) leadOf(o oid.OID) evidence.Lead {
	if o.IsZero() {
		return evidence.Nowhere
	}
	switch named, rest := in.Names.Nearest(o); {
	case rest == "":
		return evidence.Known
	case strings.Count(named.OID, ".")+1 >= familiarArcs, named.OID == "2.999":
		return evidence.Familiar
	}
	return evidence.Nowhere
}
