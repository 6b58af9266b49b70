package ber

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"oidlab/codec/internal/text/scan"
	"oidlab/codec/oid"
)

// iriFault says what is wrong with an OID-IRI or a RELATIVE-OID-IRI: Unicode labels between slashes, in UTF-8.
func iriFault(text string, absolute bool) string {
	labels, rooted := strings.CutPrefix(text, "/")
	switch {
	case !utf8.ValidString(text):
		return "it is not UTF-8"
	case absolute && !rooted:
		return "it must start with a slash"
	case rooted && !absolute:
		return "it must not start with a slash"
	}
	for more := true; more; {
		var label string
		label, labels, more = strings.Cut(labels, "/")
		if fault := labelFault(label); fault != "" {
			return fault
		}
	}
	return ""
}

// labelFault checks a Unicode label (X.660 7.5).
func labelFault(label string) string {
	switch {
	case label == "":
		return "a label is empty"
	case len(label) > 1 && label[0] == '0' && scan.All(label, scan.Digit):
		return "a number has a leading zero"
	case label[0] == '-' || label[len(label)-1] == '-':
		return "a label starts or ends with a hyphen"
	}
	const firstVisibleBeyondASCII = 0xa0
	for _, r := range label {
		if r < firstVisibleBeyondASCII && r != '~' && !scan.Is(byte(r), scan.Word|scan.Dot) {
			return "a label cannot have " + strconv.QuoteRune(r)
		}
	}
	return ""
}

// iriValue gives an OID-IRI its dotted form as a note, if all its labels are known.
func iriValue(text string) (Value, bool) {
	o, err := oid.ParseIRI(text)
	return Value{Text: text, Note: o.String()}, err == nil && iriFault(text, true) == ""
}
