package schema_test

import (
	"encoding/pem"
	"strings"
	"testing"

	"oidlab/codec"
	"oidlab/codec/ber"
	. "oidlab/codec/internal/testkit"
)

// checkValid is check for DER that must also have no violations, and go to JSON and back.
func checkValid(t *testing.T, data []byte, structure string, lines ...string) {
	t.Helper()
	check(t, data, structure, lines...)
	if d := codec.Inspect(data, codec.Options{}); d.Structure != nil {
		Equal(t, d.Violations(), nil)
		Equal(t, Must(d.Structure.FromJER(Must(d.ToJER()))), data)
	}
}

func TestCMSFromOpenSSL(t *testing.T) {
	const sign = "-sign -nodetach -signer cert.pem -inkey key.pem"
	pki := NewPKI(t)
	for options, want := range map[string][]string{
		sign:             {"ContentType 1.2.840.113549.1.7.1", "MessageDigest", "capabilityID 2.16.840.1.101.3.4.1.42"},
		sign + " -cades": {"SigningCertificateV2", "certHash", "issuerSerial IssuerSerial"},
		"-digest_create": {"DigestedData", "digest "},

		sign + " -cades -md sha1":                           {"ESSCertID\n"},
		sign + " -receipt_request_to a@example.test":        {"ReceiptRequest", "receiptsFrom allOrFirstTier"},
		"-encrypt -aes-128-gcm -recip cert.pem":             {"AuthEnvelopedData", "aes-ICVlen 16", "mac "},
		"-encrypt -aes128 -recip cert.pem -pwri_password a": {"pwri", "iterationCount"},

		"-encrypt -aes128 -recip cert.pem -keyopt rsa_padding_mode:oaep -keyopt rsa_oaep_md:sha256": {
			"parameters RSAES-OAEP-params", "maskGenAlgorithm",
		},
	} {
		checkValid(t, pki.OpenSSL("cms -in data -outform DER "+options), "ContentInfo", want...)
	}
}

func TestCMPFromOpenSSL(t *testing.T) {
	// The mock server is part of the same process, and opens no socket.
	const client = "cmp -use_mock_srv -srv_ref r -srv_secret pass:a -ref r -secret pass:a -rsp_cert cert.pem " +
		"-recipient /CN=ca -reqout q1,q2,q3,q4 -rspout a1,a2,a3,a4 -cmd "
	const enrol = " -newkey key.pem -subject /CN=a -certout new.pem"
	pki := NewPKI(t)
	for command, files := range map[string]map[string][]string{
		"ir" + enrol: {
			"q1": {"body ir", "subject", "iterationCount", "popo signature"},
			"a1": {"body ip", "status PKIStatus 0 accepted", "tbsCertificate"},
			"q2": {"body certConf", "certHash"},
			"a2": {"body pkiconf"},
		},
		"cr -poll_count 1" + enrol:          {"a1": {"status PKIStatus 3 waiting"}, "q2": {"body pollReq"}},
		"kur -oldcert cert.pem" + enrol:     {"q1": {"body kur", "value CertId"}},
		"rr -oldcert cert.pem -revreason 1": {"q1": {"certDetails", "CRLReason 1"}, "a1": {"body rp"}},
		"genm -infotype signKeyPairTypes":   {"q1": {"infoType 1.3.6.1.5.5.7.4.2"}, "a1": {"body genp"}},
	} {
		pki.OpenSSL(client + command)
		for file, want := range files {
			checkValid(t, pki.Read(file), "PKIMessage", want...)
		}
	}
}

func TestPasswordParametersFromOpenSSL(t *testing.T) {
	const key = "pkcs8 -topk8 -in key.pem -passout pass:a -outform DER "
	pki := NewPKI(t)
	checkValid(t, pki.OpenSSL(key+"-scrypt"), "EncryptedPrivateKeyInfo", "costParameter 16384", "blockSize 8")
	checkValid(t, pki.OpenSSL(key+"-v1 PBE-SHA1-3DES"), "EncryptedPrivateKeyInfo", "salt", "iterations 2048")
	checkValid(t, pki.OpenSSL("pkcs12 -export -in cert.pem -inkey key.pem -passout pass:a -name mine"),
		"PFX", "FriendlyName mine", "LocalKeyId")
}

func TestGroupsAndKeysFromOpenSSL(t *testing.T) {
	pki := NewPKI(t)
	der := func(command string) []byte {
		block, _ := pem.Decode(pki.OpenSSL(command))
		return block.Bytes
	}
	pki.OpenSSL("dsaparam -out dsa.params 1024")
	pki.OpenSSL("gendsa -out dsa.pem dsa.params")
	for command, want := range map[string][]string{
		"dsaparam -in dsa.params": {"Dss-Parms", "p ", "q ", "g "},
		"dsa -in dsa.pem":         {"DSAPrivateKey", "pub ", "priv "},
		"dsa -in dsa.pem -pubout": {"SubjectPublicKeyInfo", "DSAPublicKey"},

		"genpkey -genparam -algorithm DH -pkeyopt group:ffdhe2048": {"DHParameter", "base 2"},
		"genpkey -genparam -algorithm DHX -pkeyopt dh_rfc5114:2":   {"DomainParameters", "q "},
		"genpkey -algorithm DH -pkeyopt group:modp_2048":           {"PrivateKeyInfo", "prime ", "PrivateValue"},

		"ecparam -name prime256v1 -param_enc explicit": {"ECParameters", "parameters Prime-p", "cofactor 1"},
		"ecparam -name sect163k1 -param_enc explicit":  {"ECParameters", "m 163", "k3 7"},

		"ecparam -name secp384r1 -param_enc explicit -genkey -noout": {"ECPrivateKey", "fieldID"},
	} {
		checkValid(t, der(command), want[0], want[1:]...)
	}
	key := der("dsa -in dsa.pem")
	for size := 200; size <= len(key); size++ {
		Equal(t, codec.HoldsPrivateKey(key[:size]), true)
	}
	Equal(t, codec.HoldsPrivateKey(der("dsaparam -in dsa.params")), false)
}

