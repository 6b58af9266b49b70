package names

import (
	"strconv"
	"strings"

	"oidlab/codec/attrtyp"
	"oidlab/codec/diag"
	"oidlab/codec/internal/text/scan"
	"oidlab/codec/oid"
)

// schemaField is an attribute of Active Directory's attributeSchema and classSchema objects.
type schemaField int

const (
	otherField schemaField = iota
	oidField
	displayNameField
	commonNameField
	intIDField
	schemaFieldCount
)

// schemaFieldOf takes an attribute's name or a column's header, in any letter case and with or without its hyphens.
func schemaFieldOf(label string) schemaField {
	switch headerKey(label) {
	case "attributeid", "governsid":
		return oidField
	case "ldapdisplayname":
		return displayNameField
	case "cn", "name":
		return commonNameField
	case "msdsintid":
		return intIDField
	}
	return otherField
}

// maxHeaderLength keeps long values from being copied to see whether they are a header.
const maxHeaderLength = 40

// headerKey returns the letters and digits of label in lower case.
func headerKey(label string) string {
	if len(label) > maxHeaderLength {
		return ""
	}
	key := make([]byte, 0, len(label))
	for i := range len(label) {
		if scan.Is(label[i], scan.Letter|scan.Digit) {
			key = append(key, scan.Lower(label[i]))
		}
	}
	return string(key)
}

// schemaValue is a field's text, with a way to move an error about it to its place in the source.
type schemaValue struct {
	text  string
	place func(error) error
}

func (v schemaValue) errorf(format string, args ...any) error {
	return v.place(diag.TextErrorf("bad-names", 0, len(v.text), format, args...))
}

// schemaRecord is one attribute or class, from LDIF or from a row.
type schemaRecord [schemaFieldCount]schemaValue

// set keeps the first value that a field is given.
func (r *schemaRecord) set(field schemaField, text string, place func(error) error) {
	text = strings.TrimSpace(text)
	// PowerShell writes these for an attribute that the object does not have.
	isAbsent := text == "{}" || strings.HasSuffix(text, ".ADPropertyValueCollection")
	if !isAbsent && r[field].text == "" {
		r[field] = schemaValue{text, place}
	}
}

func (d *directoryNames) addRecord(r *schemaRecord) {
	id, name, intID := r[oidField], r[displayNameField], r[intIDField]
	if id.text == "" {
		// The schema's container and CN=Aggregate have a cn alone, and define nothing.
		if name.text != "" {
			d.addError(name.errorf("%s has no attributeID or governsID; export those too", diag.Excerpt(name.text)))
		} else if intID.text != "" {
			d.addError(intID.errorf("this msDS-IntId has no attributeID; export that too"))
		}
		return
	}
	o, err := oid.Parse(id.text)
	if err != nil {
		d.addError(id.errorf("%s is not an OID: %s", diag.Excerpt(id.text), diag.From(err).Message))
		return
	}
	if name.text == "" {
		name = r[commonNameField]
	}
	if name.text == "" {
		d.addError(id.errorf("%s has no lDAPDisplayName; export that too", diag.Excerpt(id.text)))
	}
	d.add(o, name.text)
	if intID.text != "" {
		d.addIntID(o, intID)
	}
}

func (d *directoryNames) addIntID(o oid.OID, v schemaValue) {
	value, ok := parseIntID(v.text)
	if !ok {
		d.addError(v.errorf("%s is not an msDS-IntId, which is a whole number from 0x80000000 to 0xBFFFFFFF, signed or not",
			diag.Excerpt(v.text)))
		return
	}
	if earlier, isTaken := d.intIDs[value]; isTaken && earlier != o {
		d.addError(v.errorf("the msDS-IntId %s is already that of %s; load one forest's schema at a time",
			v.text, diag.Excerpt(earlier.String())))
		return
	}
	if d.intIDs == nil {
		d.intIDs = map[uint32]oid.OID{}
	}
	d.intIDs[value] = o
}

// parseIntID reads decimal, which LDAP gives with a sign, or 0x and hex.
func parseIntID(text string) (value uint32, ok bool) {
	const bitsWithSign = 33
	base := 10
	text = strings.TrimSuffix(text, ".0") // as a data frame writes a column that has gaps
	if scan.HasFold(text, 0, "0x") {
		text, base = text[len("0x"):], 16
	}
	n, err := strconv.ParseInt(text, base, bitsWithSign)
	return uint32(n), err == nil && n >= -1<<31 && attrtyp.Value(n).IsIntID()
}
