package codec

import (
	"strings"

	"oidlab/codec/derascii"
	"oidlab/codec/diag"
	"oidlab/codec/internal/detect/evidence"
	"oidlab/codec/paste"
)

// spelled is bytes that the input spelled, for the readers of bytes to interpret.
type spelled struct {
	data   []byte
	source string // "hex"
	label  string // of its PEM block, or ""
}

// readPastedBytes reads each way in which the text spells bytes.
func readPastedBytes(in *input) []*reading {
	if in.spellings == nil {
		spellings, err := paste.ReadAll(in.text)
		if err != nil {
			return unspelled(in, err)
		}
		in.spellings = spellings
	}
	readings := readBlocks(in, in.spellings[0])
	for _, spelling := range in.spellings[1:] {
		for _, r := range readBlocks(in, spelling) {
			r.Form += "-" + spelling.Form
			discountGuess(r)
			readings = append(readings, r)
		}
	}
	return readings
}

// unspelled reports text that is nearly in a form of bytes, or that is known to be something else.
func unspelled(in *input, err error) []*reading {
	shape := evidence.Fitting
	switch diag.From(err).Code {
	case paste.CodeUnrecognized:
		return nil
	case paste.CodeNotASN1:
		shape = evidence.Typical
	}
	if !in.oneLine && diag.From(err).Code == "bad-dump" {
		shape = evidence.Typical
	}
	return one(failedReading(KindUnknown, "bytes", "bytes", shape, err))
}

// readForeign says what bytes are that are known not to be ASN.1.
func readForeign(_ *input, b spelled) []*reading {
	what, ok := paste.Foreign("", b.data)
	if !ok {
		return nil
	}
	err := diag.Errorf(paste.CodeNotASN1, "this is %s, which is not ASN.1", what)
	return one(failedReading(KindUnknown, "bytes", what, evidence.Typical, err))
}

// readDERASCII assembles the text as it was given, since smart quotes inside a string are data.
func readDERASCII(in *input) []*reading {
	const form, readAs = "der-ascii", "DER ASCII"
	if !derascii.StartsWithTag(in.text) && in.As != form {
		return nil
	}
	data, err := derascii.Assemble(in.raw)
	if err != nil {
		data, err = derascii.Assemble(in.text)
	}
	if err != nil {
		return one(failedReading(KindBER, form, readAs, evidence.Marked, err))
	}
	readings := readBlocks(in, paste.Reading{ReadAs: readAs, Blocks: []paste.Block{{Bytes: data}}, Marked: true})
	for _, r := range readings {
		switch {
		case r.Kind == KindBER:
			r.Shape = evidence.Marked // Whoever writes tags means elements, valid or not.
			if in.As == form {
				r.Form = form
			}
		case r.Shape < evidence.Marked && r.Kind == KindOID && r.State == evidence.Valid:
			r.Shape = evidence.Unlike
		}
	}
	return readings
}

// readBlocks returns what the chosen block of one spelling may be.
func readBlocks(in *input, spelling paste.Reading) []*reading {
	index := chooseBlock(spelling.Blocks, in.Block)
	block := spelling.Blocks[index]
	readings := interpret(in, spelled{block.Bytes, spelling.ReadAs, block.Label})
	if len(block.Bytes) == 0 && block.Err != nil {
		readings[0].Diagnostics = nil // The block's own error says why.
	}
	cover := coverOf(in.text, spelling.Spans)
	for _, r := range readings {
		if r.Bytes == nil {
			r.Bytes = block.Bytes
		}
		r.Diagnostics = append(r.Diagnostics, spelling.Notes...)
		if r.Blocks == nil && (len(spelling.Blocks) > 1 || block.Label != "" || block.Err != nil) {
			r.setBlocks(spelling.Blocks, index)
		}
		addSpellingEvidence(r, spelling, cover)
		if isGuess(in, spelling) {
			discountGuess(r)
		}
		r.settle()
	}
	return readings
}

func interpret(in *input, b spelled) []*reading {
	if len(b.data) == 0 {
		return one(failedReading(KindUnknown, "bytes", b.source, evidence.Typical, diag.Errorf("empty", "there are no bytes")))
	}
	var readings []*reading
	for _, read := range byteReaders {
		readings = appendSettled(readings, read(in, b))
		if in.inCell && has(readings, evidence.Decisive) {
			break
		}
	}
	return readings
}

// addSpellingEvidence joins what the text says to what its bytes do. r still has the state of the bytes alone.
func addSpellingEvidence(r *reading, spelling paste.Reading, cover evidence.Cover) {
	provesItself := r.State == evidence.Valid && (r.Shape == evidence.Marked || r.Lead == evidence.Known)
	isDamaged := r.State == evidence.Valid && r.Err() != nil || r.Kind == KindUnknown
	switch {
	case spelling.Marked && r.Shape == evidence.Typical && (isDamaged || r.State == evidence.Valid && r.Lead >= evidence.Familiar):
		r.Shape = evidence.Marked
	case !spelling.Marked && len(spelling.Blocks) > 1:
		// One block is converted, and a block a line may as well be a list.
		r.Cover = max(r.Cover, evidence.Wrapped)
	}
	switch {
	case cover != evidence.Part:
	case spelling.Marked, provesItself && spelling.Form != paste.FormSearch:
		cover = evidence.Wrapped
	default:
		r.Shape = min(r.Shape, evidence.Fitting)
	}
	r.Cover = max(r.Cover, cover)
	if spelling.Form != "pem" { // RFC 7468 allows any text around the blocks, and OpenSSL prints hex there.
		r.spans = spelling.Spans
	}
}

// isGuess reports whether the text is Base64 only as any word or path is.
func isGuess(in *input, spelling paste.Reading) bool {
	const longestWord = 64
	return spelling.Form == "base64" && !spelling.Marked && len(in.item) < longestWord && !strings.Contains(in.item, "=")
}

// discountGuess keeps a reading of a doubtful spelling only where its bytes leave no doubt.
func discountGuess(r *reading) {
	isConvincing := r.Shape == evidence.Marked || r.Shape == evidence.Typical && r.Lead >= evidence.Familiar
	if r.State != evidence.Valid || !isConvincing {
		r.Shape = evidence.Unlike
	}
}

func chooseBlock(blocks []paste.Block, wanted int) int {
	if wanted > 0 {
		return min(wanted, len(blocks)) - 1
	}
	for i := range blocks {
		if blocks[i].Err == nil {
			return i
		}
	}
	return 0
}