func TestAPEMLabelIsEvidence(t *testing.T) {
	for _, c := range []struct{ label, fields, want string }{
		{"DH PARAMETERS", large(256) + "INTEGER { 2 }", "DHParameter"},
		{"DSA PARAMETERS", large(128) + large(21) + large(128), "Dss-Parms"},
		{"X9.42 DH PARAMETERS", large(128) + large(128) + large(21), "DomainParameters"},
		{"PUBLIC KEY", "SEQUENCE { OBJECT_IDENTIFIER { 2.999 } } BIT_STRING { `00ff` }", "SubjectPublicKeyInfo"},
		{"PKCS7", "OBJECT_IDENTIFIER { 2.999 } [0] { NULL {} }", "ContentInfo"},
		{"DSA PARAMETERS", large(128) + "INTEGER { 2 }", ""},
		{"CERTIFICATE", large(128) + "INTEGER { 2 }", ""},
	} {
		data := assemble("SEQUENCE {" + c.fields + "}")
		check(t, data, "")
		d := codec.ConvertFile([]byte(PEM(c.label, data)), codec.Options{}).Document
		if c.want == "" {
			Equal(t, d.Structure, nil)
			continue
		}
		Equal(t, d.Structure.Name, c.want)
		Equal(t, d.Node(0, 0).Type, c.want)
	}
}

func TestPartsOfCertificates(t *testing.T) {
	pki := NewPKI(t)
	certificate := pki.Certificate()
	checkValid(t, ber.Parse(certificate).Element(1).Raw(), "TBSCertificate", "subjectPublicKeyInfo")
	checkValid(t, Wrap(0x30, Wrap(0xa1, certificate)), "CertificatePair", "issuedByThisCA", "tbsCertificate")
	list := ber.Parse(pki.CRL()).Element(1).Raw()
	for size := range len(list) {
		if structure, _ := labelled(list[:size]); structure == "TBSCertificate" {
			t.Errorf("%d bytes of a revocation list are taken for a certificate", size)
		}
	}
}

func TestCompressedContentIsNotReadAsItsType(t *testing.T) {
	checkValid(t, assemble(`SEQUENCE { OBJECT_IDENTIFIER { 1.2.840.113549.1.9.16.1.9 } [0] { SEQUENCE { INTEGER { 0 }
		SEQUENCE { OBJECT_IDENTIFIER { 1.2.840.113549.1.9.16.3.8 } }
		SEQUENCE { OBJECT_IDENTIFIER { 1.2.840.113549.1.7.2 } [0] { OCTET_STRING { "x" } } } } } }`),
		"ContentInfo", "compressionAlgorithm", "eContent")
}

func TestPublicSignedObjects(t *testing.T) {
	for file, want := range map[string][]string{
		"authenticode-7z1900-x64_signed.exe.p7":    {"value SpcPeImageData", "messageDigest DigestInfo", "programName"},
		"authenticode-catfiletest.cat":             {"subjectUsage", "SpcIndirectDataContent", "certVersion 512"},
		"pyasn1-rfc9936-AuthEnveopedDataMLKEM.der": {"oriValue KEMRecipientInfo", "kekLength", "aes-nonce"},
		"pyasn1-rfc6482-RPKIROA.der":               {"asID 58363", "address 100100110001110000101101 147.28.45.0/24"},
		"rpki-ca1.mft":                             {"manifestNumber", "file "},
	} {
		check(t, Public(t, "messages/"+file), "ContentInfo", want...)
	}
}

func TestMicrosoftsNamesAreReadable(t *testing.T) {
	_, text := labelled(Public(t, "messages/authenticode-catfiletest.cat"))
	Contains(t, text, " 3D704299722321C69FAF98AEFBF4767E5") // The member is named by its hash.
	_, text = labelled(Public(t, "messages/authenticode-AppxSignature.p7x")[len("PKCX"):])
	Contains(t, strings.ToLower(text), "0ac5df4b-ce07-4de2-b76e-23c839a09fd1")
}

func TestARouteOriginShowsItsPrefix(t *testing.T) {
	pki := NewPKI(t)
	pki.Write("roa", string(Hex("3019 02023cca 3013 3011 04020002 300b 3009 0307002001067c208c")))
	_, text := labelled(pki.OpenSSL("cms -sign -nodetach -binary -in roa -signer cert.pem -inkey key.pem " +
		"-econtent_type 1.2.840.113549.1.9.16.1.24 -outform DER"))
	Contains(t, text, "asID 15562")
	Contains(t, text, " 2001:67c:208c::/48\n")
}
