package paste

import (
	"encoding/base64"
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/detect/search"
	"oidlab/codec/internal/text/scan"
)

// minSureBase64 is the length from which Base64 can be told from a word.
const minSureBase64 = 24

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
			if end-start < minSureBase64 && start == 0 {
				return nil, nil
			}
			return nil, diag.Shift(err, start)
		}
		reading.Blocks, start = append(reading.Blocks, Block{Bytes: data}), end
	}
	if isShortWords(text) && !search.IsOneElement(reading.Blocks[0].Bytes) {
		return nil, nil
	}
	const maxWordLength = 20
	start, end := scan.Trim(text)
	reading.Marked = end-start > maxWordLength && text[end-1] == '='
	return []Reading{reading}, nil
}

// isShortWords reports whether text is a few short words of letters alone, which may be of one width by chance.
func isShortWords(text string) bool {
	const maxWordLength, maxTextLength = 12, 40
	start, end := scan.Trim(text)
	wordEnd := scan.Skip(text, start, scan.Letter)
	return wordEnd < end && wordEnd-start <= maxWordLength && end-start <= maxTextLength &&
		scan.All(text, scan.Letter|scan.Space)
}

// isWrappedEvenly reports whether the first words of text are long, or all of one width.
// That distinguishes Base64 from prose, which uses the same letters.
func isWrappedEvenly(text string) bool {
	width, other := 0, 0
	i := scan.Skip(text, 0, scan.Space)
	for pieces := 0; i < len(text) && pieces < 4; pieces++ {
		start := i
		for ; i < len(text) && !scan.Is(text[i], scan.Space); i++ {
			if !scan.IsBase64(text[i]) && text[i] != '=' {
				other++
			}
		}
		size, padded := i-start, text[i-1] == '='
		if pieces == 0 {
			width = size
		}
		i = scan.Skip(text, i, scan.Space)
		last := i == len(text) || padded
		if other*16 > size || width < minSureBase64 && (size > width && !padded || size < width && !last) {
			return false
		}
		if !last && width < minSureBase64 && width%4 != 0 && !scan.At(text, start+size, scan.Newline) {
			return false
		}
	}
	return true
}

// decodeBase64 skips white space. With an error, it also returns the bytes before it.
func decodeBase64(text string) ([]byte, error) {
	return decodeBase64Into(make([]byte, len(text)), text)
}

// decodeBase64Into is decodeBase64 in a buffer as long as text, which may be the memory of text itself.
func decodeBase64Into(buffer []byte, text string) ([]byte, error) {
	digits, lastDigit, end := buffer[:0], 0, 0
	for ; end < len(text); end++ {
		if c := text[end]; scan.IsBase64(c) {
			digits, lastDigit = append(digits, scan.Base64Digits[scan.Base64Value(c)]), end
		} else if !scan.Is(c, scan.Space) {
			break
		}
	}
	// Decoding in place is safe, since the output never overtakes the input. text[end:] stays unchanged.
	n, err := base64.RawStdEncoding.Strict().Decode(digits, digits)
	padding := text[end:]
	afterPadding := strings.TrimLeft(padding, "= \t\r\n")
	switch {
	case padding != "" && padding[0] != '=':
		err = diag.Stray(text, end, "a Base64 character")
	case afterPadding != "":
		err = diag.Stray(text, len(text)-len(afterPadding), "the end of the Base64, after its padding")
	case padding != "" && (len(digits) == 0 || strings.Count(padding, "=") > (4-len(digits)%4)%4):
		err = diag.TextErrorf("bad-base64", end, 1, "the Base64 has the wrong padding for its length: a character is missing or left over")
	case err != nil:
		err = diag.TextErrorf("bad-base64", lastDigit, 1, "the Base64 ends in mid-byte: it is cut short, or a character is missing or left over")
	}
	return digits[:n:n], err
}

// readURL reads the data in an asn1js link or a data: URI, and Base64 that was URL-encoded.
func readURL(text string) ([]Reading, error) {
	start, end := scan.Trim(text)
	readAs := "URL-encoded Base64"
	switch head := text[:min(end, start+200)]; {
	case strings.Contains(head, "://") && strings.Contains(head, "asn1") && strings.Contains(head, "#"):
		start, readAs = scan.Find(head, start, "#")+1, "an asn1js link"
	case scan.Has(head, start, "data:") && strings.Contains(head, ";base64,"):
		start, readAs = scan.Find(head, start, ",")+1, "a data: URI"
	case !scan.At(text, start, scan.Word) || !strings.Contains(text, "%") || strings.ContainsAny(text[start:end], " :\\\"'"):
		return nil, nil
	}
	body := text[start:end]
	if data, err := DecodeHex(body); err == nil && scan.All(body, scan.Hex) {
		return marked("url", readAs, data), nil
	}
	plain := blankDecoration(body, "")
	data, err := decodeBase64Into(plain, scan.String(plain))
	if err != nil || len(data) == 0 {
		return nil, diag.Shift(err, start)
	}
	return marked("url", readAs, data), nil
}
