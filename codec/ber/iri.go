package ber

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"oidlab/codec/internal/text/scan"
	"oidlab/codec/oid"
)

// iriProblem says what is wrong with an OID-IRI or a RELATIVE-OID-IRI, such as "/ISO/Member-Body", or returns "".
func iriProblem(text string, absolute bool) string {
	labels, rooted := strings.CutPrefix(text, "/")
	switch {
	case !utf8.ValidString(text):
		return "it is not UTF-8"
	case absolute && !rooted:
		return "it must start with a slash"
	case rooted && !absolute:
		return "it must not start with a slash"
	}
	for label := range strings.SplitSeq(labels, "/") { // X.660 7.5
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
	}
	return ""
}

// iriValue gives an OID-IRI its dotted form as a note, if all its labels are known.
func iriValue(text string) (Value, bool) {
	o, err := oid.ParseIRI(text)
	return Value{Text: text, Note: o.String()}, err == nil && iriProblem(text, true) == ""
}
