package oid

import (
	"strconv"
	"strings"
)

// Explanation accounts for every byte of an encoded OID or relative OID.
type Explanation struct {
	Tag    byte
	Length []byte // the length octets
	Steps  []Step
}

// Step explains one subidentifier.
type Step struct {
	// Arcs has two members in the first step of an OID, and otherwise one.
	Arcs []string
	// Value is the subidentifier in decimal.
	Value string
	// Arithmetic leads from the arcs to the groups: "40×1 + 2", or "6×128 + 72".
	Arithmetic string
	// Offset is the place of the first group's byte in the whole element.
	Offset int
	Groups []Group
}

// Group is one byte of a subidentifier: a continuation bit and seven bits of the value.
type Group byte

// More reports whether the continuation bit is set.
func (g Group) More() bool { return g >= 0x80 }

// Value returns the seven low bits.
func (g Group) Value() byte { return byte(g) & 0x7f }

// Explain shows how o is encoded.
func (o OID) Explain() Explanation { return explain(Tag, o.contents) }

// Explain shows how r is encoded.
func (r Relative) Explain() Explanation { return explain(RelativeTag, r.contents) }

func explain(tag byte, contents string) Explanation {
	explanation := Explanation{Tag: tag, Length: AppendLength(nil, len(contents))}
	for start := 0; start < len(contents); {
		encoded := contents[start : start+subidentifierLen(contents[start:])]
		step := Step{Value: dottedString(encoded, false), Offset: 1 + len(explanation.Length) + start}
		step.Groups = []Group(encoded)
		step.Arcs, step.Arithmetic = []string{step.Value}, sumOfGroups(step.Groups)
		if start == 0 && tag == Tag {
			step.Arcs = strings.Split(dottedString(encoded, true), ".")
			step.Arithmetic = "40×" + step.Arcs[0] + " + " + step.Arcs[1] + " = " + step.Value
			if len(encoded) > 1 {
				step.Arithmetic += " = " + sumOfGroups(step.Groups)
			}
		}
		explanation.Steps = append(explanation.Steps, step)
		start += len(encoded)
	}
	return explanation
}

var superscripts = [...]string{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"}

func sumOfGroups(groups []Group) string {
	var sum []byte
	for i, group := range groups {
		sum = strconv.AppendUint(sum, uint64(group.Value()), 10)
		power := len(groups) - 1 - i
		if power == 0 {
			break
		}
		sum = append(sum, "×128"...)
		if power > 1 {
			for _, digit := range []byte(strconv.Itoa(power)) {
				sum = append(sum, superscripts[digit-'0']...)
			}
		}
		sum = append(sum, " + "...)
	}
	return string(sum)
}
