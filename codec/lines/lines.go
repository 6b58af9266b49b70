// Package lines converts OIDs in bulk, one a line.
package lines

import (
	"slices"

	"oidlab/codec/diag"
	"oidlab/codec/internal/text/scan"
	"oidlab/codec/oid"
	"oidlab/codec/paste"
)

// AppendEncoded turns a dotted OID a line into lower-case hex a line. Lines
// stay aligned: a blank one stays blank, and a bad one becomes "error: <cause>".
func AppendEncoded(dst, text []byte) []byte { return appendLines(dst, text, appendEncodedLine) }

// AppendDecoded is the inverse of AppendEncoded. The hex may be in either case and have separators.
func AppendDecoded(dst, text []byte) []byte { return appendLines(dst, text, appendDecodedLine) }

func appendLines(dst, data []byte, convert func(dst, scratch []byte, line string) ([]byte, error)) []byte {
	text, scratch := scan.String(data), make([]byte, 0, 256)
	for start := 0; ; {
		end := scan.Find(text, start, "\n")
		from, to := start, end
		for from < to && scan.Is(text[to-1], scan.Space) {
			to--
		}
		for from < to && scan.Is(text[from], scan.Space) {
			from++
		}
		if from < to {
			var err error
			if dst, err = convert(dst, scratch, text[from:to]); err != nil {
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
	const digits = "0123456789abcdef"
	der, err := oid.AppendDER(scratch, dotted)
	dst = slices.Grow(dst, 2*len(der))
	out := dst[len(dst) : len(dst)+2*len(der)]
	for i, b := range der {
		out[2*i+1], out[2*i] = digits[b&0xf], digits[b>>4]
	}
	return dst[:len(dst)+len(out)], err
}

func appendDecodedLine(dst, der []byte, line string) ([]byte, error) {
	for i := 1; i < len(line) && scan.Is(line[i-1], scan.Hex) && scan.Is(line[i], scan.Hex); i += 2 {
		der = append(der, scan.Nibble(line[i-1])<<4|scan.Nibble(line[i]))
	}
	if 2*len(der) < len(line) {
		var err error
		if der, err = paste.DecodeHex(line); err != nil {
			return dst, err
		}
	}
	return oid.AppendDotted(dst, der)
}
