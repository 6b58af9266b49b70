package schema_test

import (
	"bytes"
	"encoding/json"
	"encoding/pem"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"oidlab/codec"
	"oidlab/codec/ber"
	"oidlab/codec/diag"
	. "oidlab/codec/internal/testkit"
	"oidlab/codec/schema"
)

// row is a line of one of the files in public/modules.
type row struct{ Set, Module, Type, DER, BER, JER, Path, Why string }

func rows(t *testing.T, file string) []row {
	t.Helper()
	var list []row
	for line := range bytes.Lines(Public(t, "modules/"+file)) {
		var r row
		NoError(t, json.Unmarshal(line, &r))
		list = append(list, r)
	}
	return list
}

var loadedSets = map[string]*schema.Schema{}

func (r row) schema(t *testing.T) *schema.Schema {
	t.Helper()
	if loadedSets[r.Set] == nil {
		loadedSets[r.Set] = Must(schema.Load(PublicTexts(t, "modules/sets/"+r.Set+"/*.asn")...))
	}
	return loadedSets[r.Set]
}

func (r row) name() string { return r.Module + "." + r.Type }

func (r row) inspect(t *testing.T, hex string) *codec.Document {
	t.Helper()
	return codec.Inspect(Hex(hex), codec.Options{Schema: r.schema(t), Structure: r.name()})
}

func eachRow(t *testing.T, file string, test func(*testing.T, row)) {
	t.Helper()
	for _, r := range rows(t, file) {
		t.Run(r.Set+"/"+r.Type, func(t *testing.T) { test(t, r) })
	}
}

// parsed keeps large numbers exact, and forgets the order of members.
func parsed(t *testing.T, text string) any {
	t.Helper()
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	var value any
	NoError(t, decoder.Decode(&value))
	return value
}

// isKnownViolation accepts the real violations of a certificate in one CMP message: UTF-8 in a VisibleString, and
// OCTET STRINGs where RFC 3739 has the place of birth, its date and the citizenship.
func (r row) isKnownViolation(v schema.Violation) bool {
	isPersonal := strings.Contains(v.Path, "extensions[5].extnValue") && strings.HasSuffix(v.Message, "is OCTET STRING")
	return r.Type == "PKIMessage" && (v.Code == "alphabet" || isPersonal)
}

func TestPublicValues(t *testing.T) {
	eachRow(t, "values.jsonl", func(t *testing.T, r row) {
		d := r.inspect(t, r.DER)
		Equal(t, d.Mismatch, false)
		for _, v := range d.Violations() {
			if !r.isKnownViolation(v) {
				t.Errorf("%s: %s", v.Path, v.Message)
			}
		}
		Equal(t, parsed(t, Must(d.ToJER())), parsed(t, r.JER))
		Equal(t, Must(d.Structure.FromJER(r.JER)), Hex(r.DER))
		Equal(t, Must(d.ToExactDER()), Hex(r.DER))
	})
}

func TestPublicInvalidValues(t *testing.T) {
	eachRow(t, "invalid.jsonl", func(t *testing.T, r row) {
		violations := r.inspect(t, r.DER).Violations()
		if !slices.ContainsFunc(violations, func(v schema.Violation) bool { return v.Path == r.Path }) {
			t.Errorf("%s: nothing at %q in %+v", r.Why, r.Path, violations)
		}
	})
}

func TestPublicRepairs(t *testing.T) {
	eachRow(t, "ber-to-der.jsonl", func(t *testing.T, r row) {
		Equal(t, Must(r.inspect(t, r.BER).ToExactDER()), Hex(r.DER))
	})
}

func TestPublicPastes(t *testing.T) {
	for file, want := range map[string]struct{ structure, field, missing string }{
		"android-doc.txt":              {"RootOfTrust", "verifiedBootKey", ""},
		"rfc3281-missing-comma.txt":    {"AttributeCertificate", "acinfo", "PKIX1Explicit88 PKIX1Implicit88"},
		"rfc4511-with-page-breaks.txt": {"LDAPMessage", "protocolOp", ""},
		"rfc7292-missing-imports.txt": {
			"PFX", "authSafe", "UsefulDefinitions InformationFramework PKCS-7 PKCS-8 PKCS-9",
		},
	} {
		loaded := Must(schema.Load(string(Public(t, "modules/pastes/"+file))))
		Equal(t, strings.Join(loaded.Missing, " "), want.missing)
		structure := Must(loaded.Find(want.structure))
		Equal(t, slices.Contains(loaded.Types, structure), true)
		template := Must(structure.Template())
		Contains(t, template, want.field)
		Equal(t, structure.Violations(ber.Parse(Must(structure.FromJER(template)))), nil)
	}
}

