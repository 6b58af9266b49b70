package detect

import (
	"slices"
	"strings"

	"oidlab/codec/ber"
	"oidlab/codec/derascii"
	"oidlab/codec/internal/detect/search"
	"oidlab/codec/internal/text/scan"
	"oidlab/codec/paste"
	"oidlab/codec/schema"
)

// privateKeyMarkers occur in PEM private keys, and in key formats that are not ASN.1.
var privateKeyMarkers = []string{
	"PRIVATE KEY", "PRIVATE+KEY", "PRIVATE%20KEY", "PuTTY-User-Key", "openssh-key-v1\x00", "AGE-SECRET-KEY-1",
	"OpenVPN Static key", "<InverseQ>", "Private-key-format:", "\x00\x00RSA2", "\x1e\xf1\xb5\xb0\x00",
	"\x2b\x06\x01\x04\x01\x2a\x02\x11\x01\x01", // the algorithm that protects a key in a Java keystore
}

// HoldsPrivateKey implements codec.HoldsPrivateKey.
func HoldsPrivateKey(data []byte) bool {
	text, _, isText := paste.DecodeText(data)
	if !isText {
		return containsKey(data) || encodesKey(scan.String(data))
	}
	text = paste.Clean(text)
	if hasKeyMarker(text) || encodesKey(text) {
		return true
	}
	if assembled, err := derascii.Assemble(text); err == nil && containsKey(assembled) {
		return true
	}
	// Dumps and string literals have readers of their own. Text that they cannot decode has no key.
	readings, _ := paste.ReadAll(text)
	for _, reading := range readings {
		for _, block := range reading.Blocks {
			if containsKey(block.Bytes) || encodesKey(scan.String(block.Bytes)) {
				return true
			}
		}
	}
	return false
}

// encodesKey reports whether any run of Base64, hex or byte values in text decodes to a key, even if it is encoded twice.
func encodesKey(text string) (found bool) {
	search.EachDecoded(text, func(decoded []byte) { found = found || containsKey(decoded) })
	return found
}

func containsKey(data []byte) bool {
	return hasKeyMarker(scan.String(data)) || hasKeyStructure(data) ||
		slices.ContainsFunc(search.Values(data), func(m search.Match) bool { return hasKeyStructure(m.Bytes) })
}

func hasKeyStructure(data []byte) bool {
	doc := ber.Parse(data)
	for i := range doc.Len() {
		if s := schema.Recognize(doc.Element(i)); s != nil && s.Private {
			return true
		}
	}
	return false
}

func hasKeyMarker(text string) bool {
	// A JSON Web Key is secret if it has a private exponent or scalar, a symmetric key, or a seed.
	return scan.ContainsOneOf(text, privateKeyMarkers...) ||
		hasMember(text, "kty") && (hasMember(text, "d") || hasMember(text, "k") || hasMember(text, "priv"))
}

// hasMember reports whether name is a key in JSON, YAML or source code, however its quotes are escaped.
func hasMember(text, name string) bool {
	for i, previous := 0, byte(' '); i < len(text); {
		if !scan.Is(previous, scan.Word) && scan.Has(text, i, name) && startsValue(text, i+len(name)) {
			return true
		}
		previous, i = search.CharAt(text, i)
	}
	return false
}

// startsValue reports whether a colon or an equals sign is the first thing after a key's closing quote.
func startsValue(text string, i int) bool {
	for i < len(text) {
		var c byte
		c, i = search.CharAt(text, i)
		if !scan.Is(c, scan.Space) && strings.IndexByte(`"'\`, c) < 0 {
			return c == ':' || c == '='
		}
	}
	return false
}
