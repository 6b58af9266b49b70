package codec

import (
	"slices"
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/scan"
	"oidlab/codec/oid"
	"oidlab/codec/paste"
)

// Each reader offers the readings that it sees, with a rank. A new form is a new row.
var textReaders []func(*input)

// The table is set here because readers of lists convert their cells through it.
func init() {
	textReaders = []func(*input){
		readDotted,
		readURI,
		readCBORDiagnostic,
		readSavedTable,
		readPrefixTableText,
		readDERASCII,
		readDefinitions,
		readName,
		readValueNotation,
		readArcList,
		readASN1Parse,
		readAttrtyp,
		readNDSName,
		readPastedBytes,
		readList,
		readEmbedded,
	}
}

// Convert returns the best reading of text, with the others as its
// alternatives. It never fails: bad input is reported in the diagnostics.
func Convert(text string, options Options) Conversion {
	if err := diag.CheckSize(len(text)); err != nil {
		return unknown(err)
	}
	in := newInput(text, &options)
	in.readText()
	return in.result()
}

// ConvertFile is Convert for the content of a file, which is binary or text in
// any usual encoding. The result may share memory with data.
func ConvertFile(data []byte, options Options) Conversion {
	if err := diag.CheckSize(len(data)); err != nil {
		return unknown(err)
	}
	text, encoding, isText := paste.DecodeText(data)
	in := newInput(text, &options)
	if isText {
		in.readText()
	}
	if !isText || in.best() < plausible && paste.IsOneElement(data) {
		in.readBlocks(paste.Binary(data), true)
	}
	c := in.result()
	if encoding == paste.Windows1252 {
		c.report(diag.SeverityNote, diag.Errorf("code-page", "the file is not all Unicode, so letters outside ASCII were read as Windows-1252"))
	} else if at := paste.StrayControl(data); !isText && c.Err() != nil && at >= 0 {
		c.report(diag.SeverityWarning, diag.Errorf("control-byte", "the file looks like text, but was read as binary because of the control byte %02X at offset %d", data[at], at))
	}
	return c
}

// input is the state of one conversion. Readers place their diagnostics in text.
type input struct {
	*Options
	raw  string // as given
	text string // after paste.Clean
	// item is text without the white space and quotes around it; it starts at itemStart.
	item      string
	itemStart int
	oneLine   bool
	inCell    bool // a table's cell is never a table itself
	settled   bool // the form is beyond doubt, so no further reader is tried
	found     []*Conversion
}

func newInput(raw string, options *Options) *input {
	in := &input{Options: options, raw: raw, text: paste.Clean(raw)}
	start, end := scan.Trim(in.text)
	if end-start > 2 && in.text[start] == in.text[end-1] && strings.IndexByte("\"'`", in.text[start]) >= 0 &&
		strings.IndexByte(in.text[start+1:end-1], in.text[start]) < 0 {
		start, end = start+1, end-1
	}
	in.item, in.itemStart = in.text[start:end], start
	in.oneLine = !strings.Contains(in.item, "\n")
	return in
}

func (in *input) readText() {
	for _, read := range textReaders {
		if in.item == "" || in.As == "" && (in.settled || in.best() == certain) || in.settled && in.hasWanted() {
			return
		}
		read(in)
	}
}

// offer adds a reading for the caller to fill in and rate.
func (in *input) offer(kind Kind, form, readAs string) *Conversion {
	c := &Conversion{Kind: kind, Form: form, ReadAs: readAs}
	in.found = append(in.found, c)
	return c
}

// inItem moves an error about the item to its place in the text.
func (in *input) inItem(err error) error { return diag.Shift(err, in.itemStart) }

// forces reports whether the caller asked for this reading, so that a reader should try even an unlikely input.
func (in *input) forces(kind Kind, form string) bool { return in.As == string(kind) || in.As == form }

func (in *input) hasWanted() bool {
	return slices.ContainsFunc(in.found, func(c *Conversion) bool { return in.forces(c.Kind, c.Form) })
}

func (in *input) best() rank {
	best := remote
	for _, c := range in.found {
		best = max(best, c.rank)
	}
	return best
}

func (in *input) result() Conversion {
	var first *Conversion
	var others []Conversion
	for r := certain; r >= remote; r-- {
		for _, c := range in.found {
			switch {
			case c.rank != r:
			case first == nil && (in.As == "" && r > remote || in.forces(c.Kind, c.Form)):
				first = in.finish(c)
			case in.inCell:
				// A row has no room for alternatives, so a tie is told in words.
				if first != nil && r == first.rank && r >= plausible && !c.OID.IsZero() && c.OID != first.OID {
					first.report(diag.SeverityWarning, diag.Errorf("ambiguous", "it could also be %s, as %s", c.OID.String(), c.ReadAs))
				}
			case r >= possible && !repeats(c, first, others) && !isNoise(c, first):
				others = append(others, *in.finish(c))
			}
		}
	}
	if first == nil {
		c := unknown(in.errNoReading())
		first = &c
	}
	first.Alternatives = others
	return *first
}

// isNoise reports whether c is only a failed guess at text that the first reading has made good sense of.
func isNoise(c, first *Conversion) bool {
	if first == nil || c.Err() == nil {
		return false
	}
	return c.Kind == KindUnknown && first.rank >= marked ||
		first.rank >= plausible && (c.Form == "value" || c.Kind == KindNDSName || c.Form == "dotted" && first.Kind != KindRelativeOID)
}

// repeats reports whether c tells nothing that an earlier reading does not.
func repeats(c, first *Conversion, others []Conversion) bool {
	same := func(other *Conversion) bool {
		return other != nil && (other.Form == c.Form && other.Kind == c.Kind || other.Kind == c.Kind && c.Kind == KindOID && !c.OID.IsZero() && other.OID == c.OID)
	}
	for i := range others {
		if same(&others[i]) {
			return true
		}
	}
	return same(first)
}

func (in *input) finish(c *Conversion) *Conversion {
	c.Text = in.raw
	if c.Name == "" && !c.OID.IsZero() {
		c.Name, c.Nearest = nameOrNearest(in.Names, c.OID)
	}
	if c.Kind == KindOID && !c.OID.IsZero() {
		c.Attrtyp, c.HasAttrtyp = in.prefixes().Lookup(c.OID)
	}
	origin := paste.NewOrigin(in.raw)
	for i := range c.Diagnostics {
		origin.Restore(&c.Diagnostics[i])
	}
	c.Blocks = slices.Clone(c.Blocks)
	for i := range c.Blocks {
		c.Blocks[i].Err = origin.Error(c.Blocks[i].Err)
	}
	return c
}

func (in *input) errNoReading() error {
	switch {
	case in.item == "" && in.found == nil:
		return diag.Errorf("empty", "the input is empty")
	case slices.Contains(kinds[:], Kind(in.As)):
		return diag.Errorf("not-that-kind", "the input cannot be read as %s", in.As)
	case in.As != "":
		return diag.Errorf("not-that-kind", "the input has no reading called %q", diag.Excerpt(in.As))
	}
	return diag.Errorf(paste.CodeUnrecognized, "this is not an OID, a known name, or bytes in a form such as hex, Base64 or PEM")
}

func unknown(err error) Conversion {
	c := Conversion{Kind: KindUnknown, Form: string(KindUnknown), ReadAs: "nothing that oidlab knows"}
	c.fail(err)
	return c
}

// isWord reports whether the item could as well be a name as Base64.
func (in *input) isWord() bool { return len(in.item) < 64 && scan.All(in.item, scan.Word|scan.Space) }

func (in *input) isNamed(o oid.OID) bool { return in.Names.Name(o) != "" }
