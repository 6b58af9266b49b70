package x509

import (
	"encoding/base64"
	"encoding/hex"
	"strconv"
	"strings"

	"oidlab/codec/ber"
	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/standards/format"
	"oidlab/codec/internal/summary"
)

// formatTimestamps notes a SignedCertificateTimestampList (RFC 6962 3.3), as in "2 SCTs: v1, log …; v1, log …".
func formatTimestamps(value *ber.Value, contents []byte, _ *module.Type) {
	const malformed = "malformed SCT list: "
	list, rest, ok := cutVector(contents)
	if !ok || len(rest) > 0 {
		value.Note = malformed + "its length is not that of its bytes"
		return
	}
	if len(list) == 0 {
		value.Note = malformed + "it is empty"
		return
	}
	var texts []string
	for len(list) > 0 {
		var timestamp []byte
		timestamp, list, ok = cutVector(list)
		text := timestampText(timestamp)
		if !ok || text == "" {
			texts = append(texts, "the lengths in SCT "+strconv.Itoa(len(texts)+1)+" do not fit its bytes")
			value.Note = malformed + strings.Join(texts, "; ")
			return
		}
		texts = append(texts, text)
	}
	value.Note = diag.Count(len(texts), "SCT") + ": " + strings.Join(texts, "; ")
}

// cutVector splits off a TLS vector: a length in two octets, and that many bytes.
func cutVector(data []byte) (vector, rest []byte, ok bool) {
	if len(data) < 2 {
		return nil, nil, false
	}
	end := 2 + int(format.Uint(data[:2]))
	if end > len(data) {
		return nil, nil, false
	}
	return data[2:end], data[end:], true
}

// timestampText reads one SignedCertificateTimestamp (RFC 6962 3.2), or returns "".
func timestampText(data []byte) string {
	const logEnd, timeEnd = 1 + 32, 1 + 32 + 8
	if len(data) > 0 && data[0] != 0 {
		return "unknown version " + strconv.Itoa(int(data[0]))
	}
	if len(data) < timeEnd {
		return ""
	}
	extensions, signed, ok := cutVector(data[timeEnd:])
	if !ok || len(signed) < 2 {
		return ""
	}
	signature, rest, ok := cutVector(signed[2:])
	if !ok || len(rest) > 0 {
		return ""
	}
	// The lists of logs give their IDs in base64.
	return "v1, log " + base64.StdEncoding.EncodeToString(data[1:logEnd]) +
		", " + format.UnixMillis(format.Uint(data[logEnd:timeEnd])) +
		summary.Wrap(", extensions ", hex.EncodeToString(extensions), "") +
		", " + signatureScheme(signed[0], signed[1]) + " signature " + hex.EncodeToString(signature)
}

// signatureScheme names a SignatureAndHashAlgorithm. RFC 6962 2.1.4 allows logs only two.
func signatureScheme(hash, signature byte) string {
	const sha256, rsa, ecdsa = 4, 1, 3
	switch {
	case hash == sha256 && signature == ecdsa:
		return "ECDSA SHA-256"
	case hash == sha256 && signature == rsa:
		return "RSA SHA-256"
	}
	return "scheme 0x" + hex.EncodeToString([]byte{hash, signature})
}