func TestAPasteLabelsThroughItsMissingImports(t *testing.T) {
	loaded := Must(schema.Load(string(Public(t, "modules/pastes/rfc7292-missing-imports.txt"))))
	data := NewPKI(t).OpenSSL("pkcs12 -export -in cert.pem -inkey key.pem -passout pass:a")
	d := codec.Inspect(data, codec.Options{Schema: loaded})
	Equal(t, d.Structure, Must(loaded.Find("PFX")))
	Equal(t, d.Violations(), nil)
	Contains(t, Must(d.Text()), "digestAlgorithm")
}

func TestFeatureValuesStayUnlabelledWithoutTheirSchema(t *testing.T) {
	for _, r := range rows(t, "values.jsonl") {
		if s := codec.Inspect(Hex(r.DER), codec.Options{}).Structure; s != nil && r.Set == "features" {
			t.Errorf("%s is taken for %s", r.name(), s.Name)
		}
	}
}

// otherNames has, by a published name, the built-in one that deliberately differs.
// An empty one is a field that has no label.
var otherNames = map[string][]string{
	"rdnSequence": {""}, // the only alternative of Name
	// The modules of 2009 give all that is signed one parameterized type, and open more of the algorithms.
	"toBeSigned": {"tbsCertificate", "tbsCertList"}, "algorithmIdentifier": {"signatureAlgorithm"},
	"r": {""}, "s": {""}, "rc2ParameterVersion": {""}, "iv": {""},
	"signature": {"signatureValue"}, // as the text of RFC 5280 has it, where its module does not
}

// TestBuiltInFieldsAreThePublishedOnes compares each element's field with that of the standard's own module.
func TestBuiltInFieldsAreThePublishedOnes(t *testing.T) {
	compared := map[string]bool{}
	for _, r := range rows(t, "values.jsonl") {
		name := r.Type
		if r.Set == "rfc1157-snmp" { // Its Message is of either version.
			name = codec.Inspect(Hex(r.DER), codec.Options{}).Structure.Name
		}
		if r.Set == "features" || Err(schema.Find(name)) != nil {
			continue
		}
		published, builtIn := r.inspect(t, r.DER), codec.Inspect(Hex(r.DER), codec.Options{Structure: name})
		for _, v := range builtIn.Violations() {
			if !r.isKnownViolation(v) {
				t.Errorf("%s %s: %s: %s", r.Set, name, v.Path, v.Message)
			}
		}
		for i := range published.Len() {
			got, want := builtIn.Node(i, 0), published.Node(i, 0)
			if want.Field != "" && got.Field != want.Field && !slices.Contains(otherNames[want.Field], got.Field) {
				t.Errorf("%s %s: got %q, want %q", r.Set, name, got.Field, want.Field)
			}
		}
		compared[name] = true
	}
	for name := range strings.FieldsSeq(`Certificate CertificateList CertificationRequest GeneralNames SignedData
		EnvelopedData EncryptedPrivateKeyInfo LDAPMessage OCSPRequest OCSPResponse RSASSA-PSS-params SNMPv1-Message
		AS-REQ AS-REP TGS-REQ AP-REQ KRB-ERROR KRB-SAFE Ticket Authenticator EncTicketPart NegotiationToken
		PKIMessage CertReqMessages AttributeCertificate AuthEnvelopedData`) {
		if !compared[name] {
			t.Errorf("no %s was compared", name)
		}
	}
}

func TestAUsersCopyOfAStandardGetsItsSummaries(t *testing.T) {
	for _, r := range rows(t, "values.jsonl") {
		if slices.Contains([]string{"Certificate", "CertificateList", "Ticket", "AP-REQ"}, r.Type) {
			builtIn := codec.Inspect(Hex(r.DER), codec.Options{Structure: r.Type})
			// RFC 4120's own module does not name the encryption types.
			want, _, _ := strings.Cut(builtIn.Summary(0), ", etype")
			got, _, _ := strings.Cut(r.inspect(t, r.DER).Summary(0), ", etype")
			Equal(t, got, want)
		}
	}
}

func TestSystemRootsGoToJSONAndBack(t *testing.T) {
	paths := Must(filepath.Glob("/usr/share/ca-certificates/mozilla/*.crt"))
	if paths == nil {
		t.Skip("there are no system root certificates")
	}
	for _, path := range paths {
		block, _ := pem.Decode(Must(os.ReadFile(path)))
		d := codec.Inspect(block.Bytes, codec.Options{})
		Equal(t, d.Structure.Name, "Certificate")
		Equal(t, Must(d.Structure.FromJER(Must(d.ToJER()))), block.Bytes)
		for _, v := range d.Violations() {
			if v.Severity == diag.SeverityError {
				t.Errorf("%s: %s: %s", path, v.Path, v.Message)
			}
		}
	}
}
