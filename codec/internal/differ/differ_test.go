package differ

import (
	"slices"
	"testing"

	"oidlab/codec/ber"
	. "oidlab/codec/internal/testkit"
	"oidlab/codec/schema"
)

// diff compares two encodings, which have this type unless it is nil.
func diff(a, b []byte, structure *schema.Structure) []Difference {
	choose := func(ber.Element) *schema.Structure { return structure }
	return Compare(Side{ber.Parse(a), &schema.Labeler{Choose: choose}}, Side{ber.Parse(b), &schema.Labeler{Choose: choose}})
}

func TestCausesAndIndexes(t *testing.T) {
	constraints := Must((*schema.Schema)(nil).Find("BasicConstraints"))
	for name, c := range map[string]struct {
		a, b      string
		structure *schema.Structure
		want      Difference
	}{
		"value":           {"3003 020101", "3003 020102", nil, Difference{1, 1, 1, Value}},
		"tag":             {"020101", "0a0101", nil, Difference{0, 0, 0, Tag}},
		"moved":           {"0500 020101 020102", "020101 020102 0500", nil, Difference{0, 2, 0, Moved}},
		"long length":     {"3002 0500", "308102 0500", nil, Difference{0, 0, 0, LengthForm}},
		"string type":     {"0c0141", "1e020041", nil, Difference{0, 0, 0, StringType}},
		"padded integer":  {"0201ff", "0202ffff", nil, Difference{0, 0, 0, ValueForm}},
		"empty integer":   {"020100", "0200", nil, Difference{0, 0, 0, Value}},
		"order of a SET":  {"3105 020101 0500", "3105 0500 020101", nil, Difference{0, 0, 0, SetOrder}},
		"encapsulated":    {"0405 3003020101", "0405 3003020102", nil, Difference{2, 2, 2, Value}},
		"written DEFAULT": {"3003 020101", "3006 010100 020101", constraints, Difference{None, 1, 1, Default}},
	} {
		t.Run(name, func(t *testing.T) { Equal(t, diff(Hex(c.a), Hex(c.b), c.structure), []Difference{c.want}) })
	}
}

func TestOneEditedLeafIsOneDifference(t *testing.T) {
	random := Random()
	for range 500 {
		// The leaves are distinct, so that only one edit can explain the change.
		var leaves [][]byte
		for _, n := range random.Perm(100)[:2+random.IntN(30)] {
			leaves = append(leaves, Wrap(0x80|byte(n%3), []byte{byte(n)}))
		}
		depth, at, newLeaf := 1+random.IntN(4), random.IntN(len(leaves)), Hex("8001ff")
		newLeaf[0] = leaves[at][0]
		nest := func(leaves [][]byte) []byte { return Nest(0x30, depth, slices.Concat(leaves...)) }
		original, i := nest(leaves), int32(depth+at)
		changed := nest(slices.Replace(slices.Clone(leaves), at, at+1, newLeaf))
		longer := nest(slices.Insert(slices.Clone(leaves), at, newLeaf))
		Equal(t, diff(original, original, nil), nil)
		Equal(t, diff(original, changed, nil), []Difference{{i, i, i, Value}})
		Equal(t, diff(original, longer, nil), []Difference{{None, i, i, Value}})
		Equal(t, diff(longer, original, nil), []Difference{{i, None, i, Value}})
	}
}

func TestOnlyEqualBytesHaveNoDifferences(t *testing.T) {
	random := Random()
	for range 1000 {
		a := RandomBER(random, 3)
		b := Damage(random, a)
		Equal(t, diff(b, b, nil), nil)
		Equal(t, diff(a, b, nil) == nil, slices.Equal(a, b))
	}
}
