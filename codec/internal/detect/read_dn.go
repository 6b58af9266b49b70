package detect

import (
	"slices"

	"oidlab/codec/diag"
	"oidlab/codec/dn"
	"oidlab/codec/internal/detect/evidence"
	"oidlab/codec/paste"
)

// readName reads a distinguished name. Programs disagree on the order of its parts, so there may be two readings.
func readName(in *input) []*Reading {
	options := dn.Options{UTF8: in.UTF8, Lookup: in.Names.Lookup}
	found := dn.ReadText(in.text, options)
	if found == nil && in.wants(kindName, dn.FormName) {
		name, err := dn.Parse(in.text, options)
		forced := dn.Reading{Name: name, Form: dn.FormName, ReadAs: "an RFC 4514 name", Err: err, End: len(in.text)}
		r := nameReading(in, forced, options)
		r.Shape = evidence.Unlike
		return one(r)
	}
	// Values keep their characters as typed, such as smart quotes, while offsets refer to the cleaned text.
	if found != nil && in.raw != in.text {
		for _, typed := range dn.ReadText(in.raw, options) {
			i := slices.IndexFunc(found, func(f dn.Reading) bool { return f.Form == typed.Form })
			if i >= 0 && typed.Err == nil {
				found[i].Name, found[i].Err = typed.Name, nil
			}
		}
	}
	var readings []*Reading
	for _, f := range found {
		readings = append(readings, nameReading(in, f, options))
	}
	return readings
}

func nameReading(in *input, found dn.Reading, options dn.Options) *Reading {
	r := newReading(kindName, found.Form, found.ReadAs, evidence.Fitting)
	r.spans = []paste.Span{{Start: found.Start, End: found.End}}
	r.Cover = coverOf(in.text, r.spans)
	var der []byte
	err := found.Err
	if err == nil {
		der, err = found.Name.DER(options)
	}
	if found.Marked || err == nil && found.Warnings == nil {
		r.Shape, r.Lead = evidence.Typical, evidence.Familiar
	}
	if r.fail(err) {
		return r
	}
	r.setDocument(Inspect(der, in.Options))
	r.Name = found.Name.String()
	for _, warning := range found.Warnings {
		r.report(diag.SeverityWarning, warning)
	}
	return r
}
