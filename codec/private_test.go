package codec_test

import (
	"encoding/base64"
	"encoding/hex"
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
			string(pem), string(der), string(der[:len(der)-9]), hex.Dump(der), encoded, "2.5.4.3\nkey: " + encoded + " (mine)",
			base64.StdEncoding.EncodeToString(pem), Must(codec.Inspect(der, codec.Options{}).Text()), string(Wrap(0x30, Wrap(4, der))),
		} {
			if codec.HoldsPrivateKey([]byte(form)) != want {
				t.Errorf("%s: not %v for %.80q", command, want, form)
			}
		}
	}
}
