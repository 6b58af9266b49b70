package codec_test

import (
	"strings"
	"testing"

	"oidlab/codec/derascii"
	"oidlab/codec/dn"
	. "oidlab/codec/internal/testkit"
	"oidlab/codec/paste"
)

func TestItemLimits(t *testing.T) {
	const items, blocks = 2_000_000, 250_000
	NoError(t, Err(derascii.Assemble(strings.Repeat("{", items)+strings.Repeat("}", items))))
	Fails(t, Err(derascii.Assemble(strings.Repeat("{", items+1))), "limit", "2 million")
	Equal(t, len(Must(paste.Read(strings.Repeat("BQA=\n", blocks))).Blocks), blocks)
	Fails(t, Err(paste.Read(strings.Repeat("BQA=\n", blocks+1))), "limit", "250,000")
	Fails(t, Err(dn.Parse(strings.Repeat("O=a,", items+1), dn.Options{})), "limit", "2 million")
	Equal(t, gist(convert(strings.Repeat("a OBJECT IDENTIFIER ::= b\n", items+1))), "oid !limit")
}
