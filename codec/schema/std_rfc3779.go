package schema

import (
	_ "embed" // for the module
	"strconv"

	"oidlab/codec/ber"
	"oidlab/codec/internal/asn1/typed"
)

//go:embed modules/rfc3779.asn
var rfc3779Text string

var _ = register(func() *standard {
	return &standard{
		text:        rfc3779Text,
		modules:     []string{"IPAddrAndASCertExtn"},
		standsInFor: []string{"IPAddrAndASCertExtn"},
		selections: []selection{
			{"extension", "1.3.6.1.5.5.7.1.7", "IPAddrBlocks"},
			{"extension", "1.3.6.1.5.5.7.1.8", "ASIdentifiers"},
			{"extension", "1.3.6.1.5.5.7.1.28", "IPAddrBlocks"}, // RFC 8360
			{"extension", "1.3.6.1.5.5.7.1.29", "ASIdentifiers"},
		},
	}
})

const addressFamilyField = "addressFamily"

// addressFamily reads an AFI with an optional SAFI. size is that of an address, or 0 if the family is unknown.
func addressFamily(contents []byte) (name string, size int) {
	switch {
	case len(contents) < 2 || len(contents) > 3 || contents[0] != 0:
		return "", 0
	case contents[1] == 1:
		name, size = "IPv4", 4
	case contents[1] == 2:
		name, size = "IPv6", 16
	default:
		return "", 0
	}
	if len(contents) == 3 {
		name += " SAFI " + strconv.Itoa(int(contents[2]))
	}
	return name, size
}

// familyAround returns the addressFamily that starts a SEQUENCE around n, here or in a ROA, or nil.
func familyAround(n *typed.Node) []byte {
	for ; n != nil; n = n.Parent {
		if fields := n.Type.Fields; len(fields) > 0 && fields[0].Name == addressFamilyField {
			if first, ok := n.FirstChild(); ok && first.Tag() == (ber.Tag{Number: ber.TagOctetString}) {
				return first.Contents()
			}
			break
		}
	}
	return nil
}

// noteResource notes an address family, a prefix, or an end of a range. It goes by names, so that it holds in any
// module that has an IPAddress under an addressFamily.
func noteResource(value *ber.Value, n *typed.Node) {
	contents, field := n.Contents(), ""
	if n.Field != nil {
		field = n.Field.Name
	}
	if field == addressFamilyField && n.Type.Universal == ber.TagOctetString {
		if name, size := addressFamily(contents); size > 0 {
			value.Note = name
		}
	}
	if n.Type.Universal != ber.TagBitString || !isCalled(n.Type, "IPAddress") && field != "address" {
		return
	}
	_, size := addressFamily(familyAround(n))
	if size == 0 || len(contents) == 0 || contents[0] > 7 || len(contents) == 1 && contents[0] != 0 {
		return
	}
	if len(contents)-1 > size {
		value.Note += ", too long for its address family"
		return
	}
	length := 8*(len(contents)-1) - int(contents[0])
	address := make([]byte, size)
	copy(address, contents[1:])
	for i := length; i < 8*size; i++ {
		address[i/8] &^= 0x80 >> (i % 8)
		if field == "max" { // Section 2.1.2: it is written without its last ones.
			address[i/8] |= 0x80 >> (i % 8)
		}
	}
	value.Note = addressText(address)
	if field != "min" && field != "max" {
		value.Note += "/" + strconv.Itoa(length)
	}
}
