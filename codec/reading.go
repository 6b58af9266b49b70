package codec

import (
	"oidlab/codec/diag"
	"oidlab/codec/internal/detect/evidence"
	"oidlab/codec/oid"
	"oidlab/codec/paste"
)

// reading is a conversion with what speaks for it.
type reading struct {
	Conversion
	evidence.Evidence
	// spans are the parts of the text that it explains, in order. Nil stands for all of it.
	spans []paste.Span
	// amidWords reports that words around the spans are to be expected, as around an OID in a log.
	amidWords bool
	// doubt becomes a warning if this is the answer and the caller did not ask for it.
	doubt error
}

func newReading(kind Kind, form, readAs string, shape evidence.Shape) *reading {
	return &reading{
		Conversion: Conversion{Kind: kind, Form: form, ReadAs: readAs},
		Evidence:   evidence.Evidence{Shape: shape},
	}
}

func oidReading(form, readAs string, shape evidence.Shape, o oid.OID, err error) *reading {
	r := newReading(KindOID, form, readAs, shape)
	r.setOID(o, err)
	return r
}

func relativeReading(form, readAs string, shape evidence.Shape, relative oid.Relative, err error) *reading {
	r := newReading(KindRelativeOID, form, readAs, shape)
	r.setRelative(relative, err)
	return r
}

func failedReading(kind Kind, form, readAs string, shape evidence.Shape, err error) *reading {
	r := newReading(kind, form, readAs, shape)
	r.fail(err)
	return r
}

// lenientReading returns o as what the faulty reading was probably meant to be, and tells that reading so.
func lenientReading(faulty *reading, o oid.OID) *reading {
	r := oidReading(FormLenient, faulty.ReadAs+", leniently", faulty.Shape, o, nil)
	r.Evidence, r.State = faulty.Evidence, evidence.Faulty // The same evidence, and later: it never comes first.
	r.report(diag.SeverityWarning, faulty.Err())
	faulty.report(diag.SeverityNote, diag.Errorf("lenient-reading", "read leniently, it is %s", o.String()))
	return r
}

// settle completes the evidence from the diagnostics, once the reader is done.
func (r *reading) settle() {
	err := r.Err()
	if err == nil {
		return
	}
	r.State = evidence.Faulty
	// Text that is in a form far enough to pass a limit is large, and other readers would only delay the refusal.
	if fault := diag.From(err); fault.Code == diag.CodeLimit && fault.Unit != diag.InBytes && r.Shape >= evidence.Fitting {
		r.Shape, r.Cover = evidence.Marked, evidence.Whole
	}
}

func one(r *reading) []*reading { return []*reading{r} }
