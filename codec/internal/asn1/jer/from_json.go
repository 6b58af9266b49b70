package jer

import (
	"strconv"
	"strings"

	"oidlab/codec/ber"
	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/asn1/typed"
	"oidlab/codec/internal/text/jsontree"
)

// FromJSON returns the DER of a value of t, which must meet its constraints. Unless t is a list, an array of two or
// more stands for that many top-level values, as ToJSON writes them. An error has its position in the text.
func FromJSON(t *module.Type, json string) ([]byte, error) {
	root, err := jsontree.Parse(json)
	if err != nil {
		return nil, withPathInMessage(err)
	}
	r := reader{tableTyped: map[int]bool{}}
	der, err := r.result(r.document(t, root))
	if err != nil {
		return nil, err
	}
	violation := r.violation(t, root)
	if violation == nil {
		return der, nil
	}
	// The path numbers the members of a SET OF in DER order. Encode again unsorted to get their numbers in the JSON.
	r.der, r.leavesSetsUnsorted = nil, true
	if r.document(t, root) == nil {
		if asWritten := r.violation(t, root); asWritten != nil {
			violation = asWritten
		}
	}
	return nil, withPathInMessage(violation)
}

// violation returns the first violation in r.der that is an error. It ignores those inside a string whose type comes
// from a table constraint, such as a certificate's extension: real ones have violations, and are signed with them.
func (r *reader) violation(t *module.Type, root *jsontree.Node) error {
	d := ber.Parse(r.der)
	for _, violation := range new(typed.Walker).Violations(t, d) {
		if violation.Severity != diag.SeverityError {
			continue
		}
		n := nodeAt(root, violation.Path)
		e, _ := d.At(violation.Offset)
		isOfContents := violation.Code == "containing" || e.Encapsulated() || e.Offset() != violation.Offset
		if !r.tableTyped[n.Offset] || !isOfContents {
			return atNode(withoutPosition(errorOf(violation)), n)
		}
	}
	return atNode(withoutPosition(d.Err()), root)
}

func errorOf(violation typed.Violation) error {
	diagErr := diag.Error(violation.Diagnostic)
	diagErr.Path = violation.Path
	return &diagErr
}

// nodeAt follows a path as far as the JSON goes: not to a missing field, or into a string.
func nodeAt(n *jsontree.Node, path string) *jsontree.Node {
	for _, step := range strings.Split(strings.ReplaceAll(path, "[", ".["), ".") {
		if step == "" {
			continue
		}
		next := n.Member(step)
		index, err := strconv.Atoi(strings.Trim(step, "[]"))
		if err == nil && n.Kind == jsontree.Array && index < len(n.Members) {
			next = n.Members[index]
		}
		if next == nil {
			break
		}
		n = next
	}
	return n
}
