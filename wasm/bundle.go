//go:build js && wasm

package main

import (
	"oidlab/codec"
	"oidlab/codec/diag"
)

// openBundle is a bundle with the options that it was opened with, which apply to each block's conversion.
type openBundle struct {
	*codec.Bundle
	options options
}

func (c *call) bundleArgument() *openBundle { return c.object().(*openBundle) }

func (r *reply) bundle(b *codec.Bundle, o options) {
	r.open("bundle", '{')
	r.number("handle", newHandle(&openBundle{b, o}))
	r.number("count", len(b.Blocks))
	r.close('}')
}

func bundleConvert(c *call) error {
	b := c.bundleArgument()
	conversion := b.Convert(c.integer())
	c.conversionResult(&conversion, &b.options)
	return nil
}

func bundleEntries(c *call) error {
	b := c.bundleArgument()
	start, end := c.span(len(b.Blocks))
	c.open("", '[')
	for i := start; i < end; i++ {
		block, entry := b.Blocks[i], b.Entry(i)
		c.open("", '{')
		c.number("block", i+1)
		c.optional("label", block.Label)
		if block.Err != nil {
			cause := diag.From(block.Err)
			cause.Unit = diag.Nowhere
			c.diagnostic("error", cause, &locator{})
			block.Bytes = nil
		}
		c.number("size", len(block.Bytes))
		c.optional("structure", entry.Structure)
		c.optional("summary", entry.Summary)
		c.optional("verdict", string(entry.Verdict))
		c.close('}')
	}
	c.close(']')
	return nil
}

func bundleFilter(c *call) error {
	b, query := c.bundleArgument(), c.text()
	start, end := c.span(len(b.Blocks))
	c.open("", '[')
	for i := start; i < end; i++ {
		if b.Matches(i, query) {
			c.number("", i)
		}
	}
	c.close(']')
	return nil
}
