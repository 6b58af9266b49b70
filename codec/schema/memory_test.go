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
