package jer

import "oidlab/codec/diag"

// nesting bounds a recursion over types, where a CHOICE or an open type is a step that has no element of its own.
type nesting struct{ steps int }

// enter goes one step deeper. The caller ends it with leave, unless it fails.
func (n *nesting) enter() error {
	const stepsPerLevel = 3
	if n.steps >= stepsPerLevel*diag.MaxDepth {
		return errTooDeep()
	}
	n.steps++
	return nil
}

func (n *nesting) leave() { n.steps-- }

func errTooDeep() error {
	return diag.Errorf(diag.CodeLimit, "the value is nested deeper than the limit of 256 levels")
}

func errTooLarge(what string) error {
	return diag.Errorf(diag.CodeLimit, "the %s would be over the limit of 128 MiB", what)
}

func errMissing() error { return diag.Errorf("missing", "this mandatory field is missing") }

// withPosition gives a position to an error that has none. Nil stays nil.
func withPosition(err error, unit diag.Unit, offset, length int) error {
	if err == nil {
		return nil
	}
	located := diag.Error(diag.From(err))
	if located.Unit == diag.Nowhere {
		located.Unit, located.Offset, located.Length = unit, offset, length
	}
	return &located
}

// withoutPosition drops a position that refers to intermediate bytes, which the caller never sees. Nil stays nil.
func withoutPosition(err error) error {
	if err == nil {
		return nil
	}
	diagErr := diag.Error(diag.From(err))
	diagErr.Unit, diagErr.Offset, diagErr.Length = diag.Nowhere, 0, 0
	return &diagErr
}

func withPathInMessage(err error) error {
	diagErr := diag.Error(diag.From(err))
	if diagErr.Path != "" {
		diagErr.Message = diagErr.Path + ": " + diagErr.Message
	}
	return &diagErr
}
