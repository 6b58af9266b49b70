// Package dn converts X.501 distinguished names, such as the subject of a
// certificate, between text and DER.
//
// [Encode] turns an RFC 4514 string ("CN=example.com,C=US") or OpenSSL's form
// ("/C=US/CN=example.com") into DER, and [Decode] turns DER into the RFC 4514
// string. To work with the attributes, get a [Name] from [Parse] or [FromElement].
// Errors are of type *diag.Error.
package dn

import (
	"slices"

	"oidlab/codec/ber"
	"oidlab/codec/oid"
)

// Name is a sequence of relative distinguished names in their encoded order, which RFC 4514 reverses.
type Name []RDN

// RDN is a set of one or more attributes.
type RDN []Attribute

// Attribute is a type and its value.
type Attribute struct {
	Type oid.OID
	// Value is the text. It is ignored when Encoded is set.
	Value string
	// Encoded is the value as a whole BER element, for one that is not text.
	Encoded []byte
}

// Options configure Parse and Encode. The zero value is the default.
type Options struct {
	// UTF8 writes UTF8String where PrintableString would fit too.
	UTF8 bool
	// EncodedOrder takes the RDNs of a comma-separated name in the order written, as "openssl x509 -text" prints them.
	EncodedOrder bool
	// Lookup resolves attribute names beyond the built-in ones. It may be nil.
	Lookup oid.Lookup
}

// Encode returns the DER of a name given as text.
func Encode(text string, options Options) ([]byte, error) {
	name, err := Parse(text, options)
	if err != nil {
		return nil, err
	}
	return name.DER(options)
}

// DER encodes n. Values are PrintableString where they fit and otherwise
// UTF8String, except that ASCII e-mail addresses and domain components are IA5String.
func (n Name) DER(options Options) ([]byte, error) {
	var b ber.Builder
	b.AddSequence(func(b *ber.Builder) {
		for _, rdn := range n {
			b.AddSetOf(func(b *ber.Builder) {
				for i := range rdn {
					b.AddSequence(func(b *ber.Builder) { rdn[i].add(b, options) })
				}
			})
		}
	})
	return b.Bytes()
}

func (a *Attribute) add(b *ber.Builder, options Options) {
	b.AddOID(a.Type)
	if a.Encoded != nil {
		b.AddEncoded(a.Encoded)
	} else {
		b.AddString(stringType(a.Type, a.Value, options.UTF8), a.Value)
	}
}

func (n Name) reversed() Name {
	reversed := slices.Clone(n)
	slices.Reverse(reversed)
	return reversed
}
