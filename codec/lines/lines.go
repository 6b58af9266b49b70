// Package lines converts a list of OIDs, one per line, between dotted form and
// DER in hex. [AppendEncoded] and [AppendDecoded] give one line of output for each
// line of input, so the result can be pasted beside the input in a spreadsheet.
package lines

import (
	"encoding/hex"

	"oidlab/codec/diag"
	"oidlab/codec/internal/text/scan"
	"oidlab/codec/oid"
	"oidlab/codec/paste"
)

// AppendEncoded converts each line of text from a dotted OID to its DER in lower-case hex, and appends
// the result to dst. A blank line stays blank, and a bad one becomes "error: <cause>".
func AppendEncoded(dst, text []byte) []byte { return appendLines(dst, text, appendEncodedLine) }

// AppendDecoded is the inverse of AppendEncoded. The hex may be in either case and have separators.
func AppendDecoded(dst, text []byte) []byte { return appendLines(dst, text, appendDecodedLine) }

func appendLines(dst, data []byte, convert func(dst, scratch []byte, line string) ([]byte, error)) []byte {
	text, scratch := scan.String(data), make([]byte, 0, 256)
	for start := 0; ; {
		end := scan.Find(text, start, "\n")
		line := text[start:end]
		if from, to := scan.Trim(line); from < to {
			var err error
			if dst, err = convert(dst, scratch, line[from:to]); err != nil {
				dst = append(append(dst, "error: "...), diag.From(err).Message...)
			}
		}
		if end == len(text) {
			return dst
		}
		dst, start = append(dst, '\n'), end+1
	}
}

func appendEncodedLine(dst, scratch []byte, dotted string) ([]byte, error) {
	der, err := oid.AppendDER(scratch, dotted)
	return hex.AppendEncode(dst, der), err
}

func appendDecodedLine(dst, scratch []byte, line string) ([]byte, error) {
	der, err := hex.AppendDecode(scratch, scan.Bytes(line))
	if err != nil { // The line has separators, or needs a better message.
		if der, err = paste.DecodeHex(line); err != nil {
			return dst, err
		}
	}
	return oid.AppendDotted(dst, der)
}
