package spec

import "oidlab/codec/ber"

// Check is a condition on a value, beyond what its type says. The value may be truncated,
// and a check of a field passes if the part that it is about is missing.
type Check func(ber.Element) bool

// FieldsPass reports whether the children of e, as far as they are present, pass the checks. A nil check passes.
func FieldsPass(e ber.Element, checks []Check) bool {
	child, ok := e.FirstChild()
	for i := 0; ok && i < len(checks); i++ {
		if child.Unreadable() {
			return e.Incomplete()
		}
		if checks[i] != nil && !checks[i](child) {
			return false
		}
		child, ok = child.Next()
	}
	return true
}

// WithFields applies one check to each of the first children of a value.
func WithFields(checks ...Check) Check {
	return func(e ber.Element) bool { return FieldsPass(e, checks) }
}

// IntBetween accepts an INTEGER or ENUMERATED from low to high, which must be below 128.
func IntBetween(low, high byte) Check {
	return func(e ber.Element) bool {
		n := e.Contents()
		return e.Incomplete() || len(n) == 1 && n[0] >= low && n[0] <= high
	}
}

// IsNotEmpty accepts a value that has contents.
func IsNotEmpty(e ber.Element) bool { return e.Incomplete() || len(e.Contents()) > 0 }

// FirstFields returns the contents of at most count children of e. It stops at one that is truncated.
func FirstFields(e ber.Element, count int) [][]byte {
	var fields [][]byte
	for child, ok := e.FirstChild(); ok && len(fields) < count; child, ok = child.Next() {
		if child.Incomplete() || child.Unreadable() {
			break
		}
		fields = append(fields, child.Contents())
	}
	return fields
}
