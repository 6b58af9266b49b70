package codec

import "oidlab/codec/oid"

// Description is all that oidlab can say about one identifier.
type Description struct {
	Notations   []oid.Notation
	Explanation oid.Explanation
}

// Describe explains o.
func Describe(o oid.OID, _ Options) Description {
	return Description{Notations: o.Notations(), Explanation: o.Explain()}
}

// DescribeRelative explains r.
func DescribeRelative(r oid.Relative) Description {
	return Description{Notations: r.Notations(), Explanation: r.Explain()}
}
