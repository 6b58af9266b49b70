package schema_test

import (
	"slices"
	"strings"
	"testing"

	"oidlab/codec"
	"oidlab/codec/ber"
	"oidlab/codec/diag"
	. "oidlab/codec/internal/testkit"
	"oidlab/codec/internal/testkit/moduletest"
	"oidlab/codec/schema"
)

var loadedSets = map[string]*schema.Schema{}

// inspectAs inspects bytes in hex as the type of a row.
func inspectAs(t *testing.T, r moduletest.Row, hex string) *codec.Document {
	t.Helper()
	if loadedSets[r.Set] == nil {
		loadedSets[r.Set] = Must(schema.Load(moduletest.PublicSet(t, r.Set)...))
	}
	return codec.Inspect(Hex(hex), codec.Options{Schema: loadedSets[r.Set], Structure: r.Module + "." + r.Type})
}

// checkNoViolations allows only the real ones of a certificate in one CMP message: UTF-8 in a VisibleString, and
// OCTET STRINGs where RFC 3739 has the place of birth, its date and the citizenship.
func checkNoViolations(t *testing.T, r moduletest.Row, d *codec.Document) {
	t.Helper()
	for _, v := range d.Violations() {
		isPersonal := strings.Contains(v.Path, "extensions[5].extnValue") && strings.HasSuffix(v.Message, "is OCTET STRING")
		if r.Type != "PKIMessage" || v.Code != "alphabet" && !isPersonal {
			t.Errorf("%s %s: %s: %s", r.Set, r.Type, v.Path, v.Message)
		}
	}
}

func TestPublicValues(t *testing.T) {
	moduletest.EachRow(t, "values.jsonl", func(t *testing.T, r moduletest.Row) {
		d := inspectAs(t, r, r.DER)
		Equal(t, d.Mismatch, false)
		checkNoViolations(t, r, d)
		Equal(t, ParseJSON(t, Must(d.ToJER())), ParseJSON(t, r.JER))
		Equal(t, Must(d.Structure.FromJER(r.JER)), Hex(r.DER))
		Equal(t, Must(d.ToExactDER()), Hex(r.DER))
	})
}

func TestPublicInvalidValues(t *testing.T) {
	moduletest.EachRow(t, "invalid.jsonl", func(t *testing.T, r moduletest.Row) {
		violations := inspectAs(t, r, r.DER).Violations()
		if !slices.ContainsFunc(violations, func(v schema.Violation) bool { return v.Path == r.Path }) {
			t.Errorf("%s: nothing at %q in %+v", r.Why, r.Path, violations)
		}
	})
}

func TestPublicRepairs(t *testing.T) {
	moduletest.EachRow(t, "ber-to-der.jsonl", func(t *testing.T, r moduletest.Row) {
		Equal(t, Must(inspectAs(t, r, r.BER).ToExactDER()), Hex(r.DER))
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
	for _, r := range moduletest.Rows(t, "values.jsonl") {
		if s := codec.Inspect(Hex(r.DER), codec.Options{}).Structure; s != nil && r.Set == "features" {
			t.Errorf("%s is taken for %s", r.Type, s.Name)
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
	for _, r := range moduletest.Rows(t, "values.jsonl") {
		name := r.Type
		if r.Set == "rfc1157-snmp" { // Its Message is of either version.
			name = codec.Inspect(Hex(r.DER), codec.Options{}).Structure.Name
		}
		if r.Set == "features" || Err(schema.Find(name)) != nil {
			continue
		}
		published, builtIn := inspectAs(t, r, r.DER), codec.Inspect(Hex(r.DER), codec.Options{Structure: name})
		checkNoViolations(t, r, builtIn)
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
		EqualFor(t, name, compared[name], true)
	}
}

func TestAUsersCopyOfAStandardGetsItsSummaries(t *testing.T) {
	for _, r := range moduletest.Rows(t, "values.jsonl") {
		if slices.Contains([]string{"Certificate", "CertificateList", "Ticket", "AP-REQ"}, r.Type) {
			builtIn := codec.Inspect(Hex(r.DER), codec.Options{Structure: r.Type})
			// RFC 4120's own module does not name the encryption types.
			want, _, _ := strings.Cut(builtIn.Summary(0), ", etype")
			got, _, _ := strings.Cut(inspectAs(t, r, r.DER).Summary(0), ", etype")
			Equal(t, got, want)
		}
	}
}

func TestSystemRootsGoToJSONAndBack(t *testing.T) {
	EachSystemRoot(t, func(t *testing.T, der []byte) {
		d := codec.Inspect(der, codec.Options{})
		Equal(t, d.Structure.Name, "Certificate")
		Equal(t, Must(d.Structure.FromJER(Must(d.ToJER()))), der)
		for _, v := range d.Violations() {
			if v.Severity == diag.SeverityError {
				t.Errorf("%s: %s", v.Path, v.Message)
			}
		}
	})
}
