package ber

import (
	"strings"

	"oidlab/codec/internal/text/scan"
)

// A GSS-API token (RFC 2743 3.1) is [APPLICATION 0] around the OID of a mechanism and that mechanism's own bytes,
// which need not be ASN.1. Those bytes are indexed as one "bare" element: one with no identifier or length.
// This applies only to the mechanisms listed here, so that bad bytes in another [APPLICATION 0] stay an error.

const gssTokenIdentifier = 0x60

// TokenIDLen is the size of the ID with which a Kerberos token starts (RFC 4121 4.1).
//
// Deprecated: This is internal to oidlab. Use [Element.FirstChild] to reach the message after the ID.
const TokenIDLen = 2

// bareTag is the tag of a bare element. No ASN.1 type has it, so only an open type (ANY) matches it.
var bareTag = Tag{Number: HugeNumber}

// mechanismsWithIDs lists the mechanisms whose bytes start with a token ID, as prefixes of their OIDs' contents.
var mechanismsWithIDs = [...]string{
	"\x2a\x86\x48\x86\xf7\x12\x01\x02\x02", // 1.2.840.113554.1.2.2: Kerberos, with user-to-user under it
	"\x2a\x86\x48\x82\xf7\x12\x01\x02\x02", // 1.2.840.48018.1.2.2: the same, as Windows 2000 cut it to 16 bits
	"\x2b\x05\x01\x05\x02",                 // 1.3.5.1.5.2: Kerberos before RFC 1964
	"\x2b\x06\x01\x05\x02\x05",             // 1.3.6.1.5.2.5: IAKERB
	"\x2b\x06\x01\x05\x02\x07",             // 1.3.6.1.5.2.7: PKU2U
}

// microsoftMechanisms is 1.3.6.1.4.1.311.2.2, above NTLM and NEGOEX.
const microsoftMechanisms = "\x2b\x06\x01\x04\x01\x82\x37\x02\x02"

type tokenID struct {
	octets, name string
	// hasChildren is set if ASN.1 elements follow the ID.
	hasChildren bool
}

var tokenIDs = [...]tokenID{
	{"\x01\x00", "KRB_AP_REQ", true},
	{"\x02\x00", "KRB_AP_REP", true},
	{"\x03\x00", "KRB_ERROR", true},
	{"\x04\x00", "KRB_TGT_REQ", true},
	{"\x04\x01", "KRB_TGT_REP", true},
	{"\x05\x00", "KRB_AS_REQ", true},
	{"\x06\x00", "KRB_AS_REP", true},
	{"\x05\x01", "IAKERB_PROXY", true},
	{"\x01\x01", "MIC", false},
	{"\x02\x01", "Wrap", false},
	{"\x01\x02", "context deletion", false},
	{"\x04\x04", "MIC", false},
	{"\x05\x04", "Wrap", false},
}

// tokenIDOf returns the ID that inner starts with, or the zero tokenID.
func tokenIDOf(inner []byte) tokenID {
	for _, id := range &tokenIDs {
		if strings.HasPrefix(scan.String(inner), id.octets) {
			return id
		}
	}
	return tokenID{}
}

// ForeignToken describes an NTLM or NEGOEX message by its signature, or returns "".
//
// Deprecated: This is internal to oidlab. Use [Element.Value], whose note names the message.
func ForeignToken(data []byte) string {
	text := scan.String(data)
	message, isNTLM := strings.CutPrefix(text, "NTLMSSP\x00")
	switch {
	case strings.HasPrefix(text, "NEGOEXTS"):
		return "a NEGOEX message"
	case !isNTLM:
		return ""
	case message == "" || message[0] < 1 || message[0] > 3:
		return "an NTLM message"
	}
	return "an NTLM " + [...]string{1: "NEGOTIATE", 2: "CHALLENGE", 3: "AUTHENTICATE"}[message[0]] + " message"
}

// BareStart returns the offset of the mechanism's own bytes in the contents of an [APPLICATION 0],
// or 0 if it is not a GSS-API token of a known mechanism.
//
// Deprecated: This is internal to oidlab. Use [Parse] and [Element.Bare].
func BareStart(contents []byte) int {
	const header = 2
	if len(contents) < header || contents[0] != TagOID || contents[1] >= 0x80 {
		return 0
	}
	start := header + int(contents[1])
	if start >= len(contents) {
		return 0
	}
	mechanism, inner := scan.String(contents[header:start]), contents[start:]
	for _, known := range &mechanismsWithIDs {
		if strings.HasPrefix(mechanism, known) && tokenIDOf(inner).name != "" {
			return start
		}
	}
	if strings.HasPrefix(mechanism, microsoftMechanisms) && ForeignToken(inner) != "" {
		return start
	}
	return 0
}

// parseGSSToken indexes data[start:end] and returns true if it is the contents of a token of a known mechanism.
func (p *parser) parseGSSToken(start, end int, f frame) bool {
	at := start + BareStart(p.data[start:end])
	if at == start {
		return false
	}
	p.parseChildren(start, at, f)
	if p.stopped || p.count == p.capacity && !p.newPage(at) {
		return true
	}
	index := p.count
	p.count++
	n, warnings := p.node(index), p.warnings
	*n = node{offset: uint32(at), length: uint32(end - at), parent: f.parent, depth: uint8(f.depth)}
	n.flags = f.flags | f.container&incomplete
	if tokenIDOf(p.data[at:end]).hasChildren {
		f.parent, f.depth = int32(index), f.depth+1
		p.parseChildren(at+TokenIDLen, end, f)
	}
	if p.warnings != warnings {
		n.flags |= needsRepair
	}
	return true
}

// Bare reports whether e is the mechanism's own bytes in a GSS-API token (RFC 2743 3.1), which have no tag
// or length. For Kerberos, the child of e is the message after the two-byte token ID.
func (e Element) Bare() bool { return e.node.headerLen == 0 && !e.Unreadable() }

// bareValue formats a bare element as hex. If it has children, that is only the token ID.
func (e Element) bareValue(limit int) Value {
	id, value := tokenIDOf(e.Raw()), e.ValueAs(TagOctetString, limit)
	if id.hasChildren {
		value = Value{Text: hexText(e.Raw()[:TokenIDLen])}
	}
	value.Note = ForeignToken(e.Raw())
	if id.name != "" {
		value.Note = "token ID " + hexText(e.Raw()[:TokenIDLen]) + ": " + id.name
	}
	return value
}

func (e Element) explainBare() []Part {
	id, size := tokenIDOf(e.Raw()), len(e.Raw())
	rest := Part{"contents", e.Offset(), size, "the GSS-API mechanism's own bytes, which are not ASN.1"}
	if id.name == "" {
		return []Part{rest}
	}
	parts := []Part{{"contents", e.Offset(), TokenIDLen, "the token ID, which has no tag or length: " + id.name}}
	rest.Offset, rest.Length = rest.Offset+TokenIDLen, size-TokenIDLen
	if id.hasChildren {
		rest.Meaning = "the elements inside"
	}
	if rest.Length > 0 {
		parts = append(parts, rest)
	}
	return parts
}
