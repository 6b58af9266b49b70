package typed

import (
	"oidlab/codec/ber"
	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/module"
)

// mode is what a walk is for. Matching and fitting end at the first error, and look at a sample.
type mode uint8

const (
	walking mode = iota
	matching
	fitting
	reporting
)

const (
	// sampledMembers is how many members of a list a sample has, so that a long list costs nothing to open.
	sampledMembers = 16
	// sampledNodes bounds a whole sample, and triedNodes one that only tells two fields apart.
	sampledNodes, triedNodes = 20_000, 256
	// sampledBytes is the longest contents that a sample reads.
	sampledBytes = 64 << 10
)

// judgement is the state of one check.
type judgement struct {
	mode mode
	// budget is the nodes that a sample may still look at. What lies beyond passes.
	budget     int
	fit        Fit
	violations []Violation
	// fuel is the steps that included types may still take for the constraints of one node.
	fuel int
}

// Violation is a way in which a value breaks its type, or breaks DER given its type.
type Violation struct {
	diag.Diagnostic
	Path string
}

// Fit says how much of a sample of a value its type accounts for. Of the types that fit, those that explain
// the most are the likeliest.
type Fit struct {
	// Explained counts the elements whose tag the type asks for.
	Explained int
	// Unexplained counts the open types and unknown extensions, each as one whatever it holds.
	Unexplained int
}

// IsVague reports that the type says too little to be taken for the value's, as ANY and SEQUENCE OF ANY do.
func (f Fit) IsVague() bool { return f.Explained == 0 || f.Explained == 1 && f.Unexplained > 0 }

// nothing is what stands around a value that is judged on its own. It is only read.
var nothing Node

// Matches reports whether a sample of e, as far as it is there, has the shape of t: its tags and fields, the
// constraints on its INTEGERs and lists, and Hints.Accepts. Open types and strings are not looked into.
func (w *Walker) Matches(t *module.Type, e ber.Element) bool {
	_, ok := w.sample(&nothing, e, t, matching, sampledNodes)
	return ok
}

// Fits reports whether a sample of e, as far as it is there, has no error among its Violations,
// other than what package ber finds without a type.
func (w *Walker) Fits(t *module.Type, e ber.Element) (Fit, bool) {
	return w.sample(&nothing, e, t, fitting, sampledNodes)
}

// try reports whether e would do as a value of t inside n.
func (w *Walker) try(n *Node, e ber.Element, t *module.Type) bool {
	_, ok := w.trial(n, e, t)
	return ok
}

// trial takes a small sample. One inside another sample shares its budget.
func (w *Walker) trial(n *Node, e ber.Element, t *module.Type) (Fit, bool) {
	budget := triedNodes
	if w.isSampling() {
		budget = min(budget, w.budget)
	}
	return w.sample(n, e, t, fitting, budget)
}

// sample judges e inside n, which has no Type if there is nothing around e.
func (w *Walker) sample(n *Node, e ber.Element, t *module.Type, m mode, budget int) (Fit, bool) {
	outer, used := w.judgement, w.used
	w.judgement = judgement{mode: m, budget: budget}
	root := w.inside(n, e, t)
	if n.Type == nil {
		root.Parent = nil
	}
	ok := w.check(root)
	fit := w.fit
	outer.budget -= budget - w.budget
	w.judgement, w.used = outer, used
	return fit, ok
}

func (w *Walker) isSampling() bool { return w.mode == matching || w.mode == fitting }

// Violations checks each top-level value of d as a t, and returns the first diag.MaxDiagnostics violations.
// What is among d's own Diagnostics is not repeated.
func (w *Walker) Violations(t *module.Type, d *ber.Document) []Violation {
	w.judgement = judgement{mode: reporting}
	root := &w.take(1)[0]
	e, more := d.First()
	for i := 0; more && !e.Unreadable(); i++ {
		next, hasNext := e.Next()
		isRecord := i > 0 || hasNext && !next.Unreadable()
		*root = Node{Element: e, Type: t, Role: w.roleOf(t, e), Index: i, isRecord: isRecord}
		e, more = next, w.check(root) && hasNext
	}
	violations := w.violations
	w.judgement = judgement{}
	w.used--
	return violations
}

