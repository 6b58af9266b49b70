package oiddefs

import (
	"cmp"
	"slices"
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/oidrules"
	"oidlab/codec/internal/text/scan"
)

// The traps of the enterprise snmp are SNMPv2's standard notifications (RFC 3584 3.1).
const snmpGroup, snmpTraps = "1.3.6.1.2.1.11", "1.3.6.1.6.3.1.1.5."

// maxOutput bounds linker.output.
const maxOutput = diag.MaxInput / 4

func errOutputLimit() error {
	return diag.Errorf(diag.CodeLimit, "the resolved OIDs together are over the limit of 32 MiB")
}

// evaluate sets the OID or the error of d. base is the OID of its head, or "" if it has none or that is no OID.
func (l *linker[C]) evaluate(d *Definition[C], base string) {
	if l.output > maxOutput {
		d.Err = errOutputLimit()
		return
	}
	if generic := strings.TrimPrefix(d.tail, " 0 "); d.isTrap && base == snmpGroup && len(generic) == 1 && generic < "6" {
		d.Dotted, d.Err = snmpTraps+string(rune(generic[0]+1)), nil
		return
	}
	l.evaluating = append(l.evaluating[:0], d)
	dotted, err := l.arcs(d, oidrules.OID, base)
	if err != nil {
		cause := diag.From(err)
		d.Err = d.Module.errorf(d.rangeInTail(cause), cause.Code, "%s", cause.Message)
		return
	}
	const maxTextPerByte = len(".127")
	l.output += max(strings.Count(dotted, "."), len(dotted)/maxTextPerByte)
	d.Dotted, d.Err = dotted, nil
}

// rangeInTail returns the component that an error in the tail is about,
// or the whole value if the tail is not spaced as in the text.
func (d *Definition[C]) rangeInTail(cause diag.Diagnostic) textRange {
	if cause.Unit != diag.InText || cause.Offset < 0 || len(d.tail) != int(d.tailAt.end-d.tailAt.start) {
		return d.valueAt
	}
	start := d.tailAt.start + int32(cause.Offset)
	return textRange{start, min(start+int32(cause.Length), d.valueAt.end)}
}

// arcs returns the dotted arcs of d, an OID or a RELATIVE-OID. base is as for evaluate. An error points into the tail.
func (l *linker[C]) arcs(d *Definition[C], kind oidrules.Kind, base string) (string, error) {
	tail := d.tail
	// Nearly every definition adds one number, which needs no check far below the limits.
	// Without this, loading MIBs takes 1.5 times as long.
	const short = 256
	isNumber := tail == "0" || tail != "" && tail[0] != '0' && scan.All(tail, scan.Digit)
	if isNumber && len(base)+len(tail) < short && strings.Contains(base, ".") {
		return base + "." + tail, nil
	}
	if base == "" && tail == "" && !d.hasBraces {
		return l.valueOfKind(d.Module, d.head, kind)
	}
	if !d.isTentative || kind == oidrules.RelativeOID {
		tail = strings.ReplaceAll(tail, ",", " ") // In a value of an unknown type, commas are a sign of a list.
	}
	notation := cmp.Or(base, d.head) + tail
	if !strings.HasPrefix(tail, ".") {
		notation = strings.ReplaceAll(cmp.Or(base, d.head), ".", " ") + " " + tail
	}
	var b oidrules.Builder
	b.IsRelative = kind == oidrules.RelativeOID
	components, err := oidrules.Split(notation, true)
	for i := 0; i < len(components) && err == nil; i++ {
		err = b.Add(components[i], func(name, parent string) (oidrules.Value, error) { return l.lookUp(d.Module, name, parent) })
	}
	return strings.Clone(b.Dotted()), diag.Shift(err, len(tail)-len(notation))
}

// lookUp is the oidrules.Lookup of m. A name that m's scope does not explain may be that of a known OID.
func (l *linker[C]) lookUp(m *Module[C], reference, parent string) (v oidrules.Value, err error) {
	if d := l.findValue(m, reference); d != nil {
		v, err = l.valueOf(d)
	}
	if v.Kind == oidrules.Unknown || v.Kind == oidrules.OID && (err != nil || oidrules.Below(parent, v.Text) != v) {
		if known := oidrules.Below(parent, l.knownOIDs(reference)...); known.Kind == oidrules.OID {
			return known, nil
		}
	}
	return v, err
}

