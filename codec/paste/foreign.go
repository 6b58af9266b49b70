package paste

import (
	"cmp"
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/detect/search"
	"oidlab/codec/internal/text/scan"
)

// CodeNotASN1 is the code of the error for a known format that is not ASN.1.
const CodeNotASN1 = "not-asn1"

// A signature is the fixed text or bytes by which a format is known, and the name of that format.
type signature struct{ mark, what string }

// textMarks may stand anywhere in a text.
var textMarks = [...]signature{
	{"BEGIN OPENSSH PRIVATE KEY", "an OpenSSH private key"},
	{"BEGIN SSH2 PUBLIC KEY", "an SSH public key"},
	{"BEGIN SSH2 ENCRYPTED PRIVATE KEY", "an SSH private key"},
	{"BEGIN SSH SIGNATURE", "an SSH signature"},
	{"BEGIN PGP PRIVATE", "a PGP private key"},
	{"BEGIN PGP PUBLIC", "a PGP public key"},
	{"BEGIN PGP SIGNATURE", "a PGP signature"},
	{"BEGIN PGP MESSAGE", "a PGP message"},
	{"BEGIN OpenVPN Static key", "an OpenVPN static key"},
	{"PuTTY-User-Key-File-", "a PuTTY private key"},
	{"AGE-SECRET-KEY-1", "an age private key"},
	{"<RSAKeyValue>", "an RSA key in XML"},
	{`"kty"`, "a JSON Web Key (JWK)"},
}

// magicNumbers start a file or a token.
var magicNumbers = [...]signature{
	{"openssh-key-v1\x00", "an OpenSSH private key"},
	{"NTLMSSP\x00", "an NTLM token"},
	{"NEGOEXTS", "a NEGOEX token"},
	{"\xfe\xed\xfe\xed\x00", "a Java keystore (JKS)"},
	{"\xce\xce\xce\xce\x00", "a Java keystore (JCEKS)"},
	{"\x05\x02\x00\x00\x00", "a Kerberos keytab"},
	{"\x05\x04\x00\x0c\x00\x01", "a Kerberos credential cache"},
	{"\x01\x00\x00\x00\xd0\x8c\x9d\xdf", "a Windows DPAPI blob"},
	{"\x1e\xf1\xb5\xb0\x00", "a Microsoft private key (PVK)"},
	{"\x07\x02\x00\x00\x00\x24\x00\x00RSA2", "a Microsoft private key blob"},
	{"\x07\x02\x00\x00\x00\xa4\x00\x00RSA2", "a Microsoft private key blob"},
	{"Salted__", "data encrypted by openssl enc"},
	{"PK\x03\x04", "a ZIP archive"},
	{"\x1f\x8b\x08", "gzip data"},
	{"\xfd7zXZ\x00", "xz data"},
	{"\x89PNG\r\n", "a PNG image"},
	{"\xff\xd8\xff\xe0", "a JPEG image"},
	{"\xff\xd8\xff\xe1", "a JPEG image"},
	{"GIF89a", "a GIF image"},
	{"%PDF-", "a PDF document"},
	{"\x7fELF", "an ELF program"},
	{"MZ\x90\x00", "a Windows program"},
	{"\xd4\xc3\xb2\xa1", "a packet capture"},
	{"\x0a\x0d\x0d\x0a", "a packet capture"},
}

// Foreign names the format, such as "an NTLM token", of decoded bytes or of something in a text,
// if it is one that is often taken for ASN.1. Either argument may be empty.
// It does not look for ASN.1, which may be there as well.
//
// Deprecated: This is internal to oidlab. Use [Read], whose error has [CodeNotASN1] and names the format.
func Foreign(text string, data []byte) (what string, ok bool) {
	what = cmp.Or(foreignBytes(data), foreignMark(text))
	if what == "" && len(text) >= minSearchLength {
		const sample = 64 << 10 // The start of a text is enough to tell its format.
		search.EachDecoded(text[:min(len(text), sample)], func(decoded []byte) {
			const minLength = 12 // A magic number alone is a constant in a program.
			if what == "" && len(decoded) >= minLength {
				what = foreignBytes(decoded)
			}
		})
	}
	return what, what != ""
}

func foreignMark(text string) string {
	for _, s := range &textMarks {
		if strings.Contains(text, s.mark) {
			return s.what
		}
	}
	return ""
}

func foreignBytes(data []byte) string {
	head := scan.String(data[:min(len(data), 256)])
	for _, s := range &magicNumbers {
		if strings.HasPrefix(head, s.mark) {
			return s.what
		}
	}
	// An SSH key starts with the length and the name of its type (RFC 4253, 6.6).
	isSSH := scan.Has(head, 0, "\x00\x00\x00") && scan.HasOneOf(head, 4, "ssh-", "ecdsa-sha2-", "sk-")
	switch {
	case isSSH && strings.Contains(head, "-cert-v01@"):
		return "an OpenSSH certificate"
	case isSSH:
		return "an OpenSSH public key"
	case scan.Has(head, 0, "{") && strings.Contains(head, `"alg"`) && !strings.Contains(head, `"kty"`):
		return "a JSON Web Token (JWT)"
	case scan.HasOneOf(head, 0, "-", "{", "PuTTY"):
		return foreignMark(head)
	}
	return ""
}

// refuseForeign returns an error that says what a text is, if no reader got a usable block from it.
// Bytes that the text plainly encodes stay readable, whatever they are.
func refuseForeign(text string, readings []Reading, err error) error {
	if err != nil && diag.From(err).Code == diag.CodeLimit {
		return err
	}
	if readings != nil {
		best := readings[0]
		if best.Form == FormSearch {
			return nil
		}
		isPlain := best.Spans == nil || best.Marked && (best.Form != "base64" || len(best.Blocks) == 1)
		for _, block := range best.Blocks {
			if block.Err == nil && (isPlain || search.IsWhole(block.Bytes)) {
				return nil
			}
		}
	}
	if what, ok := Foreign(text, nil); ok {
		return diag.Errorf(CodeNotASN1, "this holds %s, which is not ASN.1", what)
	}
	return err
}
