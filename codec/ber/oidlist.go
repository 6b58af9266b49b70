package ber

import "oidlab/codec/oid"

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
