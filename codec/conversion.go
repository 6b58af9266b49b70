// Package codec works out what an input is and converts it. It is the entry
// point behind oidlab's Input box; its sub-packages each handle one format.
package codec

import (
	"strconv"

	"oidlab/codec/attrtyp"
	"oidlab/codec/diag"
	"oidlab/codec/names"
	"oidlab/codec/oid"
	"oidlab/codec/paste"
	"oidlab/codec/schema"
)

// Kind is what an input turned out to be. More may be added.
type Kind string

// The kinds of Conversion.
const (
	KindOID         Kind = "oid"
	KindRelativeOID Kind = "relative-oid"
	KindBER         Kind = "ber"
	KindName        Kind = "name" // an X.501 distinguished name
	KindAttrtyp     Kind = "attrtyp"
	KindPrefixTable Kind = "prefix-table"
	KindNDSName     Kind = "nds-name"
	KindTable       Kind = "table"
	KindSchema      Kind = "schema" // ASN.1 types or values, without OID definitions
	KindUnknown     Kind = "unknown"
)

var kinds = [...]Kind{KindOID, KindRelativeOID, KindBER, KindName, KindAttrtyp, KindPrefixTable, KindNDSName, KindTable, KindSchema}

// Options steer Convert. The zero value is the default.
type Options struct {
	// As puts first the best reading of this Kind, or the reading with this Form.
	As string
	// PrefixTable converts ATTRTYPs, and is never changed. Nil is attrtyp.Windows().
	PrefixTable *attrtyp.Table
	// Names names OIDs and resolves names in the input. Nil has the built-in names.
	Names *names.Registry
	// Structure labels a document as this type of package schema, or not at all with NoStructure. Empty recognizes it.
	Structure string
	// Schema has the user's types, which come before the built-in ones. It may be nil.
	Schema *schema.Schema
	// Column chooses the column of a CSV or TSV table, counted from 1. Zero finds it.
	Column int
	// Block chooses among several blocks of bytes, as in a PEM bundle, counted from 1. Zero is the first that is whole.
	Block int
	// UTF8 encodes the values of a distinguished name as UTF8String where PrintableString would fit too.
	UTF8 bool
	// Progress, if set, is told now and then how much of a large document is done.
	Progress func(done, total int)
}

// Conversion is one reading of an input. Where it has an error, the fields that could not be worked out are zero.
type Conversion struct {
	Kind Kind
	// Form tells this reading from the others of the same input; see Options.As.
	Form string
	// ReadAs says in words what the input was taken for.
	ReadAs string

	OID      oid.OID
	Relative oid.Relative
	// Name is the name of the OID, or the RFC 4514 string of a distinguished name.
	Name string
	// Nearest stands in for an OID without a name: its nearest named ancestor and the rest, as in "enterprises.9.1".
	// The index of an SNMP instance is in words: nsExtendOutput1Line."test".
	Nearest string
	// DER is the whole element, or for KindBER all the bytes.
	DER []byte
	// Attrtyp is set, with HasAttrtyp, for KindAttrtyp and for an OID whose prefix is in the table.
	Attrtyp    attrtyp.Value
	HasAttrtyp bool
	// Syntax is the x of the syntax 2.5.5.x that a column's name gives.
	Syntax      int
	PrefixTable *attrtyp.Table
	// Text is the input as text. Diagnostics in text point into it.
	Text string
	// Bytes is what the input spelled, if it spelled bytes. Diagnostics in bytes point into it.
	Bytes []byte
	// Blocks lists the input's blocks if it has several or a label, and Block is the one converted, counted from 1.
	Blocks []paste.Block
	Block  int
	// Bundle is set if there are several blocks, except in an alternative.
	Bundle   *Bundle
	Document *Document
	Table    *Table
	// DefinesTypes reports that Text has ASN.1 types, or values other than OIDs, for schema.Load to read.
	DefinesTypes bool
	// DefinesNames reports that Text is a MIB, OID definitions or a directory's schema, for names.Registry.Load to read.
	DefinesNames bool

	Diagnostics []diag.Diagnostic
	// Alternatives are the other plausible readings, best first. They have none of their own.
	Alternatives []Conversion
}

// FormLenient is the Form of a reading that passes over the fault of the reading before it.
const FormLenient = "lenient"

// Err returns the first error among the diagnostics, or nil.
func (c *Conversion) Err() error {
	for i := range c.Diagnostics {
		if c.Diagnostics[i].Severity == diag.SeverityError {
			return (*diag.Error)(&c.Diagnostics[i])
		}
	}
	return nil
}

// fail records err, if there is one, and reports whether there was.
func (c *Conversion) fail(err error) bool {
	return c.report(diag.SeverityError, err)
}

func (c *Conversion) report(severity diag.Severity, err error) bool {
	if err != nil && len(c.Diagnostics) < diag.MaxDiagnostics {
		d := diag.From(err)
		d.Severity = severity
		c.Diagnostics = append(c.Diagnostics, d)
	}
	return err != nil
}

func (c *Conversion) setOID(o oid.OID, err error) {
	if !c.fail(err) {
		c.OID, c.DER = o, o.DER()
	}
}

func (c *Conversion) setRelative(r oid.Relative, err error) {
	if !c.fail(err) {
		c.Relative, c.DER = r, r.DER()
	}
}

func (c *Conversion) setDocument(d *Document) {
	c.Document, c.DER = d, d.Bytes()
	c.Diagnostics = append(c.Diagnostics, d.Diagnostics...)
	if c.Err() == nil && d.Err() != nil { // It came after the findings that are kept.
		c.Diagnostics[len(c.Diagnostics)-1] = diag.From(d.Err())
	}
}

// setBlocks records the blocks. Damage to the chosen one is an error, and to another a warning.
func (c *Conversion) setBlocks(blocks []paste.Block, chosen int) {
	c.Blocks, c.Block = blocks, chosen+1
	var damage Conversion
	for i, block := range blocks {
		if i == chosen {
			damage.fail(block.Err)
		} else if block.Err != nil && len(damage.Diagnostics) < diag.MaxDiagnostics/2 {
			fault := diag.From(block.Err)
			fault.Message = "block " + strconv.Itoa(i+1) + " is damaged: " + fault.Message
			damage.report(diag.SeverityWarning, (*diag.Error)(&fault))
		}
	}
	c.Diagnostics = append(damage.Diagnostics, c.Diagnostics...)
}
