package codec

import (
	"oidlab/codec/diag"
	"oidlab/codec/internal/detect"
)

// Convert returns the best reading of text, with the others as its
// alternatives. It never fails: bad input is reported in the diagnostics.
func Convert(text string, options Options) Conversion {
	if err := diag.CheckSize(len(text)); err != nil {
		return newConversion(detect.Unknown(err), &options)
	}
	return convertSource(detect.NewText(text, options.internal()), &options)
}

// ConvertFile is Convert for the content of a file, which is binary or text in
// any usual encoding. The result may share memory with data.
func ConvertFile(data []byte, options Options) Conversion {
	if err := diag.CheckSize(len(data)); err != nil {
		return newConversion(detect.Unknown(err), &options)
	}
	return convertSource(detect.NewFile(data, options.internal()), &options)
}

func convertSource(source *detect.Source, options *Options) Conversion {
	c := newConversion(source.Read(), options)
	if len(c.Blocks) > 1 {
		c.Bundle = &Bundle{Blocks: c.Blocks, source: source, options: options, entries: make([]*BundleEntry, len(c.Blocks))}
		c.Bundle.cacheEntry(&c)
	}
	return c
}

// newConversion turns a reading into its public form, and looks up the name and the ATTRTYP of its OID.
func newConversion(r *detect.Reading, options *Options) (c Conversion) {
	c = Conversion{
		Kind: Kind(r.Kind), Form: r.Form, ReadAs: r.ReadAs,
		OID: r.OID, Relative: r.Relative, Name: r.Name, DER: r.DER,
		Attrtyp: r.Attrtyp, HasAttrtyp: r.HasAttrtyp, Syntax: r.Syntax, PrefixTable: r.PrefixTable,
		Text: r.Text, Bytes: r.Bytes, Blocks: r.Blocks, Block: r.Block,
		DefinesTypes: r.DefinesTypes, DefinesNames: r.DefinesNames, Diagnostics: r.Diagnostics,
	}
	if c.Name == "" && !c.OID.IsZero() {
		c.Name, c.Nearest = nameOrNearest(options.Names, c.OID)
	}
	if c.Kind == KindOID && !c.HasAttrtyp && !c.OID.IsZero() {
		c.Attrtyp, c.HasAttrtyp = options.internal().Prefixes().Lookup(c.OID)
	}
	if r.Document != nil {
		c.Document = newDocument(r.Document, options.Names)
	}
	if t := r.Table; t != nil {
		c.Table = &Table{Title: t.Title, Columns: t.Columns, Column: t.Column, length: t.Len, row: t.Row, options: options}
	}
	for _, other := range r.Alternatives {
		c.Alternatives = append(c.Alternatives, newConversion(other, options))
	}
	return c
}
