package dn

import (
	"strings"

	"oidlab/codec/diag"
)

// The forms of a Reading. Share links store them.
//
// Deprecated: This is internal to oidlab. Use [codec.Convert].
const (
	// FormName has the last RDN first, as RFC 4514 does, unless the text is in OpenSSL's /C=US/O=… form.
	FormName = "name"
	// FormAsWritten has the RDNs in their encoded order.
	FormAsWritten = "name-as-written"
)

// Reading is one interpretation of a text as a name.
//
// Deprecated: This is internal to oidlab. Use [codec.Convert].
type Reading struct {
	// Name is nil if Err is set.
	Name Name
	// Form is FormName or FormAsWritten, and ReadAs describes it to the user.
	Form, ReadAs string
	// The offsets in Warnings and Err refer to the whole text.
	Warnings []error
	Err      error
	// Start and End are the offsets of the name together with its label.
	Start, End int
	// Marked reports that the text is certainly meant as a name: it has a label, or several typical attributes.
	Marked bool
}

// ReadText reads the name at the start of text, as OpenSSL, curl, keytool, Windows, an LDAP server or NDS
// prints it. Programs disagree on the order of RDNs, so there may be two readings, the likelier first.
// There is none if the text does not look like a name. Options.EncodedOrder is ignored.
//
// Deprecated: This is internal to oidlab. Use [codec.Convert], or [Parse] for an RFC 4514 string.
func ReadText(text string, options Options) []Reading {
	located, ok := locateName(text)
	if !ok || diag.CheckSize(len(text)) != nil {
		return nil
	}
	p := parseLeniently(located, options)
	confidence := p.confidence()
	if confidence == notAName {
		return nil
	}
	reading := Reading{Form: FormName, Start: located.start, End: located.endOf(p.at), Marked: confidence == certainName}
	if p.err != nil {
		reading.ReadAs, reading.Err = "a distinguished name", located.shiftError(p.err)
		return []Reading{reading}
	}
	if confidence == possibleName {
		reading.Warnings = append(reading.Warnings, located.shiftError(diag.TextErrorf("uncertain", 0, p.at,
			"this may be a setting or code rather than a name; a name usually has CN, O, OU, C or DC")))
	}
	p.checkFields()
	for _, warning := range p.warnings {
		reading.Warnings = append(reading.Warnings, located.shiftError(warning))
	}
	return p.readings(reading)
}

// readings completes reading for each possible order of the RDNs, the likelier first.
func (p *lenientParser) readings(reading Reading) []Reading {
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
	case p.isRootFirst():
		return []Reading{asWritten, lastFirst}
	}
	return []Reading{lastFirst, asWritten}
}

// parseLeniently chooses the dialect, and reads the name in it.
func parseLeniently(located locatedName, options Options) *lenientParser {
	p := newLenientParser(located, options)
	if p.err = diag.CheckItems(strings.Count(p.text, "="), "attributes in a name"); p.err != nil {
		p.field()
		return p
	}
	p.read()
	if p.usesSeparator('/') && p.usesSeparator(',') && p.orderByPosition() < 0 {
		// Only OpenSSL puts slashes among commas, and it starts at the root. So these slashes belong to a value.
		p = newLenientParser(located, options)
		p.separators = strings.ReplaceAll(p.separators, "/", "")
		p.read()
	}
	if p.unescapedErr != nil && !p.allowsUnescaped() {
		p.err = p.unescapedErr
	}
	return p
}
