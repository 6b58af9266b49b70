//go:build js && wasm

package main

import (
	"strconv"

	"oidlab/codec"
	"oidlab/codec/attrtyp"
	"oidlab/codec/nds"
	"oidlab/codec/oid"
)

func (c *call) oid() oid.OID {
	o, err := oid.Parse(c.sourceText())
	check(err)
	return o
}

func (c *call) prefixes() *attrtyp.Table { return c.object().(*attrtyp.Table) }

func prefixTable(c *call) (err error) {
	var t *attrtyp.Table
	if !c.nextIsText() {
		data := c.sourceFile()
		t, err = attrtyp.Read(data)
	} else if source := c.sourceText(); source == "windows" {
		t = attrtyp.Windows()
	} else if source == "spec" {
		t = attrtyp.Spec()
	} else {
		t, err = attrtyp.ReadText(source)
	}
	check(err)
	c.open("", '{')
	c.number("handle", newHandle(t))
	if info := t.SchemaInfo; info != nil {
		c.open("schemaInfo", '{')
		c.number("revision", int(info.Revision))
		c.string("invocationId", info.InvocationID)
		c.close('}')
	}
	c.close('}')
	return nil
}

func prefixEntries(c *call) error {
	for e := range objects(&c.reply, "", c.prefixes().Entries()) {
		c.number("index", int(e.Index))
		c.binary("prefix", e.Prefix)
	}
	return nil
}

func prefixRows(c *call) error {
	for e := range objects(&c.reply, "", c.prefixes().Entries()) {
		c.number("index", int(e.Index))
		c.string("text", attrtyp.PrefixText(e.Prefix))
		c.bool("builtIn", e.IsBuiltIn())
	}
	return nil
}

func toOID(c *call) error {
	o, err := c.prefixes().ToOID(attrtyp.Value(c.integer()))
	return c.textResult(o.String(), err)
}

// readRandomIndex gives t the caller's random index for a new prefix. It returns false if no prefix may be added.
func (c *call) readRandomIndex(t *attrtyp.Table) bool {
	draw := c.integer()
	t.Random = func(int) int { return draw }
	return draw >= 0
}

func toAttrtyp(c *call) error {
	t, o := c.prefixes(), c.oid()
	convert := t.ToAttrtyp
	if c.readRandomIndex(t) {
		convert = t.Add
	}
	v, err := convert(o)
	c.number("", int(v))
	return err
}

func translate(c *call) error {
	from, v, to := c.prefixes(), attrtyp.Value(c.integer()), c.prefixes()
	v, err := from.Translate(v, to, c.readRandomIndex(to))
	c.number("", int(v))
	return err
}

func windowsValue(c *call) error { return c.bytesResult(c.prefixes().WindowsValue()) }
func sambaText(c *call) error    { return c.textResult(c.prefixes().SambaText(), nil) }
func prefixJSON(c *call) error   { return c.textResult(c.prefixes().JSON(), nil) }

func (r *reply) attrtypWords(v *codec.Conversion, options *codec.Options) {
	words := options.SplitAttrtyp(v.Attrtyp)
	r.open("words", '{')
	r.number("index", int(v.Attrtyp.Index()))
	r.number("lowerWord", int(v.Attrtyp.LowerWord()))
	if words.InTable {
		r.binary("prefix", words.Prefix)
		r.string("prefixText", attrtyp.PrefixText(words.Prefix))
	}
	if v.Attrtyp.CheckRange() == nil {
		r.binary("suffix", words.Suffix)
	}
	r.bool("builtIn", words.BuiltIn)
	r.close('}')
}

func (r *reply) syntax(x int) {
	if x > 0 {
		r.open("syntax", '{')
		r.string("oid", "2.5.5."+strconv.Itoa(x))
		r.string("name", attrtyp.SyntaxName(x))
		r.close('}')
	}
}

func encodeNDS(c *call) error {
	o, size := c.oid(), c.integer()
	if size == 0 {
		return c.bytesResult(nds.Encode(o))
	}
	structure, err := nds.EncodeStruct(o)
	return c.bytesResult(structure[nds.StructSize-size:], err)
}

func decodeNDS(c *call) error {
	o, err := nds.Decode(c.bytes())
	return c.textResult(o.String(), err)
}

func splitNDSName(c *call) error {
	prefix, name, err := nds.SplitName(c.sourceText())
	c.open("", '{')
	c.string("prefix", prefix)
	c.string("name", name)
	c.close('}')
	return err
}

func deriveNDSOID(c *call) error {
	o, err := nds.Derive(c.oid(), uint64(c.integer()), uint64(c.integer()))
	return c.textResult(o.String(), err)
}
