package paste

import (
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/text/scan"
)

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
