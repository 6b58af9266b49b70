package paste

import (
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/text/scan"
)

// LDIFValue is one "name: text" or "name:: Base64" line of LDIF (RFC 2849), unfolded.
//
// Deprecated: This is internal to oidlab. Use [Read], which gives each Base64 value of LDIF as a block.
type LDIFValue struct {
	Name, Value string
	IsBase64    bool

	folded string // the line as it stands in the text
	// offset is where the line starts in the text, and valueStart where the value does in the unfolded line.
	offset, valueStart int
}

// EachLDIFValue calls visit for each attribute line, and skips all other lines.
//
// Deprecated: This is internal to oidlab. Use [Read], which gives each Base64 value of LDIF as a block.
func EachLDIFValue(text string, visit func(*LDIFValue)) {
	// LDIF quoted in a document is indented as a whole.
	first := scan.Skip(text, 0, scan.Space)
	fold := "\n" + text[strings.LastIndexByte(text[:first], '\n')+1:first] + " "
	for start := 0; start < len(text); {
		start = scan.Skip(text, start, scan.Space)
		end := lineEnd(text, start)
		for scan.Has(text, end, fold) {
			end = lineEnd(text, end+1)
		}
		v := LDIFValue{folded: text[start:end], offset: start}
		line := strings.ReplaceAll(strings.ReplaceAll(v.folded, "\r", ""), fold, "")
		colon := scan.Skip(line, 0, scan.Word|scan.Dot)
		for scan.Has(line, colon, ";") {
			colon = scan.Skip(line, colon+1, scan.Word)
		}
		if colon > 0 && scan.Has(line, colon, ":") {
			v.Name, v.IsBase64 = line[:colon], scan.Has(line, colon, "::")
			v.Value = strings.TrimLeft(line[colon:], ": ")
			v.valueStart = len(line) - len(v.Value)
			visit(&v)
		}
		start = end
	}
}

// Bytes returns the value, decoded if it is Base64.
func (v *LDIFValue) Bytes() ([]byte, error) {
	if !v.IsBase64 {
		return []byte(v.Value), nil
	}
	data, err := decodeBase64(v.Value)
	return data, v.Place(err)
}

// Place moves an error about Value to its place in the LDIF. Nil stays nil.
func (v *LDIFValue) Place(err error) error {
	if err == nil || diag.From(err).Unit != diag.InText {
		return err
	}
	cause, at := diag.From(err), 0
	for unfolded := 0; at < len(v.folded) && (unfolded < v.valueStart+cause.Offset || scan.Is(v.folded[at], scan.Newline)); {
		if scan.Is(v.folded[at], scan.Newline) {
			at = scan.Skip(v.folded, at, scan.Space)
		} else {
			at, unfolded = at+1, unfolded+1
		}
	}
	cause.Offset, cause.Length = v.offset+at, min(cause.Length, len(v.folded)-at)
	return (*diag.Error)(&cause)
}

// readLDIF gives each Base64 value as a block.
func readLDIF(text string) ([]Reading, error) {
	if !scan.ContainsOneOf(text, ":: ", "::\n", "::\r", "dn:") {
		return nil, nil
	}
	var blocks []Block
	var spans []Span
	EachLDIFValue(text, func(v *LDIFValue) {
		if v.IsBase64 && len(blocks) <= maxBlocks && v.Value != "" && v.Value[0] != '=' && !scan.EqualFold(v.Name, "dn") {
			data, err := v.Bytes()
			blocks = append(blocks, Block{v.Name, data, err})
			spans = append(spans, Span{v.offset, v.offset + len(v.folded)})
		}
	})
	if blocks == nil {
		return nil, nil
	}
	return []Reading{{Form: "ldif", ReadAs: "LDIF", Blocks: blocks, Marked: true, Spans: spans}}, nil
}
