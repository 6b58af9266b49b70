package schema_test

import (
	"bytes"
	"crypto/rsa"
	"crypto/x509"
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"oidlab/codec"
	. "oidlab/codec/internal/testkit"
	"oidlab/codec/schema"
)

func summaries(d *codec.Document) string { return linesOf(d.Len(), d.Summary) }

func TestSummariesOfACertificate(t *testing.T) {
	const layout = "2006-01-02 15:04:05 UTC"
	data := certificateWith(NewPKI(t), `
basicConstraints=critical,CA:TRUE,pathlen:0
subjectAltName=DNS:a.test,IP:192.0.2.1
crlDistributionPoints=URI:http://a.test/crl
nameConstraints=permitted;DNS:a.test,excluded;DNS:b.test`)
	c, d := Must(x509.ParseCertificate(data)), codec.Inspect(data, codec.Options{})
	modulus := c.PublicKey.(*rsa.PublicKey).N
	Equal(t, d.Summary(0), "CN=a, expires "+c.NotAfter.Format(layout))
	for _, want := range []string{
		c.NotBefore.Format(layout) + " to " + c.NotAfter.Format(layout), "sha256WithRSAEncryption",
		fmt.Sprintf("RSA, %d bits", modulus.BitLen()), "basicConstraints (critical): CA, path length 0",
		"subjectAltName: a.test, 192.0.2.1", "cRLDistributionPoints: http://a.test/crl",
		"nameConstraints: permits a.test; excludes b.test", fmt.Sprintf("%d items", len(c.Extensions)),
	} {
		Contains(t, summaries(d), "\n"+want+"\n")
	}
	Contains(t, notes(d), fmt.Sprintf("modulus: %d bits, 0x%x\n", modulus.BitLen(), modulus))
}

func TestSummariesOfKeys(t *testing.T) {
	pki := NewPKI(t)
	for algorithm, want := range map[string]string{
		"RSA -pkeyopt rsa_keygen_bits:1025": "RSA, 1025 bits", "EC -pkeyopt ec_paramgen_curve:P-384": "EC P-384",
		"EC -pkeyopt ec_paramgen_curve:secp256k1": "EC secp256k1", "ED25519": "Ed25519",
	} {
		pki.OpenSSL("genpkey -out k.pem -algorithm " + algorithm)
		for _, command := range []string{"pkey -pubout", "pkcs8 -topk8 -nocrypt"} {
			Equal(t, codec.Inspect(pki.OpenSSL(command+" -in k.pem -outform DER"), codec.Options{}).Summary(0), want)
		}
	}
}

func TestSummaryOfACRL(t *testing.T) {
	data := NewPKI(t).CRL()
	Equal(t, len(Must(x509.ParseRevocationList(data)).RevokedCertificateEntries), 1)
	Equal(t, codec.Inspect(data, codec.Options{}).Summary(0), "CN=example.test,O=Example,C=US, 1 revoked certificate")
}

func TestSummariesOfAUsersTypes(t *testing.T) {
	loaded := Must(schema.Load(`M DEFINITIONS ::= BEGIN
		Certificate ::= SEQUENCE { who UTF8String, age [0] INTEGER, isOpen BOOLEAN, tags SEQUENCE OF IA5String }
		Numbers ::= SEQUENCE OF INTEGER
		Nest ::= SEQUENCE OF Nest END`))
	summary := func(typ string, data []byte) string {
		return codec.Inspect(data, codec.Options{Schema: loaded, Structure: typ}).Summary(0)
	}
	data := assemble(`SEQUENCE { UTF8String { "A\nB" } [0] { INTEGER { 7 } } BOOLEAN { TRUE }
		SEQUENCE { IA5String { "x" } IA5String { "y" } } }`)
	Equal(t, summary("Certificate", data), "A B, age 7, isOpen, x, y")
	Equal(t, summary(codec.NoStructure, data), "")
	Equal(t, summary("Numbers", Hex("3000")), "0 items")
	Contains(t, summary("Numbers", Wrap(0x30, bytes.Repeat(Hex("020101"), 200_000))), "more than 100")
	Equal(t, summary("Nest", Nest(0x30, 200, Hex("3000"))), "1 item: …")
}

func TestAStandardsNameAloneChangesNothing(t *testing.T) {
	const names = `Ticket Attribute Validity Extension Certificate TBSCertificate Name RDNSequence VarBind PrincipalName
		RSAPublicKey ECPrivateKey BasicConstraints DomainParameters GeneralName EncryptedData ContentInfo ASRange
		AlgorithmIdentifier SubjectPublicKeyInfo PolicyInformation KRB-ERROR SignedCertificateTimestampList IpAddress`
	cases := map[string]string{
		"SEQUENCE {}": "3000", "OCTET STRING": "0404 613a6263", "SEQUENCE OF UTF8String": "3003 0c0161",
		"CHOICE { dNSName IA5String }": "160161", "SEQUENCE OF ANY": "300c 310a 3008 0603550403 0c0161",
	}
	for field := range strings.FieldsSeq(`row realm type notAfter extnID tbsCertificate subject name name-string modulus
		parameters pathLenConstraint p etype content max algorithm policyIdentifier error-code`) {
		cases["SEQUENCE { "+field+" INTEGER, seat INTEGER }"] = "3006 020107 020109"
	}
	for body, data := range cases {
		describe := func(name string) []any {
			d := codec.Inspect(Hex(data), codec.Options{Schema: Must(schema.Load(name + " ::= " + body)), Structure: name})
			return []any{body, summaries(d), d.Node(0, 64).Label.Value, d.OpensFolded(0)}
		}
		for name := range strings.FieldsSeq(names) {
			t.Run(name, func(t *testing.T) { Equal(t, describe(name), describe("Mine")) })
		}
	}
}

func TestSummariesOfDamagedInputAreOneShortLine(t *testing.T) {
	pki, random := NewPKI(t), Random()
	for structure, data := range map[string][]byte{
		"Certificate": pki.Certificate(), "CertificateList": pki.CRL(), "ContentInfo": pki.StreamedCMS(),
	} {
		for range 200 {
			d := codec.Inspect(Damage(random, data), codec.Options{Structure: structure})
			for i := range d.Len() {
				if line := d.Summary(i); len(line) > 403 || strings.Contains(line, "\n") || !utf8.ValidString(line) {
					t.Fatalf("%x: element %d has the summary %q", d.Bytes(), i, line)
				}
			}
		}
	}
}

func TestSummaryOfATicket(t *testing.T) {
	data := assemble(`[APPLICATION 1] { SEQUENCE { [0] { INTEGER { 5 } } [1] { GeneralString { "A.TEST" } }
		[2] { SEQUENCE { [0] { INTEGER { 2 } } [1] { SEQUENCE { GeneralString { "HTTP" } GeneralString { "www" } } } } }
		[3] { SEQUENCE { [0] { INTEGER { 18 } } [2] { OCTET_STRING { "x" } } } } } }`)
	Equal(t, codec.Inspect(data, codec.Options{}).Summary(0), "HTTP/www@A.TEST, etype aes256-cts-hmac-sha1-96")
}

// BenchmarkRows has what summaries add to the rows of a whole certificate.
func BenchmarkRows(b *testing.B) {
	data := NewPKI(b).Certificate()
	for name, hasSummaries := range map[string]bool{"labels": false, "labels and summaries": true} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				d := codec.Inspect(data, codec.Options{})
				for i := range d.Len() {
					d.Node(i, 256)
					if hasSummaries {
						d.Summary(i)
					}
				}
			}
		})
	}
}
