package schema_test

import (
	"bytes"
	"fmt"
	"runtime"
	"strings"
	"testing"
	"weak"

	"oidlab/codec/ber"
	"oidlab/codec/derascii"
	. "oidlab/codec/internal/testkit"
	"oidlab/codec/paste"
	"oidlab/codec/schema"
)

func Example() {
	doc := ber.Parse([]byte("\x30\x0c\x02\x01\x01\x60\x07\x02\x01\x03\x04\x00\x80\x00"))
	var labeler schema.Labeler
	for i := range doc.Len() {
		label := labeler.Label(doc.Element(i), 64)
		fmt.Printf("%s|%s|%s\n", label.Field, label.Type, label.Value.Text)
	}
	// Output:
	// |LDAPMessage|
	// messageID||1
	// protocolOp|BindRequest|
	// version||3
	// name||
	// authentication|AuthenticationChoice|
}

// linesOf returns count lines with a line break on both sides of each, so that a test can look for a whole line.
func linesOf(count int, line func(i int) string) string {
	lines := make([]string, count)
	for i := range lines {
		lines[i] = line(i) + "\n"
	}
	return "\n" + strings.Join(lines, "")
}

// labelText joins a label's field, choice, type, value and note with single spaces.
func labelText(l schema.Label) string {
	all := strings.Join([]string{l.Field, l.Choice, l.Type, l.Value.Text, l.Value.Note}, " ")
	return strings.Join(strings.Fields(all), " ")
}

// labelled returns the name of the structure that data is recognized as, and a line of labelText for each element.
func labelled(data []byte) (structure, text string) {
	doc := ber.Parse(data)
	var labeler schema.Labeler
	text = linesOf(doc.Len(), func(i int) string { return labelText(labeler.Label(doc.Element(i), 64)) })
	if first, ok := doc.First(); ok && schema.Recognize(first) != nil {
		structure = schema.Recognize(first).Name
	}
	return structure, text
}

// check checks which structure data is recognized as, and that some line of its labels starts with each of wantLines.
func check(t *testing.T, data []byte, wantStructure string, wantLines ...string) {
	t.Helper()
	structure, text := labelled(data)
	Equal(t, structure, wantStructure)
	for _, line := range wantLines {
		if !strings.Contains(text, "\n"+line) {
			t.Errorf("%s has no line %q:%s", wantStructure, line, text)
		}
	}
}

func TestWhatOpenSSLMakes(t *testing.T) {
	pki := NewPKI(t)
	check(t, pki.Certificate(), "Certificate", "tbsCertificate TBSCertificate", "Version 2 v3", "issuer Name CN=example.test,O=Example,C=US",
		"notAfter utcTime Time", "modulus ", "dNSName GeneralName example.test", "iPAddress GeneralName 192.0.2.1\n", "iPAddress GeneralName 2001:db8::1",
		"base iPAddress GeneralName 192.0.2.0/24", "registeredID GeneralName 2.999.5", "KeyUsage digitalSignature, keyCertSign, cRLSign",
		"cA TRUE", "requireExplicitPolicy 3", "accessLocation uniformResourceIdentifier GeneralName http://example.test/ocsp", "keyIdentifier ",
		"policyIdentifier 2.23.140.1.2.1", "fullName GeneralNames", "InhibitAnyPolicy 2")
	check(t, pki.CRL(), "CertificateList", "userCertificate CertificateSerialNumber 4660 0x1234", "CRLReason 1 keyCompromise", "CRLNumber 1")
	check(t, pki.StreamedCMS(), "ContentInfo", "SignedData", "certificate Certificate", "sid issuerAndSerialNumber", "signedAttrs", "signature ")

	pki.OpenSSL("ecparam -name prime256v1 -genkey -noout -out ec.pem")
	pki.OpenSSL("ocsp -issuer cert.pem -serial 0x1234 -reqout ocsp.der")
	pki.OpenSSL("ts -query -data data -cert -out query.der")
	pki.OpenSSL("req -x509 -key ec.pem -subj /CN=tsa -addext extendedKeyUsage=critical,timeStamping -out tsa.pem")
	for command, want := range map[string][]string{
		"req -new -key ec.pem -subj /CN=a -addext subjectAltName=DNS:a.test -outform DER": {"CertificationRequest", "subjectPKInfo", "dNSName GeneralName a.test"},

		"pkey -in key.pem -pubout -outform DER":                         {"SubjectPublicKeyInfo", "publicExponent 65537"},
		"pkey -in ec.pem -pubout -outform DER":                          {"SubjectPublicKeyInfo", "parameters 1.2.840.10045.3.1.7"},
		"pkcs8 -topk8 -nocrypt -in key.pem -outform DER":                {"PrivateKeyInfo", "RSAPrivateKey", "coefficient"},
		"pkcs8 -topk8 -nocrypt -in ec.pem -outform DER":                 {"PrivateKeyInfo", "ECPrivateKey"},
		"genpkey -algorithm ed25519 -outform DER":                       {"PrivateKeyInfo", "CurvePrivateKey"},
		"pkcs8 -topk8 -passout pass:a -in ec.pem -outform DER":          {"EncryptedPrivateKeyInfo", "iterationCount"},
		"rsa -in key.pem -traditional -outform DER":                     {"RSAPrivateKey", "prime1"},
		"rsa -in key.pem -RSAPublicKey_out -outform DER":                {"RSAPublicKey", "modulus"},
		"ec -in ec.pem -outform DER":                                    {"ECPrivateKey", "publicKey"},
		"cms -encrypt -aes128 -in data -outform DER cert.pem tsa.pem":   {"ContentInfo", "EnvelopedData", "ktri", "kari", "originatorKey", "encryptedContent "},
		"crl2pkcs7 -nocrl -certfile cert.pem -outform DER":              {"ContentInfo", "certificate Certificate"},
		"pkcs12 -export -in cert.pem -inkey key.pem -passout pass:a":    {"PFX", "AuthenticatedSafe", "EncryptedPrivateKeyInfo", "macSalt"},
		"ocsp -issuer cert.pem -serial 7 -reqout /dev/stdout -no_nonce": {"OCSPRequest", "serialNumber CertificateSerialNumber 7"},
		"ts -query -data data -cert":                                    {"TimeStampReq", "hashedMessage", "certReq TRUE"},

		"ocsp -index index -CA cert.pem -rsigner cert.pem -rkey key.pem -reqin ocsp.der -respout response.der": {"OCSPResponse", "certStatus revoked", "Nonce"},
		"ts -reply -config config -queryfile query.der -signer tsa.pem -inkey ec.pem":                          {"TimeStampResp", "status PKIStatus 0 granted", "millis 5"},
	} {
		data := pki.OpenSSL(command)
		if want[0] == "OCSPResponse" {
			data = pki.Read("response.der")
		}
		check(t, data, want[0], want[1:]...)
	}
}

