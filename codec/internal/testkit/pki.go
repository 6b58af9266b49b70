package testkit

import (
	"encoding/pem"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// PKI is a folder in which OpenSSL has made key.pem and the self-signed cert.pem.
type PKI struct {
	t   testing.TB
	dir string
}

// NewPKI makes the key and the certificate, which has most of the standard extensions.
func NewPKI(t testing.TB) PKI {
	t.Helper()
	p := PKI{t, t.TempDir()}
	p.Write("data", strings.Repeat("Some content to sign. ", 400))
	p.Write("index", "R\t491231000000Z\t240101000000Z,keyCompromise\t1234\tunknown\t/CN=gone\n")
	p.Write("serial", "01\n")
	p.Write("config", `[ca]
default_ca=own
[own]
database=index
crlnumber=serial
default_md=sha256
default_crl_days=1
[tsa]
default_tsa=stamps
[stamps]
serial=serial
signer_digest=sha256
default_policy=2.999.1
digests=sha256
accuracy=secs:1,millisecs:5
tsa_name=yes
`)
	p.OpenSSL(`req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem -subj /C=US/O=Example/CN=example.test
		-addext subjectAltName=DNS:example.test,IP:192.0.2.1,IP:2001:db8::1,email:a@example.test,RID:2.999.5
		-addext keyUsage=critical,digitalSignature,keyCertSign,cRLSign -addext extendedKeyUsage=serverAuth,clientAuth
		-addext crlDistributionPoints=URI:http://example.test/crl -addext certificatePolicies=2.23.140.1.2.1
		-addext authorityInfoAccess=OCSP;URI:http://example.test/ocsp -addext nameConstraints=permitted;IP:192.0.2.0/255.255.255.0
		-addext policyConstraints=requireExplicitPolicy:3 -addext inhibitAnyPolicy=2 -addext issuerAltName=DNS:issuer.test`)
	return p
}

// OpenSSL runs a command, whose arguments are split at white space, and returns its output.
func (p PKI) OpenSSL(arguments string) []byte {
	p.t.Helper()
	return Run(p.t, p.dir, nil, "openssl", strings.Fields(arguments)...)
}

// Write saves a file in the folder.
func (p PKI) Write(name, content string) {
	NoError(p.t, os.WriteFile(filepath.Join(p.dir, name), []byte(content), 0o600))
}

// Read returns a file of the folder.
func (p PKI) Read(name string) []byte { return Must(os.ReadFile(filepath.Join(p.dir, name))) }

// Certificate returns the certificate in DER.
func (p PKI) Certificate() []byte { return p.OpenSSL("x509 -in cert.pem -outform DER") }

// CRL returns a CRL with one entry, in DER.
func (p PKI) CRL() []byte {
	p.OpenSSL("ca -config config -gencrl -keyfile key.pem -cert cert.pem -out crl.pem")
	return p.OpenSSL("crl -in crl.pem -outform DER")
}

// StreamedCMS returns signed data with indefinite lengths and a constructed string.
func (p PKI) StreamedCMS() []byte {
	return p.OpenSSL("cms -sign -stream -nodetach -binary -in data -signer cert.pem -inkey key.pem -outform DER")
}

// PEM returns data as a PEM block.
func PEM(label string, data []byte) string {
	return string(pem.EncodeToMemory(&pem.Block{Type: label, Bytes: data}))
}

// EachSystemRoot runs a subtest on the DER of each of Debian's root certificates, and skips if there are none.
func EachSystemRoot(t *testing.T, test func(t *testing.T, der []byte)) {
	t.Helper()
	paths := Must(filepath.Glob("/usr/share/ca-certificates/mozilla/*.crt"))
	if paths == nil {
		t.Skip("this system has no root certificates where Debian keeps them")
	}
	for _, path := range paths {
		block, _ := pem.Decode(Must(os.ReadFile(path)))
		t.Run(filepath.Base(path), func(t *testing.T) { test(t, block.Bytes) })
	}
}
