//go:build js && wasm

package main

import (
	"oidlab/codec"
	"oidlab/codec/diag"
	"oidlab/codec/paste"
)

// inlineRows is how many rows of a table a conversion carries when it is not opened.
const inlineRows = 1000

func convert(c *call) error {
	var o options
	var conversion codec.Conversion
	if c.nextIsText() {
		text := c.text()
		o = c.options()
		conversion = codec.Convert(text, o.Options)
	} else {
		file := c.bytes()
		o = c.options()
		conversion = codec.ConvertFile(file, o.Options)
	}
	c.conversionResult(&conversion, &o)
	return nil
}

func (c *call) conversionResult(conversion *codec.Conversion, o *options) {
	c.open("", '{')
	c.conversion(conversion, o.open, o.open)
	if conversion.Kind == codec.KindAttrtyp {
		c.attrtypWords(conversion, &o.Options)
	}
	if o.bundle && conversion.Bundle != nil {
		c.bundle(conversion.Bundle, *o)
	}
	c.close('}')
}

// conversion writes the fields of v. With open, its document or table is written as a handle.
// With brief alone, its rows, blocks and long bytes are left out, as for a table's row.
func (r *reply) conversion(v *codec.Conversion, open, brief bool) {
	r.string("kind", string(v.Kind))
	r.string("form", v.Form)
	r.string("readAs", v.ReadAs)
	r.optional("oid", v.OID.String())
	r.optional("relativeOid", v.Relative.String())
	r.optional("name", v.Name)
	r.optional("nearest", v.Nearest)
	if v.DER != nil && (open || !brief || len(v.DER) <= diag.MaxOIDBytes+5) {
		r.binary("der", v.DER)
	}
	if v.HasAttrtyp {
		r.number("attrtyp", int(v.Attrtyp))
	}
	r.syntax(v.Syntax)
	if v.PrefixTable != nil {
		r.string("prefixTableText", v.PrefixTable.JSON())
	}
	where := &locator{text: v.Text, bytes: v.Bytes}
	if v.Blocks != nil && (open || !brief) {
		r.number("block", v.Block)
		r.blocks(v.Blocks, false, where)
	}
	if v.Document != nil {
		r.string("verdict", string(v.Document.Verdict))
		if s := v.Document.Structure; s != nil {
			r.string("structure", s.Name)
		}
		if open {
			r.document("document", v.Document)
		}
	}
	var defines []string
	if v.DefinesTypes {
		defines = append(defines, "types")
	}
	if v.DefinesNames {
		defines = append(defines, "names")
	}
	if defines != nil {
		r.strings("defines", defines)
	}
	if v.Table != nil {
		r.table(v.Table, open, brief)
	}
	r.diagnostics(v.Diagnostics, where)
	for other := range objects(r, "alternatives", v.Alternatives) {
		r.conversion(&other, false, brief)
	}
}

func (r *reply) blocks(blocks []paste.Block, withBytes bool, where *locator) {
	for block := range objects(r, "blocks", blocks) {
		r.optional("label", block.Label)
		if block.Err != nil {
			r.diagnostic("error", diag.From(block.Err), where)
			block.Bytes = nil
		}
		if withBytes {
			r.binary("bytes", block.Bytes)
		} else {
			r.number("size", len(block.Bytes))
		}
	}
}

func holdsPrivateKey(c *call) error {
	if c.nextIsText() {
		c.bool("", codec.HoldsPrivateKey([]byte(c.text())))
	} else {
		c.bool("", codec.HoldsPrivateKey(c.bytes()))
	}
	return nil
}

func readBytes(c *call) error {
	var reading paste.Reading
	var err error
	if c.nextIsText() {
		reading, err = paste.Read(c.sourceText())
	} else {
		reading, err = paste.ReadFile(c.sourceFile())
	}
	check(err)
	for _, block := range reading.Blocks {
		if block.Err != nil && len(reading.Notes) < diag.MaxDiagnostics {
			reading.Notes = append(reading.Notes, diag.From(block.Err))
		}
	}
	c.open("", '{')
	c.string("readAs", reading.ReadAs)
	c.blocks(reading.Blocks, true, &locator{text: c.source})
	c.diagnostics(reading.Notes, &locator{text: c.source})
	c.close('}')
	return nil
}

func (r *reply) table(table *codec.Table, open, brief bool) {
	r.number("rowCount", table.Len())
	if open {
		r.open("table", '{')
		r.number("handle", newHandle(table))
		r.number("count", table.Len())
		r.strings("title", table.Title)
		r.strings("columns", table.Columns)
		r.number("column", table.Column)
		r.close('}')
	} else if !brief {
		r.rows(table, min(table.Len(), inlineRows))
	}
}
