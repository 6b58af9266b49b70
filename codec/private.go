package codec

import (
	"strings"

	"oidlab/codec/ber"
	"oidlab/codec/derascii"
	"oidlab/codec/paste"
	"oidlab/codec/schema"
)

// HoldsPrivateKey reports whether a file or text seems to hold a private key anywhere, encrypted or not,
// whole or cut short. It errs towards yes, and is for inputs small enough to share.
func HoldsPrivateKey(data []byte) bool {
	text, _, isText := paste.DecodeText(data)
	if !isText {
		return holdsKey(data)
	}
	text = paste.Clean(text)
	for _, label := range [...]string{"PRIVATE KEY", "PRIVATE+KEY", "PRIVATE%20KEY", "PuTTY-User-Key"} {
		if strings.Contains(text, label) {
			return true
		}
	}
	if assembled, err := derascii.Assemble(text); err == nil && holdsKey(assembled) {
		return true
	}
	// A key may be one cell of a table, or one word of a log.
	pieces := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" \t\r\n,;\"'", r) })
	for _, piece := range append(pieces, text) {
		if len(piece) < 40 {
			continue
		}
		readings, _ := paste.ReadAll(piece) // What is not bytes is no key.
		for _, reading := range readings {
			for _, block := range reading.Blocks {
				if holdsKey(block.Bytes) {
					return true
				}
			}
		}
	}
	return false
}

func holdsKey(data []byte) bool {
	if strings.Contains(string(data), "PRIVATE KEY") { // PEM in Base64 again, as in a Kubernetes secret.
		return true
	}
	doc := ber.Parse(data)
	for i := range doc.Len() {
		if s := schema.Recognize(doc.Element(i)); s != nil && s.Private {
			return true
		}
	}
	return false
}
