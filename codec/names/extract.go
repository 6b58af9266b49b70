package names

import (
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/scan"
	"oidlab/codec/oid"
	"oidlab/codec/paste"
)

// Extract returns the names that text defines in any of the forms that Load takes, and the faults that it met.
func Extract(text string, lookup oid.Lookup) ([]Entry, []error) {
	// A schema may quote ASN.1 in its comments, so the form that gives most wins. Rows are the last resort, as any text has some.
	var best extractor
	for i, extract := range [...]func(*extractor){(*extractor).definitions, (*extractor).activeDirectory, (*extractor).ldapSchema, (*extractor).rows} {
		if i == 3 && best.entries != nil {
			break
		}
		x := extractor{text: text, lookup: lookup}
		if extract(&x); len(x.entries) > len(best.entries) || best.entries == nil && best.faults == nil {
			best = x
		}
	}
	return best.entries, best.faults
}

type extractor struct {
	text    string
	lookup  oid.Lookup
	entries []Entry
	faults  []error
}

func (x *extractor) fault(err error) {
	if len(x.faults) < diag.MaxDiagnostics {
		x.faults = append(x.faults, err)
	}
}

// add keeps a name on one line, and free of the marks that a table gives a meaning.
func (x *extractor) add(o oid.OID, name string) {
	name = strings.Map(func(r rune) rune { return max(r, ' ') }, name)
	if name = strings.Trim((&table{}).bare(name), "* "); name != "" && !o.IsZero() && len(x.entries) <= diag.MaxItems {
		x.entries = append(x.entries, Entry{o.String(), name})
	}
}

func (x *extractor) definitions() {
	for _, d := range oid.ParseDefinitions(x.text, x.lookup) {
		if x.add(d.OID, d.Name); d.Err != nil {
			x.fault(d.Err)
		}
	}
}

// activeDirectory reads attributeSchema and classSchema records.
func (x *extractor) activeDirectory() {
	var id oid.OID
	var name string
	paste.EachLDIFValue(x.text, func(v *paste.LDIFValue) {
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

// ldapSchema reads the "( oid NAME 'a'" of RFC 4512 descriptions, with OpenLDAP's OID macros.
func (x *extractor) ldapSchema() {
	macros := map[string]string{}
	unfolded := false
	paste.EachLDIFValue(x.text, func(v *paste.LDIFValue) {
		if data, _ := v.Bytes(); scan.EqualFold(v.Name, "olcObjectIdentifier") {
			x.descriptions("objectidentifier "+withoutIndex(string(data)), macros, v.Place)
		} else if value := withoutIndex(string(data)); scan.Has(value, 0, "(") {
			unfolded = true
			x.descriptions(value, macros, v.Place)
		}
	})
	if !unfolded {
		x.descriptions(x.text, macros, func(err error) error { return err })
	}
}

// withoutIndex drops the {3} by which OpenLDAP orders values.
func withoutIndex(value string) string {
	if end := scan.Skip(value, 1, scan.Digit); scan.Has(value, 0, "{") && scan.Has(value, end, "}") {
		return value[end+1:]
	}
	return value
}

func (x *extractor) descriptions(text string, macros map[string]string, place func(error) error) {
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

// rows reads CSV, TSV or "name = OID". A row's name is its first cell that starts with a letter, unless a header says which.
func (x *extractor) rows() {
	for _, delimiter := range []byte("\t;,= ") {
		var entries, rows, nameColumn int
		x.faults = nil
		for _, record := range paste.SplitRecords(x.text, delimiter, -1) {
			var id oid.OID
			var name string
			var fault error
			for i, cell := range record.Cells(x.text, delimiter) {
				cell = strings.TrimSpace(cell)
				if dotted := strings.TrimPrefix(cell, "."); scan.All(dotted, scan.Digit|scan.Dot) && strings.Contains(dotted, ".") && id.IsZero() {
					id, fault = oid.Parse(dotted)
				} else if entries == 0 && scan.EqualFold(cell, "name") && id.IsZero() {
					nameColumn, name = i, cell
				} else if cell != "" && (i == nameColumn || name == "") && (scan.At(cell, 0, scan.Letter) || cell[0] >= 0x80) {
					name = cell
				}
			}
			rows++
			if start, size := int(record.Start), int(record.End-record.Start); !id.IsZero() && name != "" {
				x.add(id, name)
				entries++
			} else if fault != nil {
				x.fault(diag.TextErrorf("bad-names", start, size, "%s", diag.From(fault).Message))
			} else if entries > 0 && !scan.Has(x.text, start, "#") {
				x.fault(diag.TextErrorf("bad-names", start, size, "this row does not have both an OID and a name"))
			}
		}
		if entries > 0 && (entries*2 >= rows || delimiter != ' ') {
			return
		}
		x.entries = nil
	}
	x.faults = nil
}
