package oid

import "oidlab/codec/internal/asn1/oidrules"

// TopArcName returns the X.660 identifier of a top arc, such as "iso" for "1"
// and "member-body" for "1.2". For any other path it returns "".
//
// Deprecated: This is internal to oidlab. Use [OID.Notations], or package names for the name of any arc.
func TopArcName(dotted string) string {
	name, _ := oidrules.TopArc(dotted)
	return name
}
