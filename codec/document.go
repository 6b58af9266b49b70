package codec

import (
	"strings"

	"oidlab/codec/ber"
	"oidlab/codec/derascii"
	"oidlab/codec/names"
	"oidlab/codec/oid"
	"oidlab/codec/schema"
)

// NoStructure as Options.Structure turns field labels off.
const NoStructure = "none"

// Document is BER with names for its OIDs and labels for its fields. It is not safe for concurrent use.
type Document struct {
	*ber.Document
	// Structure is what the first top-level element was recognized as, or was chosen to be. It may be nil.
	Structure *schema.Structure
	// Mismatch reports that a chosen structure fits only in part, or not at all.
	Mismatch bool

	names   *names.Registry
	labeler schema.Labeler
}

// Inspect indexes and checks data. Malformed input is a verdict, not an error.
// An Options.Structure that does not exist counts as NoStructure.
func Inspect(data []byte, options Options) *Document {
	d := &Document{Document: ber.ParseWithProgress(data, options.Progress), names: options.Names}
	first, ok := d.First()
	if options.Structure != "" {
		d.Structure, _ = schema.Find(options.Structure)
		d.Mismatch = d.Structure != nil && (!ok || !d.Structure.Matches(first))
		d.labeler.Choose = func(ber.Element) *schema.Structure { return d.Structure }
	} else if ok {
		d.Structure = schema.Recognize(first)
	}
	return d
}

// Node is an element with its words.
type Node struct {
	ber.Element
	schema.Label
	// Name is the name of an OID. Without one, Nearest is its nearest named ancestor and the rest.
	Name, Nearest string
}

// Node describes element i, with a value from at most valueLimit bytes.
func (d *Document) Node(i, valueLimit int) Node {
	n := Node{Element: d.Element(i)}
	if n.Label = d.labeler.Label(n.Element, valueLimit); n.IsOID {
		o, err := oid.Parse(n.Label.Value.Text)
		if n.IsOID = err == nil; n.IsOID {
			n.Name, n.Nearest = nameOrNearest(d.names, o)
		}
	}
	return n
}

func nameOrNearest(registry *names.Registry, o oid.OID) (name, nearest string) {
	named, rest := registry.Nearest(o)
	if rest == "" {
		return named.Name, ""
	}
	return "", named.Name + rest
}

// Find returns the first element from start and before end whose words hold query, in any letter case, or -1.
// Of a long value it searches the first 4 KiB.
func (d *Document) Find(query string, start, end int) int {
	query = strings.ToLower(query)
	// Serial numbers and fingerprints are quoted in hex, often with colons.
	digits := strings.ReplaceAll(strings.ReplaceAll(query, ":", ""), " ", "")
	for i := start; i < end; i++ {
		n := d.Node(i, 4096)
		value := n.Label.Value
		if _, opens := n.FirstChild(); opens && !n.Tag().IsText() {
			value = ber.Value{} // The match is reported at the child that has it.
		} else if len(digits) >= 4 && strings.Contains(n.ValueAs(ber.TagOctetString, 4096).Text, digits) {
			return i
		}
		words := strings.Join([]string{n.Field, n.Choice, n.Type, n.TagName(), value.Text, value.Note, n.Name}, "\x00")
		if strings.Contains(strings.ToLower(words), query) {
			return i
		}
	}
	return -1
}

// Text returns the document in DER ASCII, with names and labels as comments.
func (d *Document) Text() (string, error) { return derascii.Format(d.Document, d.comment) }

// ElementText is Text for element i and what it holds.
func (d *Document) ElementText(i int) (string, error) {
	return derascii.FormatElement(d.Element(i), d.comment)
}

func (d *Document) comment(e ber.Element) string {
	remark := d.labeler.Field(e)
	if o, ok := e.OID(); ok {
		if name := d.names.Name(o); name != "" && remark != "" {
			return remark + ": " + name
		} else if name != "" {
			return name
		}
	}
	return remark
}
