package paste

import (
	"encoding/base64"
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/text/scan"
)

func isBase64(c byte) bool { return scan.Is(c, scan.Word) || c == '+' || c == '/' }

// readBase64 reads either alphabet, padded or not, wrapped at any width. Padding ends a block.
func readBase64(text string) ([]Reading, error) {
	if !isWrappedEvenly(text) {
		return nil, nil
	}
	reading := Reading{Form: "base64", ReadAs: "Base64"}
	for start := 0; start < len(text) && len(reading.Blocks) <= maxBlocks; {
		end := scan.Find(text, start, "=")
		for scan.Has(text, end, "=") {
			end = scan.Skip(text, end+1, scan.Space)
		}
		if end < len(text) && !scan.At(text, end-1, scan.Space) {
			return nil, nil // name=value
		}
		data, err := decodeBase64(text[start:end])
		if err != nil {
			if end-start < 24 && start == 0 {
				return nil, nil // Too short to tell from a word.
			}
			return nil, diag.Shift(err, start)
		}
		reading.Blocks, start = append(reading.Blocks, Block{Bytes: data}), end
	}
	if isShortWords(text) && !IsOneElement(reading.Blocks[0].Bytes) {
		return nil, nil
	}
	reading.Marked = isPaddedRun(text)
	return []Reading{reading}, nil
}

// isShortWords reports whether text is a few short words of letters alone, which may be of one width by chance.
func isShortWords(text string) bool {
	const longestWord, longestText = 12, 40
	start, end := scan.Trim(text)
	wordEnd := scan.Skip(text, start, scan.Letter)
	return wordEnd < end && wordEnd-start <= longestWord && end-start <= longestText &&
		scan.All(text, scan.Letter|scan.Space)
}

// isPaddedRun reports whether Base64 announces itself: no word is so long and ends in "=".
func isPaddedRun(text string) bool {
	const longestWord = 20
	start, end := scan.Trim(text)
	return end-start > longestWord && text[end-1] == '='
}

// isWrappedEvenly tells Base64 from prose, which uses the same letters: its
// first pieces are long, or all of one width.
func isWrappedEvenly(text string) bool {
	width, other := 0, 0
	i := scan.Skip(text, 0, scan.Space)
	for pieces := 0; i < len(text) && pieces < 4; pieces++ {
		start := i
		for ; i < len(text) && !scan.Is(text[i], scan.Space); i++ {
			if !isBase64(text[i]) && text[i] != '=' {
				other++
			}
		}
		size, padded := i-start, text[i-1] == '='
		if pieces == 0 {
			width = size
		}
		i = scan.Skip(text, i, scan.Space)
		last := i == len(text) || padded
		if other*16 > size || width < 24 && (size > width && !padded || size < width && !last) {
			return false
		}
		if !last && width < 24 && width%4 != 0 && !scan.At(text, start+size, scan.Newline) {
			return false
		}
	}
	return true
}

// decodeBase64 skips white space. On an error it also returns the bytes before the fault.
func decodeBase64(text string) ([]byte, error) {
	return decodeBase64Into(make([]byte, len(text)), text)
}

// decodeBase64Into works in room, which may be the memory of text itself.
func decodeBase64Into(room []byte, text string) ([]byte, error) {
	digits := room[:0]
	var err error
	last := 0
	for i := 0; i < len(text) && err == nil; i++ {
		switch c := text[i]; {
		case scan.Is(c, scan.Letter|scan.Digit), c == '+', c == '/':
			digits, last = append(digits, c), i
		case c == '-':
			digits, last = append(digits, '+'), i
		case c == '_':
			digits, last = append(digits, '/'), i
		case c == '=':
			if rest := strings.TrimLeft(text[i:], "= \t\r\n"); rest != "" {
				err = diag.Stray(text, len(text)-len(rest), "the end of the Base64, after its padding")
			} else if len(digits) == 0 || strings.Count(text[i:], "=") > -len(digits)&3 {
				err = diag.TextErrorf("bad-base64", i, 1, "the Base64 has the wrong padding for its length: a character is missing or left over")
			}
			i = len(text)
		case !scan.Is(c, scan.Space):
			err = diag.Stray(text, i, "a Base64 character")
		}
	}
	// Decoding in place is safe, since the output never overtakes the input, and halves the memory for a large file.
	n, decodeErr := base64.RawStdEncoding.Strict().Decode(digits, digits)
	if err == nil && decodeErr != nil {
		err = diag.TextErrorf("bad-base64", last, 1, "the Base64 ends in mid-byte: it is cut short, or a character is missing or left over")
	}
	return digits[:n:n], err
}
