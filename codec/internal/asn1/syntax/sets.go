package syntax

// SetOp is the kind of an ElementSet.
type SetOp uint8

// The kinds.
const (
	Element SetOp = iota // a value, a type, an object or a set, which only the resolver can tell apart
	Union
	Intersection
	Except // the first part without the second
	All
	Range
	Size
	From
	WithComponent
	WithComponents
	Unread // PATTERN, SETTINGS and CONSTRAINED BY
)

// ElementSet is a constraint, a set of values or a set of objects (X.680 50).
type ElementSet struct {
	Op    SetOp
	At    Span
	Parts []*ElementSet
	// IsExtensible reports a "..." among the parts of a Union, which then has the additions too.
	IsExtensible bool
	// Low and High bound a Range, and are empty for MIN and MAX. Low is also the constraint of WITH COMPONENT.
	Low, High             Span
	IsLowOpen, IsHighOpen bool
	// Rules are those of WITH COMPONENTS, and IsPartial reports that they start with "...".
	Rules     []Rule
	IsPartial bool
}

// Rule is what WITH COMPONENTS says of one component.
type Rule struct {
	Name           string
	At, Constraint Span
	// Presence is "PRESENT", "ABSENT", "OPTIONAL" or "".
	Presence string
}

// ElementSet reads the rest of the span as a set, with any extension marker and exception.
func (c *Cursor) ElementSet() *ElementSet {
	c.enter()
	defer c.leave()
	set := &ElementSet{Op: Union, At: c.Span}
	for !c.IsEmpty() && c.Peek() != ")" {
		switch {
		case c.Accept("..."):
			set.IsExtensible = true
		case c.Accept(","), c.Accept("|"), c.Accept("UNION"):
		case c.Accept("!"):
			c.Until(func(text string) bool { return text == ")" })
		default:
			set.Parts = append(set.Parts, c.intersection())
		}
	}
	set.At.To = c.From
	return set
}

func (c *Cursor) intersection() *ElementSet {
	start := c.From
	parts := []*ElementSet{c.exclusion()}
	for c.Accept("^") || c.Accept("INTERSECTION") {
		parts = append(parts, c.exclusion())
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return &ElementSet{Op: Intersection, At: c.Since(start), Parts: parts}
}

func (c *Cursor) exclusion() *ElementSet {
	start := c.From
	set := c.element()
	if c.Accept("EXCEPT") {
		parts := []*ElementSet{set, c.element()}
		return &ElementSet{Op: Except, At: c.Since(start), Parts: parts}
	}
	return set
}

func (c *Cursor) element() *ElementSet {
	start := c.From
	set := &ElementSet{}
	switch {
	case c.Peek() == "(":
		return c.innerSet()
	case c.Accept("ALL"):
		set.Op = All
	case c.Accept("SIZE"):
		set.Op, set.Parts = Size, []*ElementSet{c.innerSet()}
	case c.Accept("FROM"):
		set.Op, set.Parts = From, []*ElementSet{c.innerSet()}
	case c.acceptWords("WITH", "COMPONENT"):
		set.Op, set.Low = WithComponent, c.Group("(")
	case c.acceptWords("WITH", "COMPONENTS"):
		set.Op = WithComponents
		c.rules(set)
	case c.Peek() == "PATTERN", c.Peek() == "SETTINGS", c.Peek() == "CONSTRAINED":
		set.Op = Unread
		c.Until(endsElement)
	default:
		if c.Accept("INCLUDES") {
			start = c.From
		}
		c.rangeOrElement(set)
	}
	set.At = c.Since(start)
	return set
}

func (c *Cursor) innerSet() *ElementSet {
	c.Expect("(")
	set := c.ElementSet()
	c.Expect(")")
	return set
}

func endsElement(text string) bool {
	switch text {
	case "|", "^", ",", ")", "!", "..", "<", "UNION", "INTERSECTION", "EXCEPT":
		return true
	}
	return false
}

func (c *Cursor) rangeOrElement(set *ElementSet) {
	low := c.bound("MIN")
	set.IsLowOpen = c.Accept("<")
	if c.Accept("..") {
		set.IsHighOpen = c.Accept("<")
		set.Op, set.Low, set.High = Range, low, c.bound("MAX")
	}
}

func (c *Cursor) bound(unbounded string) Span {
	if c.Accept(unbounded) {
		return Span{}
	}
	bound := c.Until(endsElement)
	if bound.IsEmpty() {
		c.Unexpected("a value or a type")
	}
	return bound
}

func (c *Cursor) rules(set *ElementSet) {
	c.list(func() {
		if c.Accept("...") {
			set.IsPartial = true
			return
		}
		rule := Rule{At: c.First(), Name: c.name("the name of a field")}
		if c.Peek() == "(" {
			rule.Constraint = c.Group("(")
		}
		if word := c.Peek(); word == "PRESENT" || word == "ABSENT" || word == "OPTIONAL" {
			rule.Presence = c.Next()
		}
		set.Rules = append(set.Rules, rule)
	})
}
