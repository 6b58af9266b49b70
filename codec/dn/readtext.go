package dn

import (
	"strings"

	"oidlab/codec/diag"
)

// The forms of a Reading. Share links store them.
const (
	// FormName has the last RDN first, as RFC 4514 does, unless the text is in OpenSSL's /C=US/O=… form.
	FormName = "name"
	// FormAsWritten has the RDNs in their encoded order.
	FormAsWritten = "name-as-written"
)

// Reading is one way to take a text as a name.
type Reading struct {
	// Name is nil if Err is set.
	Name Name
	// Form is FormName or FormAsWritten, and ReadAs says the same in words.
	Form, ReadAs string
	// Warnings and Err have their places in the text.
	Warnings []error
	Err      error
	// Start and End bound the part of the text that is explained, with its label.
	Start, End int
	// Marked reports that the text is surely meant as a name: it has a label, or several naming attributes.
	Marked bool
}

// ReadText reads the name that a text opens with, as OpenSSL, curl, keytool, Windows, an LDAP server or NDS
// prints it. Programs disagree on the order of RDNs, so there may be two readings, the likelier first.
// There is none if the text does not look like a name. Options.EncodedOrder is ignored.
func ReadText(text string, options Options) []Reading {
	w, ok := unwrap(text)
	if !ok || diag.CheckSize(len(text)) != nil {
		return nil
	}
	p := readPrinted(w, options)
	belief := p.belief()
	if belief == noName {
		return nil
	}
	reading := Reading{Form: FormName, Start: w.start, End: w.endOf(p.at), Marked: belief == surelyName}
	if p.err != nil {
		reading.ReadAs, reading.Err = "a distinguished name", w.place(p.err)
		return []Reading{reading}
	}
	if belief == perhapsName {
		reading.Warnings = append(reading.Warnings, w.place(diag.TextErrorf("uncertain", 0, p.at,
			"this may be a setting or code rather than a name; a name usually has CN, O, OU, C or DC")))
	}
	p.checkFields()
	for _, warning := range p.warnings {
		reading.Warnings = append(reading.Warnings, w.place(warning))
	}
	return p.inBothOrders(reading)
}

func (p *printed) inBothOrders(reading Reading) []Reading {
	asWritten, lastFirst := reading, reading
	asWritten.Name = p.name()
	if p.slashes {
		asWritten.ReadAs = "a name in OpenSSL's form"
		return []Reading{asWritten}
	}
	asWritten.Form, asWritten.ReadAs = FormAsWritten, "a name with its RDNs in the order written"
	lastFirst.Name, lastFirst.ReadAs = asWritten.Name.reversed(), "an RFC 4514 name, last RDN first"
	if p.dots {
		lastFirst.ReadAs = "an NDS name, last RDN first"
	}
	switch {
	case len(asWritten.Name) == 1:
		return []Reading{lastFirst}
	case p.order() == rootFirst:
		return []Reading{asWritten, lastFirst}
	}
	return []Reading{lastFirst, asWritten}
}

// readPrinted chooses the dialect, and reads the name in it.
func readPrinted(w wrapped, options Options) *printed {
	p := newPrinted(w, options)
	if p.err = diag.CheckItems(strings.Count(p.text, "="), "attributes in a name"); p.err != nil {
		p.field()
		return p
	}
	p.read()
	if p.used('/') && p.used(',') && p.orderByPosition() == rootLast {
		// Only OpenSSL puts slashes among commas, and it starts at the root. So these are in a value.
		p = newPrinted(w, options)
		p.separators = strings.ReplaceAll(p.separators, "/", "")
		p.read()
	}
	if p.unescaped != nil && !p.leavesUnescaped() {
		p.err = p.unescaped
	}
	return p
}
