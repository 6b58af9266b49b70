package jer

import (
	"oidlab/codec/ber"
	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/asn1/typed"
	"oidlab/codec/internal/text/jsontree"
)

// codeMisfit marks an element that does not line up with its type.
const codeMisfit = "misfit"

// walk goes through BER by its type, and stops where the two do not line up.
type walk struct {
	walker   typed.Walker
	implicit ber.ImplicitChecker
}

func errorAt(e ber.Element, code, format string, args ...any) error {
	return diag.BytesErrorf(code, e.Offset(), len(e.Raw()), format, args...)
}

func atElement(err error, e ber.Element) error {
	return placed(err, diag.InBytes, e.Offset(), len(e.Raw()))
}

func isRecordFile(d *ber.Document) bool {
	first, ok := d.First()
	return ok && len(first.Raw()) < len(d.Bytes())
}

// eachValue visits the top-level values of d. Its error is complete.
func (w *walk) eachValue(t *module.Type, d *ber.Document, visit func(*typed.Node) error) error {
	e, more := d.First()
	if !more {
		return diag.Errorf("empty", "there is no value")
	}
	for i := 0; more; i++ {
		err := visitIfLinedUp(w.walker.Root(t, e), visit)
		if err != nil && isRecordFile(d) {
			err = jsontree.InMember(err, i)
		}
		if err != nil {
			return withPathInMessage(w.explained(err, t, d))
		}
		e, more = e.Next()
	}
	return nil
}

// explained puts in the place of a misfit the violation that tells its cause.
func (w *walk) explained(err error, t *module.Type, d *ber.Document) error {
	misfit := diag.From(err)
	if misfit.Code != codeMisfit {
		return err
	}
	for _, violation := range w.walker.Violations(t, d) {
		if violation.Severity == diag.SeverityError && violation.Path == misfit.Path && violation.Offset == misfit.Offset {
			return errorOf(violation)
		}
	}
	return err
}

// eachChild visits the nodes inside n, which are Expected or an Extension.
func (w *walk) eachChild(n *typed.Node, visit func(*typed.Node) error) error {
	if n.IsTooDeep() {
		return atElement(errTooDeep(), n.Element)
	}
	for child := range w.walker.Children(n) {
		err := visitIfLinedUp(child, visit)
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

func visitIfLinedUp(n *typed.Node, visit func(*typed.Node) error) error {
	switch n.Role {
	case typed.Expected, typed.Extension:
		return visit(n)
	case typed.Missing:
		return errorAt(n.Element, codeMisfit, "a mandatory value is missing")
	}
	return errorAt(n.Element, codeMisfit, "the type has no place for this %s", n.TagName())
}

// hiddenFindings returns what is wrong with a Simple value behind an implicit tag, where ber.Parse does not look.
func (w *walk) hiddenFindings(n *typed.Node) []diag.Diagnostic {
	if n.Tag().Is(uint64(n.Type.Universal)) {
		return nil
	}
	return w.implicit.Check(n.Element, uint64(n.Type.Universal))
}

// derContentsOf returns the DER contents octets of a Simple value, which the caller must not change.
func (w *walk) derContentsOf(n *typed.Node) ([]byte, error) {
	contents := n.Contents()
	if n.Tag().Constructed || n.Severity() != "" || len(w.hiddenFindings(n)) > 0 {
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
