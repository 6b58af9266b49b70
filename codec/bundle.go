package codec

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"
	"strings"

	"oidlab/codec/ber"
	"oidlab/codec/diag"
	"oidlab/codec/internal/detect"
	"oidlab/codec/paste"
)

// Bundle is the blocks of an input that has several, kept so that each can be listed and converted
// without decoding the input again. It is not safe for concurrent use.
type Bundle struct {
	// Blocks are those of the Conversion that the bundle came with.
	Blocks []paste.Block

	source  *detect.Source
	options *Options
	// entries caches the results of Entry.
	entries []*BundleEntry
}

// BundleEntry summarizes one block for a list. It is empty for a damaged block.
type BundleEntry struct {
	// Structure is what the block is recognized as, whatever Options.Structure says, or "".
	Structure string
	Summary   string
	// Verdict is "" for bytes that are read as something other than BER.
	Verdict ber.Verdict
}

// Convert repeats the conversion that the bundle came with, for another Options.Block. The result has no Bundle.
func (b *Bundle) Convert(block int) Conversion {
	c := newConversion(b.source.WithBlock(block).Read(), b.options)
	b.cacheEntry(&c)
	return c
}

// cacheEntry keeps the entry of a block that has just been converted, so that Entry does not parse it again.
func (b *Bundle) cacheEntry(c *Conversion) {
	if c.Document == nil || b.options.Structure != "" || len(c.Blocks) != len(b.Blocks) {
		return
	}
	if block := b.Blocks[c.Block-1]; block.Err == nil && bytes.Equal(block.Bytes, c.DER) {
		b.entries[c.Block-1] = documentEntry(c.Document)
	}
}

// Entry describes Blocks[i].
func (b *Bundle) Entry(i int) BundleEntry {
	if b.entries[i] == nil {
		b.entries[i] = b.newEntry(b.Blocks[i])
	}
	return *b.entries[i]
}

func (b *Bundle) newEntry(block paste.Block) *BundleEntry {
	if block.Err != nil {
		return &BundleEntry{}
	}
	switch best := b.source.Identify(block); {
	case best.Document != nil:
		return documentEntry(newDocument(best.Document, b.options.Names))
	case best.Err() != nil && Kind(best.Kind) == KindOID && ber.Parse(block.Bytes).Verdict == ber.Invalid:
		return &BundleEntry{Summary: diag.From(best.Err()).Message, Verdict: ber.Invalid}
	case best.Err() != nil:
		return &BundleEntry{Summary: diag.From(best.Err()).Message}
	default:
		return &BundleEntry{Summary: best.ReadAs}
	}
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

// Matches reports whether each word of query, ignoring case, is in the number, label, entry or error of
// Blocks[i]. A damaged block also has the word "damaged".
func (b *Bundle) Matches(i int, query string) bool {
	block, entry := b.Blocks[i], b.Entry(i)
	words := []string{strconv.Itoa(i+1) + ".", block.Label, entry.Structure, entry.Summary, string(entry.Verdict)}
	if block.Err != nil {
		problem := diag.From(block.Err)
		words = append(words, problem.Code, problem.Message)
		if problem.Code != "encrypted" {
			words = append(words, "damaged")
		}
	}
	text := strings.ToLower(strings.Join(words, " "))
	isMissing := func(word string) bool { return !strings.Contains(text, word) }
	return !slices.ContainsFunc(strings.Fields(strings.ToLower(query)), isMissing)
}
