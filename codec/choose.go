package codec

import (
	"slices"

	"oidlab/codec/diag"
	"oidlab/codec/internal/detect/evidence"
	"oidlab/codec/paste"
)

// choose returns the answer, with the other readings as its alternatives.
func choose(in *input, readings []*reading) *reading {
	readings = inOrder(readings)
	answer := findAnswer(in, readings)
	if in.As == "" {
		answer.report(diag.SeverityWarning, answer.doubt)
	}
	shown := []*reading{answer}
	for _, r := range readings {
		switch {
		case r == answer, !isWorthOffering(r) || slices.ContainsFunc(shown, r.repeats):
		case !in.inCell:
			shown = append(shown, r)
		case r.Place() == answer.Place() && r.Standing() <= evidence.Sound && !r.OID.IsZero():
			// A row has no room for alternatives, so a tie is told in words.
			answer.report(diag.SeverityWarning, diag.Errorf("ambiguous", "it could also be %s, as %s", r.OID.String(), r.ReadAs))
		}
	}
	for _, r := range shown[1:] {
		answer.Alternatives = append(answer.Alternatives, finish(in, r).Conversion)
	}
	return finish(in, answer)
}

// placeOf is a variable so that a test can show that each step of the order matters.
var placeOf = evidence.Evidence.Place

// inOrder sorts by insertion, which is stable and suits the few readings that there are.
func inOrder(readings []*reading) []*reading {
	for i := 1; i < len(readings); i++ {
		for k := i; k > 0 && placeOf(readings[k].Evidence) < placeOf(readings[k-1].Evidence); k-- {
			readings[k], readings[k-1] = readings[k-1], readings[k]
		}
	}
	return readings
}

func findAnswer(in *input, readings []*reading) *reading {
	for _, r := range readings {
		if in.isWanted(r) || in.As == "" && r.Standing() <= evidence.Tentative {
			return r
		}
	}
	return &reading{Conversion: unknown(errNoAnswer(in, readings)), Evidence: evidence.Evidence{State: evidence.Faulty}}
}

func errNoAnswer(in *input, readings []*reading) error {
	switch {
	case in.item == "" && readings == nil:
		return diag.Errorf("empty", "the input is empty")
	case slices.Contains(kinds[:], Kind(in.As)):
		return diag.Errorf("not-that-kind", "the input cannot be read as %s", in.As)
	case in.As != "":
		return diag.Errorf("not-that-kind", "the input has no reading called %q", diag.Excerpt(in.As))
	}
	const unrecognized = "this is not an OID, a known name, or bytes in a form such as hex, Base64 or PEM"
	if !has(readings, evidence.Closest) {
		return diag.Errorf(paste.CodeUnrecognized, unrecognized)
	}
	closest := readings[0]
	if i := slices.IndexFunc(readings, isFailedGuess); i >= 0 {
		closest = readings[i] // The alternatives speak for themselves.
	}
	if closest.Err() == nil {
		return diag.Errorf(paste.CodeUnrecognized, unrecognized+". The closest reading is %s, but nothing speaks for it", closest.ReadAs)
	}
	fault := diag.From(closest.Err())
	fault.Message = "the closest reading is " + closest.ReadAs + ", but " + fault.Message
	if fault.Unit == diag.InBytes {
		return diag.Errorf(paste.CodeUnrecognized, "%s", fault.Message)
	}
	return (*diag.Error)(&fault)
}

func isFailedGuess(r *reading) bool { return r.Standing() == evidence.Closest }

// isWorthOffering leaves out failed guesses, unless they have a form's look or bytes to look into.
func isWorthOffering(r *reading) bool {
	if r.State == evidence.Faulty && (r.Kind == KindUnknown || r.Shape < evidence.Typical && r.Document == nil) {
		return false
	}
	return r.Standing() <= evidence.Alternative
}

// repeats reports whether r tells nothing that other does not.
func (r *reading) repeats(other *reading) bool {
	return r.Kind == other.Kind && (r.Form == other.Form || r.Kind == KindOID && !r.OID.IsZero() && r.OID == other.OID)
}

// finish adds what all readings have in common, and moves their places to the text as it was given.
func finish(in *input, r *reading) *reading {
	r.Text = in.raw
	warnOfUnexplained(in, r)
	if r.Name == "" && !r.OID.IsZero() {
		r.Name, r.Nearest = nameOrNearest(in.Names, r.OID)
	}
	if r.Kind == KindOID && !r.OID.IsZero() {
		r.Attrtyp, r.HasAttrtyp = in.prefixes().Lookup(r.OID)
	}
	origin := paste.NewOrigin(in.raw)
	for i := range r.Diagnostics {
		origin.Restore(&r.Diagnostics[i])
	}
	r.Blocks = slices.Clone(r.Blocks)
	for i := range r.Blocks {
		r.Blocks[i].Err = origin.Error(r.Blocks[i].Err)
	}
	return r
}