// check judges n and all inside it. Like each of its parts, it reports whether to go on.
func (w *Walker) check(n *Node) bool {
	if w.isSampling() {
		w.budget--
		if w.budget < 0 {
			return true
		}
	}
	switch {
	case n.Role == Extension:
		w.fit.Unexplained++
		return true
	case n.Role != Expected:
		return w.mode == reporting && w.reportRole(n)
	case n.IsTooDeep():
		return w.fail(n, diag.CodeLimit, "the value is nested deeper than the limit, and was not checked further")
	}
	if n.Type.Kind != module.Choice && n.Type.Kind != module.Open {
		w.fit.Explained++
	}
	if w.mode == reporting && !w.checkDER(n) {
		return false
	}
	switch n.Type.Kind {
	case module.Simple:
		return w.checkSimple(n)
	case module.Open:
		return w.checkOpen(n)
	}
	return w.checkConstraints(n) && w.checkChildren(n)
}

func (w *Walker) checkChildren(n *Node) bool {
	ok, limit := true, -1
	if w.isSampling() && n.Type.IsList() {
		limit = sampledMembers
	}
	w.each(n, func(child *Node) bool {
		ok = w.check(child)
		limit--
		return ok && limit != 0 && (w.budget >= 0 || !w.isSampling())
	})
	return ok
}

func (w *Walker) checkOpen(n *Node) bool {
	used := w.used
	var inner *Node
	if w.mode != matching {
		inner = w.narrow(n)
	}
	if inner == nil {
		w.fit.Unexplained++
		return true
	}
	ok := w.check(inner)
	w.used = used
	return ok
}

func (w *Walker) checkSimple(n *Node) bool {
	t := n.Type
	switch isSampling := w.isSampling(); {
	case n.Incomplete():
		return true
	case isSampling && t.Name != "" && w.Hints.Accepts != nil && !w.Hints.Accepts(t, n.Contents()):
		return false
	case isSampling && len(n.Contents()) > sampledBytes:
		return true
	case w.mode == matching:
		return t.Universal != ber.TagInteger || w.checkConstraints(n)
	}
	if t.Tag != (module.Tag{Number: uint64(t.Universal)}) {
		isValid := true
		for _, finding := range w.implicit.Check(n.Element, uint64(t.Universal)) {
			isValid = isValid && finding.Severity != diag.SeverityError
			if !w.add(n, finding) {
				return false
			}
		}
		if !isValid {
			return true
		}
	}
	return w.checkEnumeration(n) && w.checkConstraints(n) && w.checkContained(n)
}

func (w *Walker) checkEnumeration(n *Node) bool {
	if n.Type.Universal != ber.TagEnumerated || n.Type.IsExtensible || len(n.Type.Items) == 0 {
		return true
	}
	number, ok := IntegerOf(n.Contents())
	if !ok || n.Type.ItemName(number) != "" {
		return true
	}
	return w.fail(n, "enum", diag.Excerpt(number.String())+" is not in the enumeration")
}

func (w *Walker) checkContained(n *Node) bool {
	t, isHinted := w.held(n)
	if t == nil {
		return true
	}
	used := w.used
	inner, own := w.open(n, t, isHinted)
	ok := false
	switch {
	case inner == nil:
		ok = w.failToHold(n, t, "it is empty or ends within a byte")
	case own != nil && own.Err() != nil && (inner.Role != Expected || inner.Incomplete()):
		ok = w.failToHold(n, t, "its contents are not BER: "+diag.From(own.Err()).Message)
	default:
		ok = (own == nil || w.checkEncoding(inner, own)) && w.check(inner)
	}
	w.used = used
	return ok
}

// checkEncoding passes on the findings about the document that was parsed for inner.
func (w *Walker) checkEncoding(inner *Node, own *ber.Document) bool {
	end := len(inner.Raw())
	for _, finding := range own.Diagnostics {
		// A sample passes over these, as it does over those of the outermost document.
		if w.mode == reporting && finding.Severity != diag.SeverityNote && finding.Offset < end && !w.add(inner, finding) {
			return false
		}
	}
	rest := len(own.Bytes()) - end
	return rest == 0 || w.failToHold(inner.Parent, inner.Type, "it has "+diag.Count(rest, "byte")+" more after that")
}
