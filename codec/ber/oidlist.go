package ber

import (
	"oidlab/codec/diag"
	"oidlab/codec/oid"
)

// EncodeOIDList writes a SEQUENCE OF OBJECT IDENTIFIER, as in Extended Key Usage.
func EncodeOIDList(oids []oid.OID) ([]byte, error) {
	var b Builder
	b.AddSequence(func(b *Builder) {
		for _, o := range oids {
			b.AddOID(o)
		}
	})
	return b.Bytes()
}

// OIDList reads a document that is one SEQUENCE OF OBJECT IDENTIFIER.
func (d *Document) OIDList() ([]oid.OID, error) {
	list, err := d.Only(TagSequence)
	if err != nil {
		return nil, err
	}
	oids := []oid.OID{}
	for member, ok := list.FirstChild(); ok; member, ok = member.Next() {
		o, isOID := member.OID()
		if !isOID {
			return nil, member.Expect(TagOID)
		}
		oids = append(oids, o)
	}
	return oids, nil
}

// Only returns the one top-level element of a valid document, which must be of this universal type.
func (d *Document) Only(number uint64) (Element, error) {
	if d.firstError != nil {
		return Element{}, d.firstError
	}
	return d.Element(0), d.Element(0).expectLast(number)
}

func (e Element) expectLast(number uint64) error {
	if extra := len(e.doc.data) - len(e.Raw()); extra > 0 {
		return diag.BytesErrorf("trailing-bytes", len(e.Raw()), extra, "%s after the first value", diag.Count(extra, "trailing byte"))
	}
	return e.Expect(number)
}

// Expect returns an error unless e is of this universal type.
func (e Element) Expect(number uint64) error {
	if e.Tag().Is(number) {
		return nil
	}
	return diag.BytesErrorf("wrong-tag", e.Offset(), e.HeaderLen(), "%s stands where %s was expected", e.TagName(), UniversalName(number))
}
