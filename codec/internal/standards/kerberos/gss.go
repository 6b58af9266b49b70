package kerberos

import (
	"slices"
	"strings"

	"oidlab/codec/ber"
	"oidlab/codec/internal/asn1/module"
)

const spnego = "1.3.6.1.5.5.2"

// gssMechanisms has the OID prefixes of the known GSS-API mechanisms.
var gssMechanisms = []string{
	spnego, "1.2.840.113554.1.2.2", "1.2.840.48018.1.2.2", "1.3.5.1.5.2", "1.3.6.1.5.2.5", "1.3.6.1.5.2.7",
	"1.3.6.1.4.1.311.2.2", "1.3.6.1.5.5.1",
}

// FormatToken notes what a GSS-API token is if it is in another format than ASN.1, as NTLM's are.
func FormatToken(value *ber.Value, contents []byte, _ *module.Type) {
	if what := ber.ForeignToken(contents); what != "" {
		value.Note = what + ", which is not ASN.1"
	}
}

// isNegotiation requires a known mechanism or token, since every field is optional. The last reply has neither:
// it is a state alone, or with the MIC of NTLM or Kerberos.
func isNegotiation(fields ber.Element) bool {
	const state, mic, stateSize = "\xa0\x03\x0a\x01", 0xa3, 5
	const maxSearched = 3
	contents := string(fields.Contents()[:min(len(fields.Contents()), stateSize+1)])
	if strings.HasPrefix(contents, state) && len(contents) >= stateSize && contents[stateSize-1] <= 3 {
		if len(contents) == stateSize || contents[stateSize] == mic {
			return true
		}
	}
	field, ok := fields.FirstChild()
	for i := 0; ok && i < maxSearched; i++ {
		if value, isPresent := field.FirstChild(); isPresent && belongsToMechanism(value) {
			return true
		}
		field, ok = field.Next()
	}
	return false
}

// belongsToMechanism accepts a known mechanism's OID, a list that starts with one, or a token.
func belongsToMechanism(e ber.Element) bool {
	first, hasChild := e.FirstChild()
	switch tag := e.Tag(); {
	case tag.Is(ber.TagOctetString):
		return ber.ForeignToken(e.Contents()) != "" || hasChild && first.Tag().Class == ber.Application
	case tag.Is(ber.TagSequence) && hasChild:
		e = first
	}
	o, ok := e.OID()
	return ok && slices.ContainsFunc(gssMechanisms, func(arc string) bool {
		return strings.HasPrefix(o.String()+".", arc+".")
	})
}

// hasNegHints tells Microsoft's token from that of the RFC, whose [3] is a string.
func hasNegHints(fields ber.Element) bool {
	for field, ok := fields.FirstChild(); ok; field, ok = field.Next() {
		if value, isPresent := field.FirstChild(); isPresent && field.Tag().Number == 3 {
			return value.Tag().Is(ber.TagSequence) && isNegotiation(fields)
		}
	}
	return false
}
