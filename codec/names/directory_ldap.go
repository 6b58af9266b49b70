package names

import (
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/scan"
	"oidlab/codec/oid"
	"oidlab/codec/paste"
)

// ldapSchema reads the "( oid NAME 'a'" of RFC 4512 descriptions, with OpenLDAP's OID macros.
func (x *directoryNames) ldapSchema(text string) {
	macros := map[string]string{}
	unfolded := false
	paste.EachLDIFValue(text, func(v *paste.LDIFValue) {
		if data, _ := v.Bytes(); scan.EqualFold(v.Name, "olcObjectIdentifier") {
			x.descriptions("objectidentifier "+withoutIndex(string(data)), macros, v.Place)
		} else if value := withoutIndex(string(data)); scan.Has(value, 0, "(") {
			unfolded = true
			x.descriptions(value, macros, v.Place)
		}
	})
	if !unfolded {
		x.descriptions(text, macros, func(err error) error { return err })
	}
}

// withoutIndex drops the {3} by which OpenLDAP orders values.
func withoutIndex(value string) string {
	if end := scan.Skip(value, 1, scan.Digit); scan.Has(value, 0, "{") && scan.Has(value, end, "}") {
		return value[end+1:]
	}
	return value
}

func (x *directoryNames) descriptions(text string, macros map[string]string, place func(error) error) {
	at := 0
	next := func() string {
		at = scan.SkipHashComments(text, at)
		start := at
		if scan.Has(text, at, "'") {
			at = min(scan.Find(text, at+1, "'")+1, len(text))
			return text[start:at]
		}
		for scan.At(text, at, scan.Word|scan.Dot) || scan.Has(text, at, ":") {
			at++
		}
		at = min(max(at, start+1), len(text))
		return text[start:at]
	}
	expand := func(word string) string {
		macro, suffix, _ := strings.Cut(word, ":")
		if dotted, ok := macros[strings.ToLower(macro)]; ok && len(dotted) < 512 {
			return strings.TrimSuffix(dotted+"."+suffix, ".")
		}
		return word
	}
	for word, previous, end := next(), "", 0; word != ""; previous, end, word = word, at, next() {
		if scan.EqualFold(word, "objectidentifier") && previous != "EQUALITY" {
			name := strings.ToLower(next())
			macros[name] = expand(next())
		} else if word == "NAME" && previous != "" {
			o, err := oid.Parse(expand(strings.Trim(previous, "'")))
			if err != nil {
				x.fault(place(diag.TextErrorf("bad-names", end-len(previous), len(previous), "%s is not an OID or a known macro", diag.Excerpt(previous))))
			}
			word = next()
			list := word == "("
			if list {
				word = next()
			}
			for ; scan.Has(word, 0, "'"); word = next() {
				if x.add(o, strings.Trim(word, "'")); !list {
					break
				}
			}
		}
	}
}
