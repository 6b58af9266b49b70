package dn_test

import (
	"encoding/pem"
	"strings"
	"testing"

	"oidlab/codec/diag"
	"oidlab/codec/dn"
	. "oidlab/codec/internal/testkit"
	"oidlab/codec/names"
)

var withRegistry = dn.Options{Lookup: new(names.Registry).Lookup}

// describe gives the first reading, then each warning's or error's code and text, then the text left over.
func describe(text string) string {
	readings := dn.ReadText(text, withRegistry)
	if readings == nil {
		return "none"
	}
	r := readings[0]
	parts, findings := []string{r.Name.String()}, r.Warnings
	if r.Err != nil {
		parts, findings = []string{"error"}, []error{r.Err}
	}
	for _, finding := range findings {
		d := diag.From(finding)
		parts = append(parts, d.Code+" "+text[d.Offset:d.Offset+d.Length])
	}
	if rest := strings.TrimSpace(text[:r.Start] + text[r.End:]); rest != "" && r.Err == nil {
		parts = append(parts, "leaves "+rest)
	}
	return strings.Join(parts, " | ")
}

func expect(t *testing.T, cases map[string]string) {
	t.Helper()
	for text, want := range cases {
		EqualFor(t, text, describe(text), want)
	}
}

func TestDialectsOfOneName(t *testing.T) {
	for _, text := range []string{
		"CN=a.example,O=B,C=US", "C=US,O=B,CN=a.example", "C=US, O=B, CN=a.example", "/C=US/O=B/CN=a.example/",
		"subject= /C=US/O=B/CN=a.example", "subject=C = US, O = B, CN = a.example", "C=US/O=B/CN=a.example",
		" 0 s:C = US, O = B, CN = a.example", "   i:/C=US/O=B/CN=a.example", "DirName:/C=US/O=B/CN=a.example",
		"depth=2 C = US, O = B, CN = a.example", `-subj "/C=US/O=B/CN=a.example"`, "'CN=a.example,O=B,C=US'",
		"*  subject: C=US; O=B; CN=a.example", "*\t subject: CN=a.example,O=B,C=US",
		"Owner: CN=a.example, O=B, C=US", "Issuer: CN=a.example, O=B, C=US", "Subject      : CN=a.example, O=B, C=US",
		"Subject:\r\n    CN=a.example\r\n    O=B\r\n    C=US\r\n", "CN = a.example\nO = B\nC = US",
		"subject=\n    countryName      = US\n    organizationName = B\n    commonName       = a.example",
		`Subject: "CN=a.example,O=B,C=US"`, `"subject": "CN=a.example,O=B,C=US"`, "Subject DN: CN=a.example,O=B,C=US",
		"<GUID=0123abcd>;<SID=S-1-5-21-1-2-3-500>;CN=a.example,O=B,C=US", "B:8:0000000D:CN=a.example,O=B,C=US",
		"member: B:2:0D:<GUID=01-23>;CN=a.example,O=B,C=US", "S:3:a:b:CN=a.example,O=B,C=US",
		"LDAP://dc1.example:389/CN=a.example,O=B,C=US", "LDAP://CN=a.example,O=B,C=US", "GC://x/CN=a.example,O=B,C=US",
		"ldap:///CN%3Da%2Eexample%2CO=B,C=US", "dn: cn=a.exa\n mple,o=B,\n c=US", "dn:: Q049YS5leGFtcGxlLE89QixDPVVT",
		"BASE_DN=cn=a.example,o=B,c=US", `.CN=a\.example.O=B.C=US`, `.cn=a\.example.o=B.c=US.`,
		"CN=a.example,\n  O=B\n  ,C=US",
	} {
		EqualFor(t, text, describe(text), "CN=a.example,O=B,C=US")
	}
}

