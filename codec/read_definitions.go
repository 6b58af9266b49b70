package codec

import (
	"slices"
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/evidence"
	"oidlab/codec/internal/module"
	"oidlab/codec/internal/syntax"
	"oidlab/codec/oid"
)

// readDefinitions reads ASN.1 or MIB assignments.
func readDefinitions(in *input) []*reading {
	if !strings.Contains(in.text, "::=") {
		return nil
	}
	oids, types := oidDefinitionReadings(in), typesReading(in)
	if types == nil {
		return oids
	}
	if oids == nil {
		return one(types)
	}
	for _, r := range oids {
		r.DefinesTypes = true
	}
	return oids
}

// typesReading returns the reading of text that defines types, or nil. It goes by the syntax alone.
func typesReading(in *input) *reading {
	if len(in.text) > module.MaxText {
		return nil
	}
	var findings syntax.Findings
	count, hasHeader := 0, false
	for _, m := range syntax.Parse(in.text, 0, &findings) {
		if slices.ContainsFunc(m.Assignments, usesSMI) {
			continue // A MIB's types describe its objects, and no bytes.
		}
		hasHeader = hasHeader || m.Name != ""
		for _, a := range m.Assignments {
			if a.IsSurelyASN1() && (a.Governor == nil || a.Governor.Number != syntax.OID) {
				count++
			}
		}
	}
	if count == 0 {
		return nil
	}
	r := newReading(KindSchema, "schema", diag.Count(count, "ASN.1 definition"), evidence.Typical)
	r.Lead, r.DefinesTypes, r.Diagnostics = evidence.Familiar, true, findings.List()
	if hasHeader {
		r.Shape = evidence.Marked
	}
	return r
}

func usesSMI(a *syntax.Assignment) bool { return a.Macro != "" && a.Macro != "MACRO" }

// oidDefinitionReadings gives one OID as that, and several as a table.
func oidDefinitionReadings(in *input) []*reading {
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
