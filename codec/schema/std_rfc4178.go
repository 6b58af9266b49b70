package schema

import (
	_ "embed" // for the module
	"slices"
	"strings"

	"oidlab/codec/ber"
	"oidlab/codec/internal/asn1/module"
)

//go:embed modules/rfc4178.asn
var rfc4178Text string

const spnego = "1.3.6.1.5.5.2"

// gssMechanisms has the OIDs at or under which the mechanisms of GSS-API are.
var gssMechanisms = []string{
	spnego, "1.2.840.113554.1.2.2", "1.2.840.48018.1.2.2", "1.3.5.1.5.2", "1.3.6.1.5.2.5", "1.3.6.1.5.2.7",
	"1.3.6.1.4.1.311.2.2", "1.3.6.1.5.5.1",
}

var _ = register(func() *standard {
	return &standard{
		text:    rfc4178Text,
		modules: []string{"GSS-API", "SPNEGOASNOneSpec"},
		roots: []root{
			{name: "InitialContextToken", fewest: 3, starts: "60 06", arcs: gssMechanisms},
			{name: "NegotiationToken", fewest: 4, starts: "a0 30 a0 30 06, a1 30", fields: []condition{isNegotiation}},
			{name: "NegotiationToken2", fewest: 7, starts: "a0 30 a0 30 06", fields: []condition{hasNegHints}},
		},
		looseSlots: []slot{
			{"InitialContextToken.innerContextToken", "thisMech", "inner token"},
			{"NegTokenInit.mechToken", "", "token"},
			{"NegTokenInit2.mechToken", "", "token"},
			{"NegTokenResp.responseToken", "", "token"},
		},
		selections: []selection{
			{"inner token", spnego, "NegotiationToken"},
			{"inner token", spnego, "NegotiationToken2"},
			{"inner token", "", "KerberosV5Spec2.AP-REQ"},
			{"inner token", "", "KerberosV5Spec2.AP-REP"},
			{"inner token", "", "KerberosV5Spec2.KRB-ERROR"},
			{"inner token", "", "KerberosV5Spec2.AS-REQ"},
			{"inner token", "", "KerberosV5Spec2.AS-REP"},
			{"inner token", "", "KerberosV5Spec2.TGS-REQ"},
			{"inner token", "", "KerberosV5Spec2.TGS-REP"},
			{"inner token", "", "KerberosV5Spec2.KERB-TGT-REQUEST"},
			{"inner token", "", "KerberosV5Spec2.KERB-TGT-REPLY"},
			{"token", "", "InitialContextToken"},
			{"token", "", "NegotiationToken"},
			// DCE RPC sends these without the framing.
			{"token", "", "KerberosV5Spec2.AP-REQ"},
			{"token", "", "KerberosV5Spec2.AP-REP"},
			{"token", "", "KerberosV5Spec2.KRB-ERROR"},
		},
		shows:      map[string]show{"TokenOctets": showToken},
		unlabelled: []string{"TokenOctets"},
	}
})

func showToken(value *ber.Value, contents []byte, _ *module.Type) {
	if what := ber.ForeignToken(contents); what != "" {
		value.Note = what + ", which is not ASN.1"
	}
}

// isNegotiation asks for a known mechanism or token, since every field is optional. The last reply has neither:
// it is a state alone, or with the MIC of NTLM or Kerberos.
func isNegotiation(fields ber.Element) bool {
	const state, mic, stateSize = "\xa0\x03\x0a\x01", 0xa3, 5
	contents := string(fields.Contents()[:min(len(fields.Contents()), stateSize+1)])
	if strings.HasPrefix(contents, state) && len(contents) >= stateSize && contents[stateSize-1] <= 3 {
		if len(contents) == stateSize || contents[stateSize] == mic {
			return true
		}
	}
	field, ok := fields.FirstChild()
	for range 3 {
		if !ok {
			break
		}
		if value, isThere := field.FirstChild(); isThere && isOfAMechanism(value) {
			return true
		}
		field, ok = field.Next()
	}
	return false
}

// isOfAMechanism takes a known mechanism's OID, a list that starts with one, or a token.
func isOfAMechanism(e ber.Element) bool {
	first, opens := e.FirstChild()
	switch tag := e.Tag(); {
	case tag.Is(ber.TagOctetString):
		return ber.ForeignToken(e.Contents()) != "" || opens && first.Tag().Class == ber.Application
	case tag.Is(ber.TagSequence) && opens:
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
		if value, isThere := field.FirstChild(); isThere && field.Tag().Number == 3 {
			return value.Tag().Is(ber.TagSequence) && isNegotiation(fields)
		}
	}
	return false
}
