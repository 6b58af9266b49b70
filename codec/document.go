package codec

import (
	"strings"

	"oidlab/codec/ber"
	"oidlab/codec/derascii"
)

// Document is BER as people want to read it.
type Document struct {
	*ber.Document
}

// Inspect indexes and checks data. Malformed input is a verdict, not an error.
func Inspect(data []byte, options Options) *Document {
	return &Document{Document: ber.ParseWithProgress(data, options.Progress)}
}

// Node is an element with its words.
type Node struct {
	ber.Element
	Value ber.Value
}

// Node describes element i, with a value from at most valueLimit bytes.
func (d *Document) Node(i, valueLimit int) Node {
	e := d.Element(i)
	return Node{Element: e, Value: e.Value(valueLimit)}
}

// Find returns the first element from start and before end whose words hold query, in any letter case, or -1.
// Of a long value it searches the first 4 KiB.
func (d *Document) Find(query string, start, end int) int {
	query = strings.ToLower(query)
	compact := strings.ReplaceAll(strings.ReplaceAll(query, ":", ""), " ", "")
	for i := start; i < end; i++ {
		n := d.Node(i, 4096)
		// Serial numbers are quoted in hex, often with colons.
		if number := n.Tag().Number; compact != "" && n.Tag().Class == ber.Universal && number >= ber.TagInteger && number <= ber.TagOctetString {
			if _, opens := n.FirstChild(); opens {
				n.Value = ber.Value{}
			} else if len(compact) >= 4 && strings.Contains(n.ValueAs(ber.TagOctetString, 4096).Text, compact) {
				return i
			}
		}
		if strings.Contains(strings.ToLower(n.TagName()+"\x00"+n.Value.Text+"\x00"+n.Value.Note), query) {
			return i
		}
	}
	return -1
}

// Text returns the document in DER ASCII.
func (d *Document) Text() (string, error) { return derascii.Format(d.Document, nil) }

// ElementText returns element i and what it holds in DER ASCII.
func (d *Document) ElementText(i int) (string, error) {
	return derascii.FormatElement(d.Element(i), nil)
}
