package codec_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"oidlab/codec"
	. "oidlab/codec/internal/testkit"
	"oidlab/codec/schema"
)

func changes(a, b []byte, options codec.Options) string {
	comparison := codec.Compare(codec.Inspect(a, options), codec.Inspect(b, options))
	var lines []string
	for i := range comparison.Len() {
		change := comparison.Change(i)
		lines = append(lines, strings.TrimSpace(string(change.Kind)+" "+change.Path))
	}
	return strings.Join(lines, "; ")
}

func TestChangesWithoutAType(t *testing.T) {
	const keyed = "SEQUENCE { OBJECT_IDENTIFIER { 2.999.%d } INTEGER { %d } }"
	extension := func(key, value int) string { return fmt.Sprintf(keyed, key, value) }
	for _, c := range [][3]string{
		{"INTEGER { 1 }", "INTEGER { 2 }", "changed"},
		{"INTEGER { 1 }", "BOOLEAN { TRUE }", "changed"},
		{"INTEGER { 1 }", "INTEGER long-form:1 { 1 }", "encoding"},
		{"INTEGER { 1 }", "INTEGER { `0001` }", "encoding"},
		{"BOOLEAN { `01` }", "BOOLEAN { TRUE }", "encoding"},
		{`UTF8String { "é" }`, `BMPString { u"é" }`, "encoding"},
		{`UTF8String { "a" }`, `PrintableString { "b" }`, "changed"},
		{`UTF8String { "a" }`, `OCTET_STRING { "a" }`, "changed"},
		{`UTCTime { "490101000000Z" }`, `GeneralizedTime { "20490101000000Z" }`, "encoding"},
		{`UTCTime { "500101000000Z" }`, `GeneralizedTime { "20500101000000Z" }`, "changed"},
		{`UTCTime { "4901010100+0100" }`, `UTCTime { "490101000000Z" }`, "encoding"},
		{`OCTET_STRING { "ab" }`, `[OCTET_STRING CONSTRUCTED] { OCTET_STRING { "a" } OCTET_STRING { "b" } }`, "encoding"},
		{"BIT_STRING { `0780` }", "BIT_STRING { `0080` }", "changed"},
		{"SEQUENCE indefinite { INTEGER { 1 } }", "SEQUENCE { INTEGER { 2 } }", "encoding; changed [0]"},
		{"SET { INTEGER { 2 } INTEGER { 1 } }", "SET { INTEGER { 1 } INTEGER { 2 } }", "encoding"},
		{"SET { INTEGER { 1 } INTEGER { 2 } }", "SET { INTEGER { 2 } INTEGER { 3 } }", "changed [0]"},
		{"SEQUENCE { NULL {} INTEGER { 1 } INTEGER { 2 } }", "SEQUENCE { INTEGER { 1 } INTEGER { 2 } NULL {} }", "changed [0]"},
		{"SEQUENCE { INTEGER { 1 } }", "SEQUENCE { NULL {} INTEGER { 2 } }", "added [0]; changed [0]"},
		{"NULL {}", "NULL {} NULL {}", "added [0]"},
		{"", "NULL {}", "added"},
		{"`3003020105`", "`3004020105`", "changed"},
		{"OCTET_STRING { SEQUENCE { NULL {} } }", "OCTET_STRING { SEQUENCE { NULL {} NULL {} } }", "added [0][0]"},
		{
			"SEQUENCE {" + extension(1, 1) + extension(2, 2) + "}",
			"SEQUENCE {" + extension(3, 3) + extension(2, 4) + "}",
			"removed [0]; added [0]; changed [1][1]",
		},
	} {
		EqualFor(t, c[0]+" to "+c[1], changes(assemble(c[0]), assemble(c[1]), codec.Options{}), c[2])
	}
}

func TestChangesByType(t *testing.T) {
	options := codec.Options{Structure: "T", Schema: Must(schema.Load(`M DEFINITIONS IMPLICIT TAGS ::= BEGIN
		T ::= SEQUENCE { a [0] INTEGER OPTIONAL, b [1] BOOLEAN DEFAULT FALSE, bits [2] BIT STRING { x(0) } OPTIONAL,
			set [3] SET OF INTEGER OPTIONAL, pick [4] CHOICE { pair SEQUENCE { n INTEGER } } OPTIONAL } END`))}
	for _, c := range [][3]string{
		{"[0 PRIMITIVE] { `ff` }", "[1 PRIMITIVE] { `ff` }", "removed a; added b"},
		{"", "[1 PRIMITIVE] { `00` }", "encoding b"},
		{"[1 PRIMITIVE] { `01` }", "[1 PRIMITIVE] { `ff` }", "encoding b"},
		{"[2 PRIMITIVE] { `0780` }", "[2 PRIMITIVE] { `008000` }", "encoding bits"},
		{"[3] { INTEGER { 2 } INTEGER { 1 } }", "[3] { INTEGER { 1 } INTEGER { 2 } }", "encoding set"},
		{"[4] { SEQUENCE { INTEGER { 1 } } }", "[4] { SEQUENCE { INTEGER { 2 } } }", "changed pick.pair.n"},
	} {
		sequence := func(fields string) []byte { return assemble("SEQUENCE {" + fields + "}") }
		Equal(t, changes(sequence(c[0]), sequence(c[1]), options), c[2])
	}
}

