package schema_test

import (
	"runtime"
	"testing"
	"weak"

	"oidlab/codec/ber"
	. "oidlab/codec/internal/testkit"
	"oidlab/codec/schema"
)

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
