package oid

import (
	"encoding/base64"
	"encoding/hex"
	"fmt"
	"strings"

	"oidlab/codec/internal/asn1/oidrules"
	"oidlab/codec/internal/text/scan"
)

// Notation is one way to write an identifier.
type Notation struct {
	ID    string // stable, such as "urn"
	Label string // for people
	Group string // "text", "bytes" or "code"
	Text  string
}

// Value returns ASN.1 value notation. names holds the identifiers of the first
// arcs; one that is empty, or that ASN.1 would not accept, is left out.
func (o OID) Value(names ...string) string { return valueNotation(o.String(), names) }

// Value returns ASN.1 value notation.
func (r Relative) Value() string { return valueNotation(r.String(), nil) }

func valueNotation(dotted string, names []string) string {
	arcs := strings.Split(dotted, ".")
	for i, name := range names[:min(len(names), len(arcs))] {
		if isIdentifier(name) {
			arcs[i] = name + "(" + arcs[i] + ")"
		}
	}
	return "{ " + strings.Join(arcs, " ") + " }"
}

type notationList []Notation

func (l *notationList) add(group, id, label, text string) {
	*l = append(*l, Notation{ID: id, Label: label, Group: group, Text: text})
}

// Notations writes o in every notation that applies. names is as for Value, and defaults to the top arcs.
func (o OID) Notations(names ...string) []Notation {
	if o.IsZero() {
		return nil
	}
	dotted := o.String()
	if names == nil {
		root, _ := oidrules.TopArc(dotted[:1])
		second, _ := oidrules.TopArc(dotted[:scan.Find(dotted, 2, ".")])
		names = []string{root, second}
	}
	var list notationList
	list.add("text", "dotted", "Dotted", dotted)
	list.add("text", "asn1", "ASN.1", o.Value(names...))
	list.add("text", "urn", "URN", o.URN())
	list.add("text", "iri", "OID-IRI", o.IRI())
	if uuid, ok := o.UUID(); ok {
		list.add("text", "uuid", "UUID", uuid)
	}
	list.addEncodings(o.DER(), o.Contents())
	list.add("bytes", "cbor", "CBOR tag 111", spacedHex(o.CBOR()))
	if short, ok := o.EnterpriseCBOR(); ok {
		list.add("bytes", "cbor-112", "CBOR tag 112", spacedHex(short))
	}
	list.addLiterals(o.DER())
	return list
}

// Notations writes r in every notation that applies.
func (r Relative) Notations() []Notation {
	var list notationList
	list.add("text", "dotted", "Dotted", r.String())
	list.add("text", "asn1", "ASN.1", r.Value())
	list.addEncodings(r.DER(), r.Contents())
	list.add("bytes", "cbor", "CBOR tag 110", spacedHex(r.CBOR()))
	list.addLiterals(r.DER())
	return list
}

func spacedHex(data []byte) string { return fmt.Sprintf("% X", data) }

func (l *notationList) addEncodings(der, contents []byte) {
	l.add("bytes", "der", "DER", spacedHex(der))
	l.add("bytes", "contents", "Contents octets", spacedHex(contents))
	l.add("bytes", "hex", "Plain hex", hex.EncodeToString(der))
	l.add("bytes", "hex-0x", "0x items", hexItems(der, "0x", "0x", ", "))
	l.add("bytes", "hex-escaped", `\x items`, hexItems(der, `\x`, `\x`, ""))
	l.add("bytes", "base64", "Base64", base64.StdEncoding.EncodeToString(der))
}

func (l *notationList) addLiterals(der []byte) {
	items := hexItems(der, "0x", "0x", ", ")
	l.add("code", "c", "C", "static const unsigned char oid[] = { "+items+" };")
	l.add("code", "go", "Go", "[]byte{"+items+"}")
	l.add("code", "rust", "Rust", "&["+items+"]")
	l.add("code", "python", "Python", `b"`+hexItems(der, `\x`, `\x`, "")+`"`)
	l.add("code", "java", "Java", "new byte[] { "+hexItems(der, "0x", "(byte) 0x", ", ")+" }")
	l.add("code", "csharp", "C#", "new byte[] { "+items+" }")
}

// hexItems writes each byte in hex after a prefix. Bytes from 80 up get highPrefix, since Java needs a cast for them.
func hexItems(data []byte, prefix, highPrefix, separator string) string {
	var out []byte
	for i, b := range data {
		if i > 0 {
			out = append(out, separator...)
		}
		if b < 0x80 {
			out = append(out, prefix...)
		} else {
			out = append(out, highPrefix...)
		}
		out = hex.AppendEncode(out, data[i:i+1])
	}
	return string(out)
}

// isIdentifier reports whether name is an identifier of ASN.1 (X.680 12.3).
func isIdentifier(name string) bool {
	return name != "" && name[0] >= 'a' && oidrules.NameEnd(name, 0) == len(name) &&
		!strings.HasSuffix(name, "-") && !strings.Contains(name, "_")
}
