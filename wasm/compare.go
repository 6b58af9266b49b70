//go:build js && wasm

package main

import "oidlab/codec"

func compare(c *call) error {
	a := c.documentArgument()
	comparison := codec.Compare(a, c.documentArgument())
	c.open("", '{')
	c.number("handle", newHandle(comparison))
	c.number("count", comparison.Len())
	c.close('}')
	return nil
}

func changes(c *call) error {
	comparison := c.object().(*codec.Comparison)
	start, end := c.span(comparison.Len())
	c.open("", '[')
	for i := start; i < end; i++ {
		change := comparison.Change(i)
		c.open("", '{')
		c.string("kind", string(change.Kind))
		c.string("path", change.Path)
		if change.A >= 0 {
			c.number("a", change.A)
		} else {
			c.number("before", change.Before)
		}
		if change.B >= 0 {
			c.number("b", change.B)
		}
		c.optional("note", change.Note)
		c.close('}')
	}
	c.close(']')
	return nil
}

func pathOf(c *call) error {
	d := c.documentArgument()
	c.string("", d.Path(c.elementIndex(d)))
	return nil
}
