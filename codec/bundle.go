package codec

import (
	"bytes"
	"cmp"
	"strconv"
	"strings"

	"oidlab/codec/ber"
	"oidlab/codec/diag"
	"oidlab/codec/paste"
)

// Bundle is the blocks of an input that has several, kept so that each can be listed and converted
// without decoding the input again. It is not safe for concurrent use.
type Bundle struct {
	// Blocks are those of the Conversion that the bundle came with.
	Blocks []paste.Block

	in      *input
	convert func(*input) Conversion
	// entries has those that were asked for so far.
	entries []*BundleEntry
}

// BundleEntry is what a list says of one block. That of a damaged block is empty.
type BundleEntry struct {
	// Structure is what the block is recognized as, whatever Options.Structure says, or "".
	Structure string
	Summary   string
	// Verdict is "" for bytes that are read as something other than BER.
	Verdict ber.Verdict
}

// withBundle converts in, and gives the result a Bundle if it has several blocks.
func withBundle(in *input, convert func(*input) Conversion) Conversion {
	c := convert(in)
	if len(c.Blocks) > 1 {
		c.Bundle = &Bundle{Blocks: c.Blocks, in: in, convert: convert, entries: make([]*BundleEntry, len(c.Blocks))}
		c.Bundle.note(&c)
	}
	return c
}

// Convert is the conversion that the bundle came with, for another Options.Block. The result has no Bundle.
func (b *Bundle) Convert(block int) Conversion {
	in := b.inputCopy()
	in.Block = block
	c := b.convert(in)
	b.note(&c)
	return c
}

func (b *Bundle) inputCopy() *input {
	in, options := *b.in, *b.in.Options
	in.Options = &options
	return &in
}

// note takes the entry of a block that has just been converted, which spares a large one a second reading.
func (b *Bundle) note(c *Conversion) {
	if c.Document == nil || b.in.Structure != "" || len(c.Blocks) != len(b.Blocks) {
		return
	}
	if block := b.Blocks[c.Block-1]; block.Err == nil && bytes.Equal(block.Bytes, c.DER) {
		b.entries[c.Block-1] = documentEntry(c.Document)
	}
}

// Entry describes Blocks[i].
func (b *Bundle) Entry(i int) BundleEntry {
	if b.entries[i] == nil {
		b.entries[i] = b.read(b.Blocks[i])
	}
	return *b.entries[i]
}

func (b *Bundle) read(block paste.Block) *BundleEntry {
	if block.Err != nil {
		return &BundleEntry{}
	}
	in := b.inputCopy()
	in.As, in.Structure, in.Block, in.Progress = "", "", 0, nil
	best := inOrder(interpret(in, spelled{block.Bytes, "the block", block.Label}))[0]
	switch {
	case best.Document != nil:
		return documentEntry(best.Document)
	case len(block.Bytes) > 0 && bytes.Equal(best.DER, block.Bytes):
		return documentEntry(Inspect(block.Bytes, *in.Options))
	case best.Err() != nil && best.Kind == KindOID && ber.Parse(block.Bytes).Verdict == ber.Invalid:
		return &BundleEntry{Summary: diag.From(best.Err()).Message, Verdict: ber.Invalid}
	case best.Err() != nil:
		return &BundleEntry{Summary: diag.From(best.Err()).Message}
	}
	return &BundleEntry{Summary: best.ReadAs}
}

func documentEntry(d *Document) *BundleEntry {
	entry := &BundleEntry{Verdict: d.Verdict}
	if d.Structure != nil {
		entry.Structure = d.Structure.Name
	}
	if d.Len() > 0 {
		entry.Summary = cmp.Or(d.Summary(0), untypedSummary(d))
	}
	return entry
}

func untypedSummary(d *Document) string {
	const valueBytes = 64
	n := d.Node(0, valueBytes)
	if n.Tag().Constructed {
		return n.TagName() + ", " + diag.Count(d.Len(), "element") + " in all"
	}
	return strings.TrimSpace(n.TagName() + " " + n.Label.Value.Text + " " + n.Name)
}

// Matches reports whether each word of query, in any letter case, is in the number, label, entry or error of
// Blocks[i]. A damaged block also has the word "damaged".
func (b *Bundle) Matches(i int, query string) bool {
	block, entry := b.Blocks[i], b.Entry(i)
	words := []string{strconv.Itoa(i+1) + ".", block.Label, entry.Structure, entry.Summary, string(entry.Verdict)}
	if block.Err != nil {
		fault := diag.From(block.Err)
		words = append(words, fault.Code, fault.Message)
		if fault.Code != "encrypted" {
			words = append(words, "damaged")
		}
	}
	text := strings.ToLower(strings.Join(words, " "))
	for _, word := range strings.Fields(strings.ToLower(query)) {
		if !strings.Contains(text, word) {
			return false
		}
	}
	return true
}