func TestPrintedValues(t *testing.T) {
	expect(t, map[string]string{
		`Subject: C=HU, O=P\xC3\xA9lda Kft., CN=a`: "CN=a,O=Példa Kft.,C=HU",
		`/O=P\xE9lda`:                                  `O=Példa | alphabet P\xE9lda`,
		"Subject: C=US, O=A, Inc., CN=a+b":             `CN=a\+b,O=A\, Inc.,C=US`,
		"C=US, O=A, Inc., CN=a":                        `CN=a,O=A\, Inc.,C=US`,
		"Subject: O=#1 Shop, CN=a":                     `CN=a,O=\#1 Shop`,
		"CN=#0c05":                                     "error | bad-name #0c05",
		"O=A, Inc.,C=US":                               "error | bad-name ,",
		"Issuer: C=SE, CN=A CA/emailAddress=a@b":       "emailAddress=a@b,CN=A CA,C=SE",
		"CN=a/emailAddress=a@b, C=SE":                  "CN=a/emailAddress=a@b,C=SE | uncertain a/emailAddress=a@b",
		"CN=http://a/b?c=d,O=A":                        "CN=http://a/b?c=d,O=A",
		`E=a@b, CN="A ""B"", C", S=Ohio, C=US`:         `emailAddress=a@b,CN=A \"B\"\, C,ST=Ohio,C=US`,
		`CN=A\0ADEL:12-ab,CN=Deleted Objects,DC=b`:     `CN=A\0ADEL:12-ab,CN=Deleted Objects,DC=b`,
		"CN=A\nDEL:12-ab,DC=b":                         `CN=A\0ADEL:12-ab,DC=b`,
		"CN=a.example":                                 "CN=a.example",
		"CN=ann.OU=sales.O=example":                    "CN=ann,OU=sales,O=example",
		".CN=ann.O=example.T=TREE.":                    "CN=ann,O=example | bad-name T=TREE.",
		"CN=ann.sales.O=example":                       "CN=ann.sales,O=example | bad-name .",
		"olcDatabase={1}mdb,cn=config":                 "1.3.6.1.4.1.4203.1.12.2.3.0.13={1}mdb,CN=config",
		"gidNumber=0+uidNumber=1,cn=peercred,cn=auth":  "1.3.6.1.1.1.1.1=0+1.3.6.1.1.1.1.0=1,CN=peercred,CN=auth",
		"noSuchType=a,dc=example":                      "error | unknown-name noSuchType",
		"subject=CN = a\nissuer=CN = b":                "CN=a | leaves issuer=CN = b",
		"ldap://h/dc=a,dc=b?cn?sub":                    "DC=a,DC=b | leaves ?cn?sub",
		"12:00:01 bind failed for user: uid=a,dc=b":    "UID=a,DC=b | leaves 12:00:01 bind failed for user:",
		"Subject:\n  CN=a\n  C=US\n Name Hash(md5): 1": "CN=a,C=US | leaves Name Hash(md5): 1",
	})
}

func TestOrder(t *testing.T) {
	expect(t, map[string]string{
		"Issuer: OU=Sales, O=B, C=US": "OU=Sales,O=B,C=US",
		"DC=com, DC=example, CN=CA":   "CN=CA,DC=example,DC=com",
		"O=B, CN=a":                   "CN=a,O=B",
		"DC=example,DC=com":           "DC=example,DC=com",
		"ou=people,cn=config":         "OU=people,CN=config",
		// Signs of a particular program outweigh the position of C.
		"subject=CN = a, C = ES":  "C=ES,CN=a",
		"*  subject: CN=a; C=ES":  "C=ES,CN=a",
		"subject=C=ES,CN=a":       "C=ES,CN=a",
		"Owner: C=ES, CN=a":       "C=ES,CN=a",
		"dn: dc=host,cn=zone,o=b": "DC=host,CN=zone,O=b",
	})
	for text, want := range map[string]string{
		"C=US, CN=a": "name-as-written CN=a,C=US name C=US,CN=a ",
		"CN=a,C=US":  "name CN=a,C=US name-as-written C=US,CN=a ",
		"/C=US/CN=a": "name CN=a,C=US ",
		"CN=a":       "name CN=a ",
	} {
		got := ""
		for _, r := range dn.ReadText(text, withRegistry) {
			got += r.Form + " " + r.Name.String() + " "
		}
		Equal(t, got, want)
	}
}

