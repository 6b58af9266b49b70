package detect

import (
	"bytes"
	"slices"
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/detect/evidence"
	"oidlab/codec/internal/text/scan"
	"oidlab/codec/oid"
	"oidlab/codec/paste"
)

// readArcList reads arcs as a program lists them: {2, 5, 4, 3}, or dumpasn1's "commonName (2 5 4 3)".
func readArcList(in *input) []*Reading {
	if len(in.trimmed) > 8*diag.MaxOIDBytes || !strings.ContainsAny(in.trimmed, ",([{") {
		return nil
	}
	lists := paste.FindNumberLists(in.text)
	if len(lists) != 1 || !lists[0].Decimal || lists[0].Err != nil || lists[0].Count < 2 {
		return nil
	}
	list := &lists[0]
	// With spaces in place of all but the numbers, the list is value notation, and errors keep their offsets.
	arcs := bytes.Repeat([]byte{' '}, list.End)
	list.Items(in.text, func(digits string, offset int) { copy(arcs[offset:], digits) })
	o, err := oid.ParseValue(string(arcs))

	r := oidReading("arcs", "a list of arcs", evidence.Typical, o, err)
	r.spans = []paste.Span{{Start: list.Start, End: list.End}}
	r.Cover = coverOf(in.text, r.spans)
	if list.Count >= familiarArcs {
		r.Lead = in.familiarity(o) // Shorter lists have names by chance.
	}
	opening := in.text[strings.LastIndexByte(in.text[:list.Start], '\n')+1 : list.Start]
	switch classifyDeclaration(opening) {
	case declaredBytes:
		r.Shape, r.Lead = evidence.Accidental, evidence.Odd
	case declaredOID:
		r.Cover, r.Lead = min(r.Cover, evidence.Wrapped), evidence.Familiar
	default:
		rateUndeclaredArcs(in, r, list)
	}
	readings := one(r)
	if err != nil && r.Shape >= evidence.Fitting {
		if relative, err := oid.ParseRelativeValue(string(arcs)); err == nil {
			other := relativeReading("relative", "a list of a relative OID's arcs", evidence.Fitting, relative, nil)
			other.Lead = evidence.Odd
			readings = append(readings, other)
		}
	}
	return readings
}

// rateUndeclaredArcs sets the evidence of a list that the text before it calls neither bytes nor an OID.
func rateUndeclaredArcs(in *input, r *Reading, list *paste.NumberList) {
	isLastArray := in.oneLine && list.Count > 2 && !scan.Has(in.text, list.End, ")") &&
		findWords(in.text, list.End) == paste.Span{}
	switch {
	case r.Lead >= evidence.Familiar:
		r.Cover = min(r.Cover, evidence.Wrapped)
	case r.Cover == evidence.Part && !isLastArray:
		r.Shape = evidence.Accidental // Code is full of small numbers in brackets.
	case r.Err() != nil:
		r.Shape = evidence.Fitting
	}
}

// declaration is what the source code before a list of numbers says that the list is.
type declaration int

const (
	undeclared declaration = iota
	declaredBytes
	declaredOID
)

// classifyDeclaration looks at the words before a list. A byte type wins, since a variable called oid may hold an encoding.
func classifyDeclaration(opening string) declaration {
	if strings.HasSuffix(opening, "<<") {
		return declaredBytes
	}
	found := undeclared
	for i := 0; i < len(opening); i++ {
		end := scan.Skip(opening, i, scan.Word)
		word := opening[i:end]
		isVariable := scan.Has(opening, scan.Skip(opening, end, scan.Blank), "=")
		if isByteType(strings.ToLower(word)) && !isVariable {
			return declaredBytes
		}
		if mentionsOID(word) {
			found = declaredOID
		}
		i = end
	}
	return found
}

func isByteType(word string) bool {
	return strings.Contains(word, "byte") || strings.Contains(word, "int8") ||
		slices.Contains([]string{"u8", "char", "uchar", "u_char", "buffer"}, word)
}

// mentionsOID finds "oid" as a part of an identifier, as in oidCharTwo or KEY_OID, but not in "void" or "Android".
func mentionsOID(word string) bool {
	lower := strings.ToLower(word)
	return strings.HasPrefix(lower, "oid") || strings.Contains(lower, "_oid") || strings.Contains(word, "Oid") ||
		strings.Contains(word, "OID") && !strings.Contains(word, "ROID") && !strings.Contains(word, "VOID") ||
		strings.Contains(lower, "identifier")
}
