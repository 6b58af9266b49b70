package schema

import (
	_ "embed" // for the module
	"encoding/base64"
	"encoding/hex"
	"strconv"

	"oidlab/codec/ber"
	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/module"
)

//go:embed modules/rfc6962.asn
var rfc6962Text string

var _ = register(func() *standard {
	return &standard{
		text:    rfc6962Text,
		modules: []string{"CertificateTransparency"},
		selections: []selection{
			{"extension", "1.3.6.1.4.1.11129.2.4.2", "SignedCertificateTimestampList"},
			{"extension", "1.3.6.1.4.1.11129.2.4.3", "PrecertificatePoison"},
			{"extension", "1.3.6.1.4.1.11129.2.4.5", "SignedCertificateTimestampList"}, // in OCSP
		},
		shows: map[string]show{"SignedCertificateTimestampList": showTimestamps},
	}
})

// showTimestamps notes the count, and after a colon each timestamp (section 3.3).
func showTimestamps(value *ber.Value, contents []byte, _ *module.Type) {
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
	text, number := "", 0
	for len(list) > 0 {
		number++
		var timestamp []byte
		timestamp, list, ok = cutVector(list)
		words := timestampText(timestamp)
		if !ok || words == "" {
			value.Note = malformed + join(text, "; ", "the lengths in SCT "+strconv.Itoa(number)+" do not fit its bytes")
			return
		}
		text = join(text, "; ", words)
	}
	value.Note = diag.Count(number, "SCT") + ": " + text
}

// cutVector takes bytes that follow their length in two octets.
func cutVector(data []byte) (vector, rest []byte, ok bool) {
	if len(data) < 2 {
		return nil, nil, false
	}
	end := 2 + int(bigEndian(data[:2]))
	if end > len(data) {
		return nil, nil, false
	}
	return data[2:end], data[end:], true
}

// timestampText reads one SignedCertificateTimestamp (section 3.2), or returns "".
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
		", " + millisecondsText(bigEndian(data[logEnd:timeEnd])) +
		around(", extensions ", hex.EncodeToString(extensions), "") +
		", " + signatureScheme(signed[0], signed[1]) + " signature " + hex.EncodeToString(signature)
}

// signatureScheme names a SignatureAndHashAlgorithm. Section 2.1.4 allows logs only two.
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