func TestWarnings(t *testing.T) {
	long := strings.Repeat("a", 65)
	expect(t, map[string]string{
		"CN=a,C=USA":           "CN=a,C=USA | attribute-syntax USA",
		"C=Ü":                  "C=Ü | attribute-syntax Ü",
		"serialNumber=a_b":     "serialNumber=a_b | attribute-syntax a_b",
		"CN=a,DC=é":            "CN=a,DC=é | attribute-syntax é",
		"E=ann,CN=a":           "emailAddress=ann,CN=a | attribute-syntax ann",
		"CN=,O=a":              "CN=,O=a | attribute-syntax ",
		"CN=" + long:           "CN=" + long + " | attribute-syntax " + long,
		"dn: CN=" + long:       "CN=" + long,
		"Subject: CN=a, valid": `CN=a\, valid | uncertain , valid`,
		"CN=a O=b":             "CN=a O=b | uncertain a O=b",
		"CN=a,IP=1":            "CN=a,1.3.6.1.2.1.4=1 | not-an-attribute IP",
		"CN=a,2.5.29.17=b":     "CN=a,2.5.29.17=b | not-an-attribute 2.5.29.17",
		"CN=a,2.999.1=#0500":   "CN=a,2.999.1=#0500",
	})
}

func TestSettingsAndCodeAreNotQuietlyNames(t *testing.T) {
	for _, text := range []string{
		"name=value", "title=Hello", "key=abc", "IP=1", "HOST=db\nUSER=ann", "name=a\ntitle=b", "UID=1000", "i=0",
		"c = a + b", "o = new Object();", `s="hello"`, "E=mc2", "CN=$HOST", "L = 10", "email=a@b", "cn = connect()",
		"uid=1000(ann) gid=1000(ann)", "Server=db;UID=sa;PWD=x", "host=db,user=ann", "for (i=0; c=1; o=2)",
		"Subject: Hello", "Subject: a=b", "issuer=https://a.example", "1.3.6.1.2.1.1.5.0 = STRING: a", "a == b",
		`<a name="b" title="c">`, "description=A tool, and more", "DC=east\nPORT=80", "https://a.example/?o=b", "",
	} {
		for _, r := range dn.ReadText(text, withRegistry) {
			if r.Marked || r.Err == nil && r.Warnings == nil {
				t.Errorf("%q is read as %s", text, describe(text))
			}
		}
	}
}

func TestReadsWhatOpenSSLPrints(t *testing.T) {
	pki := NewPKI(t)
	for _, subject := range []string{
		"/C=HU/O=Példa,Kő/OU=a;b/CN=a.example/serialNumber=7/emailAddress=a@example.test",
		"/DC=test/DC=example/CN=b+UID=a",
	} {
		request := "req -new -key key.pem -utf8 -multivalue-rdn -subj " + subject
		block, _ := pem.Decode(pki.OpenSSL(request))
		for _, style := range []string{"oneline", "RFC2253", "multiline", "compat", "sep_semi_plus_space,utf8"} {
			for _, flag := range []string{" -subject", " -text"} {
				out := string(pki.OpenSSL(request + flag + " -noout -nameopt " + style))
				out = out[max(strings.Index(out, "Subject:"), 0):]
				r := dn.ReadText(out, withRegistry)[0]
				der := Must(r.Name.DER(dn.Options{UTF8: true}))
				if r.Err != nil || r.Warnings != nil || !strings.Contains(string(block.Bytes), string(der)) {
					t.Errorf("%s%s: %.200s", style, flag, describe(out))
				}
			}
		}
	}
}

func FuzzReadText(f *testing.F) {
	for _, seed := range []string{
		`Subject: C=HU, O=\xC3\xA9, CN="a"/mail=b`, "B:2:0D:<GUID=1>;CN=a,DC=#0500", ".CN=a.O=b.T=c.",
		"ldap://h/cn=%41?x", "dn: cn=a\n b", "dn:: Q049YQ==", "s:\nCN = a\nO = b", `x="/C=US/O=a"`,
		".C=a,O=b/L=c",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(_ *testing.T, text string) {
		describe(text) // It slices the text at every place that is reported.
		for _, r := range dn.ReadText(text, withRegistry) {
			if r.Err == nil {
				Must(dn.Decode(Must(r.Name.DER(withRegistry))))
			}
		}
	})
}
