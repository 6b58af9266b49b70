package codec

import (
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/evidence"
	"oidlab/codec/oid"
)

// readDefinitions reads ASN.1 or MIB assignments: one as an OID, and several as a table.
func readDefinitions(in *input) []*reading {
	if !strings.Contains(in.text, "::=") {
		return nil
	}
	definitions := oid.ParseDefinitions(in.text, in.Names.Lookup)
	if len(definitions) == 0 {
		return nil
	}
	lines := lineNumbers(in.text, len(definitions), func(i int) int { return definitions[i].Offset })
	row := func(i int) Row {
		d := definitions[i]
		d.Err = diag.Shift(d.Err, -d.Offset)
		cell := newInput(in.text[d.Offset:d.End], in.Options)
		return Row{Line: lines[i], Input: cell.text, Conversion: finish(cell, definitionReading(d))}
	}
	readAs := diag.Count(len(definitions), "ASN.1 definition")
	table := tableReading(in, "definitions", readAs, evidence.Marked, len(definitions), row)
	for _, d := range definitions {
		table.fail(d.Err)
	}
	if len(definitions) > 1 {
		return one(table)
	}
	table.Shape = evidence.Unlike
	return []*reading{definitionReading(definitions[0]), table}
}

func definitionReading(d oid.Definition) *reading {
	r := newReading(KindOID, "definition", "an ASN.1 definition", evidence.Marked)
	r.Name = d.Name
	if d.Err == nil && d.OID.IsZero() {
		r.report(diag.SeverityNote, diag.Errorf("too-few-arcs", "%s is a root arc alone, which has no encoding", d.Name))
	} else {
		r.setOID(d.OID, d.Err)
	}
	return r
}
