// Package spec has the types in which a family of standards declares what oidlab knows of it. Start at [Family].
//
// A declaration names a type as "Type" if its own standard defines it, and otherwise as "Module.Type".
package spec

import (
	"embed"

	"oidlab/codec/ber"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/asn1/typed"
	"oidlab/codec/internal/standards/format"
	"oidlab/codec/internal/summary"
)

// Family is a group of related standards. Standards describes only its built-in types.
// The rules go by names and shapes, so they also apply to a user's own copy of a standard.
type Family struct {
	// Files holds the File of each standard.
	Files      embed.FS
	Standards  []Standard
	TypeRules  []TypeRule
	ValueRules []ValueRule
	ListRules  []ListRule
	// EncodingFields names the string fields that always hold an encoded value.
	// A summary describes that value even where its type is unknown.
	EncodingFields []string
}

// Standard is one file of ASN.1 modules, with what ASN.1 cannot say about them.
type Standard struct {
	// File is the name of the file. Each module header and each type assignment in it starts a line.
	File string
	// StandsInFor names the published modules that this one replaces when a user imports them without giving them.
	// Letter case, hyphens and a trailing version or year are ignored.
	StandsInFor []string
	// IsVariant marks a standard that repeats another's types with a change. They are found only as "Module.Type".
	IsVariant  bool
	Roots      []Root
	OpenFields []OpenField
	Selections []Selection
	// Formatters says how to show the values of a type, and of the types derived from it.
	Formatters map[string]format.Func
	// HiddenNames are left out of labels because they would tell a reader nothing.
	// Each is "Type", "Type.alternative", or "Type.*" for all the alternatives.
	HiddenNames []string
	// LenientTypes keep their labels inside an open field even where the value does not match them.
	LenientTypes []string
}

// Root is a type that is recognized at the top level, with the evidence that this takes.
// The evidence is checked before the type is needed, so most modules are never parsed.
type Root struct {
	Type string
	// MenuRank is the place, from 1, of a well-known type in the list of structures. Types without one follow.
	MenuRank int
	// PEMLabel is the label that the type is written with. OtherPEMLabel is also accepted on input.
	PEMLabel, OtherPEMLabel string
	// Private marks a type that holds a private key, encrypted or not.
	Private bool
	// MinElements is the smallest number of elements with which a match is no accident.
	MinElements int
	// LeadingTags lists how a value may start, as in "30 30 a0 02, 30 30 02". Each alternative gives in hex the first
	// identifier octet of up to six elements, in the order of the bytes, and stops at a string.
	// A root without any is recognized only by its PEM label.
	LeadingTags string
	// OIDPrefixes, if set, requires an OID near the start of the value to be at or under one of these.
	OIDPrefixes []string
	// FieldChecks has a check, or nil, for each of the first fields.
	FieldChecks []Check
	// Proof, if set, checks the whole value. A type that passes it wins over a PEM label that names another.
	Proof Check
}

// OpenField is a field whose type depends on another field: an ANY, a list of them, or a string that holds a value.
type OpenField struct {
	// Field is "Type.field".
	Field string
	// KeyField is the sibling that is, or starts with, the OID or integer that selects the type. It may be "".
	KeyField string
	// Table names the selections that apply. Several fields may share a table, and any standard may add to it.
	Table string
	// OnlyIfMatching marks a field that may validly hold something else, so a type applies only if the value matches.
	OnlyIfMatching bool
}

// Selection is a row of a table: the type that a key selects. Of several rows with one key, the first match counts.
type Selection struct {
	Table string
	// Key is a dotted OID or a decimal integer. For an OnlyIfMatching field, "" stands for any other key, or none.
	Key  string
	Type string
}

// TypeRule says how to present a type. It applies to every type that has its name and its fields,
// so that a user's unrelated type of the same name is left alone.
type TypeRule struct {
	Name string
	// Fields lists the fields or alternatives that the type must have, as in "type|attrType values|attrValues",
	// where a bar separates the names that different modules give to one field.
	Fields string
	// HasShape takes the place of Fields for a type that has none. It gets the type inside any explicit tags.
	HasShape func(*module.Type) bool
	// Summary, if set, replaces the general summary, which lists the fields.
	Summary summary.Rule
	// OpensFolded marks a type that people read as one value, or as a document of its own.
	OpensFolded bool
	// ExceptIf, if set, picks the values that do not open folded after all.
	ExceptIf Check
}

// ValueRule picks a formatter for a primitive value by its names, its tag or the values around it.
type ValueRule struct {
	// Universal is the tag number of the built-in type that the rule is for, such as ber.TagOctetString.
	Universal int
	// Formatter returns nil if the rule does not apply to n.
	Formatter func(n *typed.Node) format.Func
}

// ListRule shows a whole SEQUENCE OF as one line of text.
type ListRule struct {
	Applies func(n *typed.Node) bool
	// Format depends only on the bytes of e. It returns "" if they are malformed.
	Format func(e ber.Element) string
}

// IsNamed reports whether t, or a type that it is derived from, has this name.
func IsNamed(t *module.Type, name string) bool {
	for t != nil && t.Name != name {
		t = t.Base
	}
	return t != nil
}
