package dn

import "strings"

// StartsName reports whether text starts with a known attribute keyword or a dotted OID, followed by "=".
//
// Deprecated: This is internal to oidlab. Use [Parse].
func StartsName(text string) bool {
	p := parser{text: strings.TrimPrefix(text, "/")}
	_, err := p.attributeType()
	return err == nil
}
