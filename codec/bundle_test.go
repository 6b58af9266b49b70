package codec_test

import (
	"strings"
	"testing"

	"oidlab/codec"
	"oidlab/codec/ber"
	. "oidlab/codec/internal/testkit"
)

func pemOf(label, derASCII string) string { return PEM(label, assemble(derASCII)) }

func mixedBundle() string {
	const twoNumbers = "SEQUENCE { INTEGER { 23 } INTEGER { 5 } }"
	return pemOf("DH PARAMETERS", twoNumbers) + "-----BEGIN X-----\nM!A=\n-----END X-----\n" +
		pemOf("RSA PUBLIC KEY", twoNumbers) + pemOf("OID", "OBJECT_IDENTIFIER { 2.5.4.3 }") +
		pemOf("LOOSE", "SEQUENCE indefinite { NULL {} }") + pemOf("CUT", "SEQUENCE adjust-length:4 { NULL {} }")
}

func TestABundleListsEachBlockInItsPlace(t *testing.T) {
	b := codec.Convert(mixedBundle(), codec.Options{Structure: "Certificate"}).Bundle
	structures := []string{"DHParameter", "", "RSAPublicKey", "", "", ""}
	for i, verdict := range []ber.Verdict{ber.DER, "", ber.DER, ber.DER, ber.BER, ber.Invalid} {
		Equal(t, b.Entry(i).Structure, structures[i])
		Equal(t, b.Entry(i).Verdict, verdict)
	}
	Equal(t, b.Entry(3).Summary, "OBJECT IDENTIFIER 2.5.4.3 commonName")
	for query, want := range map[string]int{"DAMAGED": 1, "key rsa": 2, "commonname": 3, "invalid": 5} {
		for i := range b.Blocks {
			Equal(t, b.Matches(i, query), i == want)
		}
	}
}

func TestABlockThatIsNotBERHasNoVerdict(t *testing.T) {
	b := codec.Convert(pemOf("OID", "`06028001`")+pemOf("KEY", `"openssh-key-v1\x00 and so on"`), codec.Options{}).Bundle
	Equal(t, b.Entry(0).Verdict, ber.Invalid)
	Equal(t, b.Entry(1), codec.BundleEntry{Summary: "this is an OpenSSH private key, which is not ASN.1"})
}

func TestABundleConvertsABlockAsConvertDoes(t *testing.T) {
	for _, text := range []string{mixedBundle(), "\u00a0note\r\n" + strings.ReplaceAll(mixedBundle(), "\n", "\r\n")} {
		b := codec.ConvertFile([]byte(text), codec.Options{}).Bundle
		for _, block := range []int{6, 2, 1, 3, 2, 4, 5, 99} {
			got, want := b.Convert(block), codec.Convert(text, codec.Options{Block: block})
			Equal(t, got.ReadAs, want.ReadAs)
			Equal(t, got.Block, want.Block)
			Equal(t, got.DER, want.DER)
			Equal(t, got.Diagnostics, want.Diagnostics)
			Equal(t, len(got.Alternatives), len(want.Alternatives))
		}
	}
}
