package codec_test

import (
	"encoding/base64"
	"encoding/hex"
	"fmt"
	"net/url"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"oidlab/codec"
	. "oidlab/codec/internal/testkit"
)

func TestHoldsPrivateKey(t *testing.T) {
	pki := NewPKI(t)
	for command, want := range map[string]bool{
		"pkcs8 -topk8 -nocrypt -in key.pem":                  true,
		"pkcs8 -topk8 -passout pass:a -in key.pem":           true,
		"rsa -traditional -in key.pem":                       true,
		"ecparam -name prime256v1 -genkey -noout":            true,
		"genpkey -algorithm ed25519":                         true,
		"pkey -pubout -in key.pem":                           false,
		"x509 -in cert.pem":                                  false,
		"req -new -key key.pem -subj /CN=private.key.holder": false,
	} {
		pem, der := pki.OpenSSL(command), pki.OpenSSL(command+" -outform DER")
		encoded := base64.StdEncoding.EncodeToString(der)
		for _, form := range []string{
			string(pem), string(der), string(der[:len(der)-9]), hex.Dump(der), encoded,
			"2.5.4.3\nkey: " + encoded + " (mine)",
			"KEY=" + encoded, "<key>" + encoded + "</key>", `{"k":"` + strings.ReplaceAll(encoded, "/", `\/`) + `"}`,
			"a?key=" + url.QueryEscape(encoded), "KEY=" + encoded[:len(encoded)-12], "header\x00\x01" + string(der),
			regexp.MustCompile(".{1,40}").ReplaceAllString(encoded, "12:00:01 app: $0\n"),
			fmt.Sprintf("got %d today", der),
			"data:\n  tls.key: " + base64.StdEncoding.EncodeToString(pem),
			"<k>" + hex.EncodeToString([]byte(encoded)) + "</k>",
			base64.StdEncoding.EncodeToString(pem), Must(codec.Inspect(der, codec.Options{}).Text()),
			string(Wrap(0x30, Wrap(4, der))),
		} {
			EqualFor(t, command+": "+form, codec.HoldsPrivateKey([]byte(form)), want)
		}
	}
}

func TestHoldsPrivateKeyThatIsNotASN1(t *testing.T) {
	const public = `{"kty":"OKP","crv":"Ed25519","kid":"d","x":"11qYAYKxCrfVS_7TyWQHOg"}`
	secret := strings.Replace(public, `"x"`, `"d" : "nWGxne_9WmC6hEr0kuwsxA","x"`, 1)
	for text, want := range map[string]bool{
		public:                           false,
		secret:                           true,
		`{"keys":[` + secret + `]}`:      true,
		`{"kty":"oct","k":"c2VjcmV0"}`:   true,
		"kty: EC\nd: nWGxne":             true,
		`{"d":1,"k":2}`:                  false,
		"openssh-key-v1\x00\x00\x00none": true,
		"<RSAKeyValue><Modulus>AQAB</Modulus></RSAKeyValue>":   false,
		"<RSAKeyValue><InverseQ>AQAB</InverseQ></RSAKeyValue>": true,
	} {
		forms := []string{text, "KEY=" + base64.StdEncoding.EncodeToString([]byte(text))}
		if text[0] == '{' {
			forms = append(forms, strconv.Quote(text), "?jwk="+url.PathEscape(text))
		}
		for _, form := range forms {
			EqualFor(t, form, codec.HoldsPrivateKey([]byte(form)), want)
		}
	}
}
