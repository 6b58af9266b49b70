package typed_test

import (
	"cmp"
	"strings"

	"oidlab/codec/ber"
	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/asn1/typed"
	. "oidlab/codec/internal/testkit"
)

func parse(digits string) *ber.Document { return ber.Parse(Hex(digits)) }

// summary has "code@path" for each violation, after "~" unless it is an error.
func summary(violations []typed.Violation) string {
	var words []string
	for _, v := range violations {
		word := v.Code + "@" + v.Path
		if v.Severity != diag.SeverityError {
			word = "~" + word
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}

// labels has for each element its field and alternative, or else its type's name, "+" for a type without, or "-".
func labels(typ *module.Type, hints typed.Hints, d *ber.Document) string {
	l := typed.Labeler{Hints: hints, Choose: func(ber.Element) *module.Type { return typ }}
	words := make([]string, d.Len())
	for i := range words {
		words[i] = label(l.Binding(d.Element(i)))
	}
	return strings.Join(words, " ")
}

func label(b *typed.Binding) string {
	if b.Node == nil {
		return "-"
	}
	var choice, name string
	for n := b.Node; n != nil && n.Role == typed.Expected && n.Element == b.Node.Element; n = n.Parent {
		name = cmp.Or(name, n.Type.Name)
		if n.Field != nil && n.Parent.Element == n.Element {
			choice = n.Field.Name
		}
	}
	return cmp.Or(strings.Trim(b.Field+":"+choice, ":"), name, "+")
}
