//go:build js && wasm

package main

import (
	"oidlab/codec/names"
	"oidlab/codec/schema"
)

// neededEnterprises tells the wrapper, with the reply, to fetch the enterprise numbers.
var neededEnterprises bool

var registry = &names.Registry{OnNeedEnterprises: func() { neededEnterprises = true }}

func nameOf(c *call) error { return c.textResult(registry.Name(c.oid()), nil) }

func search(c *call) error {
	c.entries("", registry.Search(c.text(), c.integer()))
	return nil
}

func children(c *call) error {
	c.entries("", registry.Children(c.text(), c.integer()))
	return nil
}

func (r *reply) entries(key string, entries []names.Entry) {
	for e := range objects(r, key, entries) {
		r.string("oid", e.OID)
		r.optional("name", e.Name)
	}
}

func loadNames(c *call) error {
	loaded, err := registry.LoadAll(c.sourceTexts()...)
	check(err)
	c.open("", '{')
	c.number("added", loaded.Added)
	c.strings("missing", loaded.Missing)
	c.diagnostics(loaded.Diagnostics, c.locator())
	c.close('}')
	return nil
}

func clearNames(c *call) error {
	registry.Clear()
	c.null()
	return nil
}

func loadEnterprises(c *call) error {
	c.null()
	c.sourceFile()
	return registry.LoadEnterprises(c.source)
}

func structures(c *call) error {
	c.open("", '[')
	for _, s := range schema.Structures() {
		c.string("", s.Name)
	}
	c.close(']')
	return nil
}
