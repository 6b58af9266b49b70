package names

import (
	"strings"

	"oidlab/codec/oid"
	"oidlab/codec/paste"
)

// activeDirectory reads attributeSchema and classSchema records.
func (x *directoryNames) activeDirectory(text string) {
	var id oid.OID
	var name string
	paste.EachLDIFValue(text, func(v *paste.LDIFValue) {
		var err error
		switch strings.ToLower(v.Name) {
		case "dn":
			id, name = oid.OID{}, ""
		case "attributeid", "governsid":
			id, err = oid.Parse(strings.TrimSpace(v.Value))
			err = v.Place(err)
		case "ldapdisplayname":
			var value []byte
			value, err = v.Bytes()
			name = string(value)
		}
		if err != nil {
			x.fault(err)
		} else if name != "" && !id.IsZero() {
			x.add(id, name)
			id, name = oid.OID{}, ""
		}
	})
}
