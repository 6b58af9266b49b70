package codec

import (
	"strings"

	"oidlab/codec/ber"
	"oidlab/codec/derascii"
	"oidlab/codec/diag"
	"oidlab/codec/internal/snmp/instance"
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
	// Candidates are the types of Options.Schema that fit, if several do and none was chosen. Structure is then nil.
	Candidates []*schema.Structure

	names   *names.Registry
	labeler schema.Labeler
	ranks   []counted
}

// Inspect indexes and checks data. Malformed input is a verdict, not an error.
// An Options.Structure that does not exist counts as NoStructure.
func Inspect(data []byte, options Options) *Document {
	d := &Document{Document: ber.ParseWithProgress(data, options.Progress), names: options.Names}
	first, ok := d.First()
	var fitting []*schema.Structure
	if ok && options.Structure == "" {
		fitting = options.Schema.Fitting(first)
	}
	switch {
	case options.Structure != "":
		d.Structure, _ = options.Schema.Find(options.Structure)
		d.Mismatch = d.Structure != nil && (!ok || !d.Structure.Matches(first))
	case len(fitting) == 1:
		d.Structure = fitting[0]
	case len(fitting) > 1:
		d.Candidates = fitting
	case ok:
		// Each top-level value is recognized on its own, since a bundle may hold a key beside a certificate.
		d.Structure = d.labeler.Recognize(first)
		return d
	}
	d.labeler.Choose = func(ber.Element) *schema.Structure { return d.Structure }
	return d
}

// Violations returns the first 1,000 places where the top-level values break Structure. Without one there are none.
func (d *Document) Violations() []schema.Violation {
	if d.Structure == nil {
		return nil
	}
	return d.Structure.Violations(d.Document)
}

// ToJER returns the value as the JSON of Structure, or an array if there are several.
func (d *Document) ToJER() (string, error) {
	if d.Structure == nil {
		return "", d.errNoStructure("JSON")
	}
	return d.Structure.ToJER(d.Document)
}

// ToExactDER is ToDER with the repairs that need Structure, such as leaving out a DEFAULT.
func (d *Document) ToExactDER() ([]byte, error) {
	if d.Structure == nil {
		return nil, d.errNoStructure("the exact repair")
	}
	return d.Structure.ToExactDER(d.Document)
}

func (d *Document) errNoStructure(what string) error {
	if d.Candidates != nil {
		return diag.Errorf("no-structure", "%s needs one type, but %d fit; choose a structure", what, len(d.Candidates))
	}
	return diag.Errorf("no-structure", "%s needs the value's type, which is not known; choose a structure", what)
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
	n.Label = d.labeler.Label(n.Element, valueLimit)
	if n.IsOID {
		n.Name = d.names.NameOfDotted(n.Label.Value.Text)
	}
	if n.IsOID && n.Name == "" {
		o, err := oid.Parse(n.Label.Value.Text)
		n.IsOID = err == nil
		if n.IsOID {
			n.Name, n.Nearest = nameOrNearest(d.names, o)
		}
	}
	return n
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

func nameOrNearest(registry *names.Registry, o oid.OID) (name, nearest string) {
	named, rest := registry.Nearest(o)
	if rest == "" {
		return named.Name, ""
	}
	return "", instance.Name(registry, named, rest)
}
