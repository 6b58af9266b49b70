package jer

import (
	"oidlab/codec/ber"
	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/asn1/typed"
	"oidlab/codec/internal/text/jsontree"
)

// codeMismatch marks an element whose tag or position does not match its type.
const codeMismatch = "misfit"

// typedWalker traverses BER by its type, and fails at the first mismatch.
type typedWalker struct {
	walker   typed.Walker
	implicit ber.ImplicitChecker
}

func isRecordFile(d *ber.Document) bool {
	first, ok := d.First()
	return ok && len(first.Raw()) < len(d.Bytes())
}

// eachRecord visits the top-level values of d. Its error already has the path in its message.
func (w *typedWalker) eachRecord(t *module.Type, d *ber.Document, visit func(*typed.Node) error) error {
	e, more := d.First()
	if !more {
		return diag.Errorf("empty", "there is no value")
	}
	for i := 0; more; i++ {
		err := visitIfMatched(w.walker.Root(t, e), visit)
		if err != nil && isRecordFile(d) {
			err = jsontree.InMember(err, i)
		}
		if err != nil {
			return withPathInMessage(w.withCause(err, t, d))
		}
		e, more = e.Next()
	}
	return nil
}

// withCause replaces a mismatch with the violation at the same place, whose message says more.
func (w *typedWalker) withCause(err error, t *module.Type, d *ber.Document) error {
	mismatch := diag.From(err)
	if mismatch.Code != codeMismatch {
		return err
	}
	for _, violation := range w.walker.Violations(t, d) {
		if violation.Severity == diag.SeverityError && violation.Path == mismatch.Path && violation.Offset == mismatch.Offset {
			return errorOf(violation)
		}
	}
	return err
}

// eachChild visits the nodes inside n, which are Expected or an Extension.
func (w *typedWalker) eachChild(n *typed.Node, visit func(*typed.Node) error) error {
	if n.IsTooDeep() {
		return atElement(errTooDeep(), n.Element)
	}
	for child := range w.walker.Children(n) {
		err := visitIfMatched(child, visit)
		switch {
		case err == nil:
		case child.Field != nil:
			return jsontree.InField(err, child.Field.Name)
		case n.Type.IsList():
			return jsontree.InMember(err, child.Index)
		default:
			return err
		}
	}
	return nil
}

func visitIfMatched(n *typed.Node, visit func(*typed.Node) error) error {
	switch n.Role {
	case typed.Expected, typed.Extension:
		return visit(n)
	case typed.Missing:
		return errorAt(n.Element, codeMismatch, "a mandatory value is missing")
	}
	return errorAt(n.Element, codeMismatch, "the type has no place for this %s", n.TagName())
}

// implicitFindings returns the findings of a Simple value with an implicit tag, which ber.Parse cannot check.
func (w *typedWalker) implicitFindings(n *typed.Node) []diag.Diagnostic {
	if n.Tag().Is(uint64(n.Type.Universal)) {
		return nil
	}
	return w.implicit.Check(n.Element, uint64(n.Type.Universal))
}

// derContentsOf returns the DER contents octets of a Simple value, which the caller must not change.
func (w *typedWalker) derContentsOf(n *typed.Node) ([]byte, error) {
	contents := n.Contents()
	if n.Tag().Constructed || n.Severity() != "" || len(w.implicitFindings(n)) > 0 {
		var err error
		if contents, err = derContents(n.Retagged(uint64(n.Type.Universal))); err != nil {
			return nil, atElement(err, n.Element)
		}
	}
	if n.Type.Universal == ber.TagBitString {
		return trimNamedBits(n.Type, contents), nil
	}
	return contents, nil
}