func TestARenewedCertificate(t *testing.T) {
	folder := t.TempDir()
	Run(t, folder, nil, "openssl", "genpkey", "-algorithm", "ed25519", "-out", "key.pem")
	issue := func(options string) []byte {
		const common = "req -x509 -key key.pem -subj /CN=a -outform DER -addext basicConstraints=CA:FALSE "
		return Run(t, folder, nil, "openssl", strings.Fields(common+options)...)
	}
	old := issue("-set_serial 1 -days 1 -addext subjectAltName=DNS:a.example")
	renewed := issue("-set_serial 2 -days 9 -addext keyUsage=digitalSignature -addext subjectAltName=DNS:a.example,DNS:b.example")
	// The two may be made in different seconds, and OpenSSL's configuration may put extensions first.
	got := strings.Replace(changes(old, renewed, codec.Options{}), "changed tbsCertificate.validity.notBefore; ", "", 1)
	Equal(t, regexp.MustCompile(`extensions\[\d]`).ReplaceAllString(got, "extensions[n]"),
		"changed tbsCertificate.serialNumber; changed tbsCertificate.validity.notAfter; added tbsCertificate.extensions[n]; "+
			"added tbsCertificate.extensions[n].extnValue[1]; changed signatureValue")
}

// tree is a value to edit at random.
type tree struct {
	leaf     string
	children []*tree
}

func randomTree(random *rand.Rand, depth int) *tree {
	if depth > 0 && (depth == 4 || random.IntN(2) == 0) {
		leaves := []string{"INTEGER { %d }", `UTF8String { "%d" }`, "OBJECT_IDENTIFIER { 2.999.%d }", "[1 PRIMITIVE] { %d }"}
		return &tree{leaf: fmt.Sprintf(leaves[random.IntN(len(leaves))], random.IntN(1<<random.IntN(20)))}
	}
	node := &tree{}
	for range 1 + random.IntN(6) {
		node.children = append(node.children, randomTree(random, depth+1))
	}
	return node
}

func (node *tree) text() string {
	if node.leaf != "" {
		return node.leaf
	}
	inside := ""
	for _, child := range node.children {
		inside += child.text() + " "
	}
	return "SEQUENCE { " + inside + "}"
}

func (node *tree) der() []byte { return assemble(node.text()) }

// edit changes, adds or removes one element, and returns the change that says so.
func (node *tree) edit(random *rand.Rand) (kind, path string) {
	at := random.IntN(len(node.children))
	child, step := node.children[at], fmt.Sprintf("[%d]", at)
	// Among equal neighbours, which of them went cannot be known.
	isUnique := (at == 0 || node.children[at-1].text() != child.text()) &&
		(at == len(node.children)-1 || node.children[at+1].text() != child.text())
	switch choice := random.IntN(4); {
	case choice == 0:
		node.children = slices.Insert(node.children, at, &tree{leaf: "ENUMERATED { 7 }"})
		return "added", step
	case choice == 1 && isUnique:
		node.children = slices.Delete(node.children, at, at+1)
		return "removed", step
	case child.leaf != "":
		child.leaf = strings.Replace(child.leaf, "{ ", "{ `7f` ", 1)
		return "changed", step
	}
	kind, path = child.edit(random)
	return kind, step + path
}

func TestOneEditIsOneChange(t *testing.T) {
	random := Random()
	options := codec.Options{Structure: codec.NoStructure}
	for range 1500 {
		value := randomTree(random, 0)
		before := value.der()
		Equal(t, changes(before, before, options), "")
		kind, path := value.edit(random)
		EqualFor(t, fmt.Sprintf("%x", before), changes(before, value.der(), options), kind+" "+path)
	}
}

func FuzzCompare(f *testing.F) {
	f.Add(Hex("3108 020102 3003 060155"), Hex("3180 3003 060156 020101 0000"))
	f.Add(Hex("0405 3003 020101 170d 3439303130313030303030305a"), Hex("2480 040161 0000 030100"))
	f.Fuzz(func(t *testing.T, a, b []byte) {
		Equal(t, changes(a, b, codec.Options{}) == "", string(a) == string(b))
	})
}