func assemble(text string) []byte { return Must(derascii.Assemble(text)) }

// large returns an INTEGER of n bytes in DER ASCII.
func large(n int) string { return "INTEGER { `" + strings.Repeat("55", n) + "` }" }

func TestProtocolMessages(t *testing.T) {
	check(t, assemble(`SEQUENCE { INTEGER { 2 } [APPLICATION 3] { OCTET_STRING { "dc=test" } ENUMERATED { 2 } ENUMERATED { 0 } INTEGER { 0 } INTEGER { 0 }
		BOOLEAN { FALSE } [0] { [7 PRIMITIVE] { "cn" } [2] { [3] { OCTET_STRING { "sn" } OCTET_STRING { "x" } } } } SEQUENCE {} } }`),
		"LDAPMessage", "protocolOp searchRequest SearchRequest", "baseObject dc=test", "scope 2 wholeSubtree", "present Filter cn", "attributeDesc sn")
	check(t, assemble(`SEQUENCE { INTEGER { 1 } [APPLICATION 1] { ENUMERATED { 49 } OCTET_STRING {} OCTET_STRING {} } }`), "LDAPMessage", "resultCode 49 invalidCredentials")
	check(t, assemble(`SEQUENCE { INTEGER { 1 } OCTET_STRING { "public" } [2] { INTEGER { 9 } INTEGER { 0 } INTEGER { 0 } SEQUENCE {
		SEQUENCE { OBJECT_IDENTIFIER { 1.3.6.1.2.1.1.3.0 } [APPLICATION 3 PRIMITIVE] { 300 } } } } }`),
		"SNMPv2c-Message", "community public", "data response PDU", "error-status 0 noError", "value TimeTicks 300")
	check(t, assemble("SEQUENCE { INTEGER { 0 } OCTET_STRING { \"public\" } [4] { OBJECT_IDENTIFIER { 2.999 } [APPLICATION 0 PRIMITIVE] { `c0000201` }"+
		" INTEGER { 2 } INTEGER { 0 } [APPLICATION 3 PRIMITIVE] { 1 } SEQUENCE {} } }"), "SNMPv1-Message", "agent-addr IpAddress 192.0.2.1", "generic-trap 2 linkDown")
	check(t, Hex(Cases(t, "worked-examples.jsonl", "name")[0].Hex), "Name", `Name OU=NOTARY,O=RSA Data Security\, Inc.,C=US`, "type 2.5.4.6")
	check(t, Hex(Cases(t, "worked-examples.jsonl", "oidList")[0].Hex), "ExtKeyUsageSyntax", "KeyPurposeId")
}

