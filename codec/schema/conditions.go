package schema

import "oidlab/codec/ber"

// condition is what a field must be for a value to be recognized, beyond what its type says.
// The field may be cut short, and what is not there is not held against it.
type condition func(ber.Element) bool

// hasFields reports whether the children of e, as far as they are there, meet the conditions.
func hasFields(e ber.Element, conditions []condition) bool {
	child, ok := e.FirstChild()
	for _, holds := range conditions {
		if !ok {
			break
		}
		if child.Unreadable() {
			return e.Incomplete()
		}
		if holds != nil && !holds(child) {
			return false
		}
		child, ok = child.Next()
	}
	return true
}

// between is for a number under 128.
func between(low, high byte) condition {
	return func(e ber.Element) bool {
		n := e.Contents()
		return e.Incomplete() || len(n) == 1 && n[0] >= low && n[0] <= high
	}
}

func isFilled(e ber.Element) bool { return e.Incomplete() || len(e.Contents()) > 0 }

func isContextTagged(e ber.Element) bool { return e.Tag().Class == ber.ContextSpecific }

// firstFields returns the contents of at most count children of e, as far as they are whole.
func firstFields(e ber.Element, count int) [][]byte {
	var fields [][]byte
	for child, ok := e.FirstChild(); ok && len(fields) < count; child, ok = child.Next() {
		if child.Incomplete() || child.Unreadable() {
			break
		}
		fields = append(fields, child.Contents())
	}
	return fields
}

func withFields(conditions ...condition) condition {
	return func(e ber.Element) bool { return hasFields(e, conditions) }
}

// isSecret takes what is as long as a key on the smallest named curve.
func isSecret(e ber.Element) bool { return e.Incomplete() || len(e.Contents()) >= 14 }

// isModulus and isExponent tell an RSA key from an ECDSA signature,
// and from Diffie-Hellman parameters with the generator 2 or 5, which are two INTEGERs too.
func isModulus(e ber.Element) bool {
	n := e.Contents()
	return e.Incomplete() || len(n) >= 32 && n[len(n)-1]&1 == 1
}

func isExponent(e ber.Element) bool {
	if e.Incomplete() {
		return true
	}
	n := e.Contents()
	if len(n) == 0 || len(n) > 8 || n[0] >= 0x80 || n[len(n)-1]&1 == 0 {
		return false
	}
	return len(n) > 1 || n[0] == 3 || n[0] > 5
}