// findValue returns the definition that a reference in m leads to, or nil. It forgives a missing import with a warning.
func (l *linker[C]) findValue(m *Module[C], reference string) *Definition[C] {
	user := l.evaluating[0]
	in, name, from := l.findReference(m, reference, user)
	if in != nil {
		return in.byName[name]
	}
	d := l.otherValues[name]
	if d == nil || from != "" || d.Module.isRemoved {
		return nil
	}
	l.addUser(d.Module.Name, user)
	if m.Name != "" && d.Module.Name != "" {
		l.warn(user.Module, user.valueAt, "not-imported",
			"%s is not imported, and was taken from %s", diag.Excerpt(name), diag.Excerpt(d.Module.Name))
	}
	return d
}

// valueOf evaluates a value that an OID refers to other than as its parent. These are few and shallow, so they are
// evaluated at each use. That way the OID is recorded as a user of every module that its value depends on.
func (l *linker[C]) valueOf(d *Definition[C]) (v oidrules.Value, err error) {
	const costPerReference = 16
	l.output += costPerReference + len(d.tail) + len(d.Dotted)
	v.Kind = l.kindOf(d, l.evaluating[0])
	switch {
	case d.Dotted != "":
		return oidrules.Value{Kind: oidrules.OID, Text: d.Dotted}, nil
	case d.isInvalid:
		return v, d.Err
	case l.output > maxOutput:
		return v, errOutputLimit()
	case slices.Contains(l.evaluating, d):
		return v, diag.Errorf("cycle", "%s is defined as itself, directly or through other values", diag.Excerpt(d.Name))
	case len(l.evaluating) > diag.MaxDepth:
		return v, diag.Errorf(diag.CodeLimit, "definitions are nested deeper than the limit of %d levels", diag.MaxDepth)
	}
	l.evaluating = append(l.evaluating, d)
	switch v.Kind {
	case oidrules.Integer:
		v.Text, err = l.integer(d)
	case oidrules.OID, oidrules.RelativeOID:
		v.Text, err = l.arcs(d, v.Kind, "")
	}
	l.evaluating = l.evaluating[:len(l.evaluating)-1]
	return v, err
}

// integer returns an INTEGER value in decimal. It is written as a number, a named number of its type, or a reference.
func (l *linker[C]) integer(d *Definition[C]) (string, error) {
	text, m := d.head+d.tail, d.Module
	t, typeModule := l.baseType(d, nil)
	if d.head != "" {
		l.output += len(t.numbers)
		if i := slices.IndexFunc(t.numbers, func(n namedNumber) bool { return n.name == text }); i >= 0 {
			text, m = t.numbers[i].value, typeModule
		}
	}
	switch {
	case d.hasBraces:
		return "", oidrules.ErrWrongType(d.Name)
	case scan.At(text, 0, scan.Letter):
		return l.valueOfKind(m, text, oidrules.Integer)
	case scan.All(text, scan.Digit):
		return cmp.Or(strings.TrimLeft(text, "0"), "0"), nil
	case strings.HasPrefix(text, "-"):
		return text, nil
	}
	return "", oidrules.ErrWrongType(d.Name)
}

// valueOfKind evaluates a reference that is a whole value, as in "a INTEGER ::= b".
func (l *linker[C]) valueOfKind(m *Module[C], reference string, kind oidrules.Kind) (string, error) {
	v, err := l.lookUp(m, reference, "")
	switch {
	case err != nil:
		cause := diag.From(err)
		return "", diag.Errorf(cause.Code, "%s", cause.Message) // Its offset is one in another value.
	case v.Kind == oidrules.Unknown:
		return "", oidrules.ErrUnknownName(reference, -1)
	case v.Kind != kind:
		return "", oidrules.ErrWrongType(reference)
	}
	return v.Text, nil
}
