package oid

import (
	"cmp"

	"oidlab/codec/internal/asn1/oidrules"
	"oidlab/codec/internal/text/scan"
)

// Lookup returns the OIDs that have a name, the likeliest first. A nil Lookup knows no names.
type Lookup func(name string) []OID

func (l Lookup) find(name string) []OID {
	if l == nil {
		return nil
	}
	return l(name)
}

func (l Lookup) findDotted(name string) []string {
	var dotted []string
	for _, o := range l.find(name) {
		dotted = append(dotted, o.String())
	}
	return dotted
}

// ParseValue reads ASN.1 value notation: "{1 2 840}", "{ iso(1) member-body(2) 840 }",
// the same without braces, or joined by dots. The X.660 top arcs may stand by name alone.
func ParseValue(text string) (OID, error) {
	readings, err := ParseNamed(text, nil)
	if err != nil {
		return OID{}, err
	}
	return readings[0], nil
}

// ParseNamed is ParseValue with further names, as in "{ id-ce 15 }" and
// "IF-MIB::ifDescr.1". A name may have several OIDs, so it returns every reading, at least one.
func ParseNamed(text string, lookup Lookup) ([]OID, error) {
	if readings, ok := parseCommonValue(text, lookup); ok {
		return readings, nil
	}
	return parseAnyValue(text, lookup)
}

// parseCommonValue is the fast path of ParseNamed, for valid numbers joined by dots, perhaps after a name.
// Without it, converting the lines of an snmpwalk takes 1.4 times as long.
func parseCommonValue(text string, lookup Lookup) ([]OID, bool) {
	var buffer [64]byte
	if !scan.At(text, 0, scan.Letter) {
		contents, ok := appendCommon(buffer[:0], text, true)
		if !ok {
			return nil, false
		}
		return []OID{{string(contents)}}, true
	}
	name, end := oidrules.ScanName(text, 0, false)
	arcs, ok := appendCommon(buffer[:0], text[end:], false)
	if !ok && end < len(text) || oidrules.IsRoot(name) {
		return nil, false
	}
	bases := lookup.find(name)
	readings := make([]OID, len(bases))
	for i, base := range bases {
		if base.IsZero() || len(base.contents)+len(arcs) > len(buffer) {
			return nil, false
		}
		readings[i] = OID{base.contents + scan.String(arcs)}
	}
	return readings, len(readings) > 0
}

func parseAnyValue(text string, lookup Lookup) ([]OID, error) {
	components, err := oidrules.Split(text, false)
	if err != nil {
		return nil, err
	}
	first, bases := components[0], []string{""}
	if first.Number == "" && !oidrules.IsRoot(first.Name) {
		if bases, components = lookup.findDotted(first.Name), components[1:]; bases == nil {
			return nil, oidrules.ErrUnknownName(first.Name, first.Offset)
		}
	}
	var readings []OID
	for _, base := range bases {
		var b oidrules.Builder
		baseErr := addComponents(&b, base, components, lookup)
		if baseErr = cmp.Or(baseErr, b.Finish(first.Offset, max(len(first.Name), len(first.Number)))); baseErr == nil {
			readings = append(readings, OID{string(b.Contents())})
		}
		err = cmp.Or(err, baseErr)
	}
	if readings == nil {
		return nil, err
	}
	return readings, nil
}

// ParseRelativeValue reads a relative OID in value notation, such as "{8571 3 2}" or "a(1).b(2)".
func ParseRelativeValue(text string) (Relative, error) {
	components, err := oidrules.Split(text, false)
	if err != nil {
		return Relative{}, err
	}
	var b oidrules.Builder
	b.IsRelative = true
	if err := addComponents(&b, "", components, nil); err != nil {
		return Relative{}, err
	}
	return Relative{string(b.Contents())}, nil
}

// addComponents gives b the dotted arcs of base, if any, and then the components.
func addComponents(b *oidrules.Builder, base string, components []oidrules.Component, lookup Lookup) (err error) {
	if base != "" {
		err = b.Append(base)
	}
	for i := 0; i < len(components) && err == nil; i++ {
		err = b.Add(components[i], func(name, parent string) (oidrules.Value, error) {
			return oidrules.Below(parent, lookup.findDotted(name)...), nil
		})
	}
	return err
}