func TestPublicExamples(t *testing.T) {
	for file, want := range map[string]string{
		"cms-password.p7m": "ContentInfo", "ed25519.cer": "Certificate", "letsencrypt-x3.cer": "Certificate", "pkcs10.pem": "CertificationRequest",
		"sig-p256-ber.p7m": "ContentInfo", "sig-rsa1024-sha1.p7s": "ContentInfo",
	} {
		inside := map[string]string{"ContentInfo": "version", "Certificate": "validity", "CertificationRequest": "subject"}[want]
		check(t, Must(paste.ReadFile(Public(t, "asn1js-examples/"+file))).Blocks[0].Bytes, want, inside)
	}
}

func TestUnrelatedSequencesStayUnlabelled(t *testing.T) {
	for _, text := range []string{
		"", "INTEGER { 1 }", "INTEGER { 3 } INTEGER { 65537 }", "SEQUENCE { INTEGER { 0 } }", "SET {}", `IA5String { "Smith" } BOOLEAN { TRUE }`,
		large(32) + large(32), large(66) + large(66), // ECDSA signatures
		large(256) + "INTEGER { 2 }", large(256) + "INTEGER { 5 }", // Diffie-Hellman parameters
		"OBJECT_IDENTIFIER { 1.3.101.112 }", "OBJECT_IDENTIFIER { 1.2.840.10045.2.1 } OBJECT_IDENTIFIER { 1.3.132.0.34 }", // algorithms
		"SEQUENCE { OBJECT_IDENTIFIER { 2.16.840.1.101.3.4.2.1 } NULL {} } OCTET_STRING { \"a digest of thirty-two bytes ...\" }",
		"OBJECT_IDENTIFIER { 2.999 } [0] { INTEGER { 1 } }", "INTEGER { 1 } OCTET_STRING { \"x\" }",
	} {
		check(t, assemble("SEQUENCE {"+text+"}"), "")
	}
	random := Random()
	for range 3000 {
		check(t, Wrap(0x30, RandomBER(random, 3), RandomBER(random, 3), RandomBER(random, 1)), "")
	}
}

func TestTruncationKeepsTheLabelsOfWhatIsThere(t *testing.T) {
	certificate := NewPKI(t).Certificate()
	for size := range len(certificate) {
		if structure, _ := labelled(certificate[:size]); size > 50 {
			check(t, certificate[:size], "Certificate", "serialNumber")
		} else if structure != "" {
			Equal(t, structure, "Certificate")
		}
	}
}

func TestACutValueIsNotTakenForAnother(t *testing.T) {
	pki := NewPKI(t)
	for command, want := range map[string]string{
		"pkcs12 -export -in cert.pem -inkey key.pem -passout pass:a": "PFX",
		"pkcs8 -topk8 -nocrypt -in key.pem -outform DER":             "PrivateKeyInfo",
		"ts -query -data data -cert":                                 "TimeStampReq",
	} {
		data := pki.OpenSSL(command)
		for size := 1; size < 60; size++ {
			if structure, _ := labelled(data[:size]); structure != "" && size > 25 || size > 40 {
				Equal(t, structure, want)
			} else if structure == "LDAPMessage" {
				t.Errorf("%x is taken for an extension of LDAP", data[:size])
			}
		}
	}
}

func TestAWrongExtensionLosesOnlyItsOwnLabel(t *testing.T) {
	// Key usage's BIT STRING becomes an INTEGER.
	certificate := bytes.Replace(NewPKI(t).Certificate(), Hex("0404 0302 0186"), Hex("0404 0202 0186"), 1)
	check(t, certificate, "Certificate", "390\n", "dNSName")
}

func FuzzLabels(f *testing.F) {
	f.Add(NewPKI(f).Certificate())
	f.Add(assemble(`SEQUENCE { INTEGER { 1 } [APPLICATION 1] { ENUMERATED { 49 } OCTET_STRING {} OCTET_STRING {} } }`))
	f.Fuzz(func(t *testing.T, data []byte) {
		doc := ber.Parse(data)
		for _, s := range schema.Structures() {
			choose := func(ber.Element) *schema.Structure { return s }
			inOrder := schema.Labeler{Choose: choose}
			for i := range min(doc.Len(), 200) {
				alone := schema.Labeler{Choose: choose}
				Equal(t, inOrder.Label(doc.Element(i), 16), alone.Label(doc.Element(i), 16))
			}
		}
	})
}

func TestRecognitionKeepsNoDocument(t *testing.T) {
	doc := ber.Parse(Hex("300c 020101 6007 020103 0400 8000"))
	Equal(t, schema.Recognize(doc.Element(0)).Name, "LDAPMessage")
	left := weak.Make(doc)
	runtime.GC()
	Equal(t, left.Value() == nil, true)
}

func BenchmarkRecognize(b *testing.B) {
	for name, data := range map[string][]byte{
		"certificate": NewPKI(b).Certificate(),
		"LDAP":        Hex("300c 020101 6007 020103 0400 8000"),
		"unknown":     Hex("300b 020101 0c03616263 0101ff"),
	} {
		first, _ := ber.Parse(data).First()
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				schema.Recognize(first)
			}
		})
	}
}
