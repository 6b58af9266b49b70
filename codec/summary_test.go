package codec_test

import (
	"testing"

	"oidlab/codec"
	"oidlab/codec/internal/testkit"
	"oidlab/codec/names"
)

// Neither the rows that were read before nor a call of Release may change a row.
func TestARowDoesNotDependOnEarlierOnes(t *testing.T) {
	const valueLimit = 200
	certificate := testkit.NewPKI(t).Certificate()
	d := codec.Inspect(certificate, codec.Options{})
	for _, data := range [][]byte{certificate, d.Element(1).Raw(), certificate[:len(certificate)/2]} {
		d.Release()
		d = codec.Inspect(data, codec.Options{})
		for i := range d.Len() {
			alone := codec.Inspect(data, codec.Options{})
			testkit.Equal(t, d.Summary(i), alone.Summary(i))
			alone.Release()
			testkit.Equal(t, d.Node(i, valueLimit).Label, alone.Node(i, valueLimit).Label)
		}
	}
}

func TestASummaryFollowsTheRegistry(t *testing.T) {
	registry := new(names.Registry)
	d := codec.Inspect(testkit.Hex("3005 0603883707"), codec.Options{Structure: "AlgorithmIdentifier", Names: registry})
	testkit.Equal(t, d.Summary(0), "2.999.7")
	_, _, err := registry.Load("myCipher OBJECT IDENTIFIER ::= { 2 999 7 }")
	testkit.NoError(t, err)
	testkit.Equal(t, d.Summary(0), "myCipher")
	registry.Clear()
	testkit.Equal(t, d.Summary(0), "2.999.7")
}

func TestSNMPSummariesNameInstances(t *testing.T) {
	const sysName0 = "0608 2b06010201010500"
	varBind := codec.Inspect(testkit.Hex("3014"+sysName0+sysName0), codec.Options{Structure: "VarBind"})
	testkit.Equal(t, varBind.Summary(0), "sysName.0 = sysName.0")
	other := codec.Inspect(testkit.Hex("300a"+sysName0), codec.Options{Structure: "AlgorithmIdentifier"})
	testkit.Equal(t, other.Summary(0), "1.3.6.1.2.1.1.5.0")
}

func TestOpensFolded(t *testing.T) {
	pki := testkit.NewPKI(t)
	pki.Write("request.cnf", "[req]\nprompt=no\ndistinguished_name=dn\nattributes=a\n[dn]\nCN=a\n[a]\nchallengePassword=abcd\n")
	request := pki.OpenSSL("req -new -key key.pem -config request.cnf -addext subjectAltName=DNS:a.test -outform DER")
	d := codec.Inspect(request, codec.Options{})
	var folded []string
	for i := range d.Len() {
		if d.OpensFolded(i) {
			folded = append(folded, d.Node(i, 0).Type)
		}
	}
	// The Attribute is the password. The one that holds the Extension stays open.
	testkit.Equal(t, folded, []string{
		"Name", "SubjectPublicKeyInfo", "AlgorithmIdentifier", "Attribute", "Extension", "GeneralName", "AlgorithmIdentifier",
	})
}
