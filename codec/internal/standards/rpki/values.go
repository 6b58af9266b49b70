package rpki

import (
	"strconv"

	"oidlab/codec/ber"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/asn1/typed"
	"oidlab/codec/internal/standards/format"
	"oidlab/codec/internal/standards/spec"
	"oidlab/codec/internal/text/ipaddr"
)

// valueRules apply in any module that has addresses under an addressFamily, as RFC 3779 and a ROA do.
func valueRules() []spec.ValueRule {
	return []spec.ValueRule{
		{Universal: ber.TagOctetString, Formatter: familyFormatter},
		{Universal: ber.TagBitString, Formatter: addressFormatter},
	}
}

const familyField = "addressFamily"

func familyFormatter(n *typed.Node) format.Func {
	if n.Field == nil || n.Field.Name != familyField {
		return nil
	}
	return func(value *ber.Value, contents []byte, _ *module.Type) {
		if name, size := parseFamily(contents); size > 0 {
			value.Note = name
		}
	}
}

// parseFamily reads an AFI with an optional SAFI. size is that of an address, or 0 if the family is unknown.
func parseFamily(contents []byte) (name string, size int) {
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

// enclosingFamily returns the contents of the addressFamily that starts a SEQUENCE around n, or nil.
func enclosingFamily(n *typed.Node) []byte {
	for ; n != nil; n = n.Parent {
		if fields := n.Type.Fields; len(fields) > 0 && fields[0].Name == familyField {
			if first, ok := n.FirstChild(); ok && first.Tag() == (ber.Tag{Number: ber.TagOctetString}) {
				return first.Contents()
			}
			break
		}
	}
	return nil
}

// addressFormatter notes a prefix, as in "192.0.2.0/24", or an end of a range.
func addressFormatter(n *typed.Node) format.Func {
	field := ""
	if n.Field != nil {
		field = n.Field.Name
	}
	if field != "address" && !spec.IsNamed(n.Type, "IPAddress") {
		return nil
	}
	_, size := parseFamily(enclosingFamily(n))
	if size == 0 {
		return nil
	}
	return func(value *ber.Value, contents []byte, _ *module.Type) { noteAddress(value, contents, size, field) }
}

// noteAddress pads the bits in contents to an address of size octets.
func noteAddress(value *ber.Value, contents []byte, size int, field string) {
	if len(contents) == 0 || contents[0] > 7 || len(contents) == 1 && contents[0] != 0 {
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
		if field == "max" { // RFC 3779 2.1.2: the end of a range is written without its trailing ones.
			address[i/8] |= 0x80 >> (i % 8)
		}
	}
	value.Note = ipaddr.Format(address)
	if field != "min" && field != "max" {
		value.Note += "/" + strconv.Itoa(length)
	}
}
