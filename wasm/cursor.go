//go:build js && wasm

package main

import "unicode/utf16"

func indexInText(c *call) error {
	d := c.documentArgument()
	c.number("", d.IndexInText(c.textAndCursor()))
	return nil
}

func indexInJER(c *call) error {
	d := c.documentArgument()
	c.number("", d.IndexInJER(c.textAndCursor()))
	return nil
}

// textAndCursor reads a text and an offset in it, which it converts from UTF-16 units to bytes.
func (c *call) textAndCursor() (text string, cursor int) {
	text, units := c.text(), c.integer()
	for offset, r := range text {
		if units <= 0 {
			return text, offset
		}
		units -= utf16.RuneLen(r)
	}
	return text, len(text)
}
