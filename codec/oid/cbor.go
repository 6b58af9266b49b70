package oid

import (
	"strings"

	"oidlab/codec/diag"
)

// The CBOR tags of RFC 9090.
const (
	CBORRelative   = 110
	CBORAbsolute   = 111
	CBOREnterprise = 112 // relative to 1.3.6.1.4.1
)

// enterprises is the contents octets of 1.3.6.1.4.1.
const enterprises = "\x2b\x06\x01\x04\x01"

// The CBOR major types (RFC 8949 3.1).
const (
	cborBytes = iota + 2
	cborText
	cborArray
	cborMap
	cborTag
)

// CBOR returns o under tag 111.
func (o OID) CBOR() []byte { return appendCBOR(CBORAbsolute, o.contents) }

// EnterpriseCBOR returns the shorter form under tag 112, which only OIDs from 1.3.6.1.4.1 down have.
func (o OID) EnterpriseCBOR() ([]byte, bool) {
	rest, ok := strings.CutPrefix(o.contents, enterprises)
	if !ok {
		return nil, false
	}
	return appendCBOR(CBOREnterprise, rest), true
}

// CBOR returns r under tag 110.
func (r Relative) CBOR() []byte { return appendCBOR(CBORRelative, r.contents) }

func appendCBOR(tag byte, contents string) []byte {
	out := []byte{0xd8, tag}
	switch n := len(contents); {
	case n < 24:
		out = append(out, 0x40|byte(n))
	case n < 1<<8:
		out = append(out, 0x58, byte(n))
	case n < 1<<16:
		out = append(out, 0x59, byte(n>>8), byte(n))
	default:
		out = append(out, 0x5a, 0, byte(n>>16), byte(n>>8), byte(n))
	}
	return append(out, contents...)
}

// Tagged is an identifier found in CBOR. Relative is set under tag 110, and OID otherwise.
type Tagged struct {
	Tag      int
	OID      OID
	Relative Relative
}

// FromCBORTag reads the byte string of one of the three tags.
func FromCBORTag(tag int, contents []byte) (found Tagged, err error) {
	found.Tag = tag
	switch {
	case tag == CBORAbsolute:
		found.OID, err = FromContents(contents)
	case tag == CBORRelative:
		found.Relative, err = RelativeFromContents(contents)
	case tag != CBOREnterprise:
		err = diag.Errorf("wrong-tag", "the CBOR tag is %d, but an OID's is 110, 111 or 112", tag)
	case len(contents) == 0:
		found.OID = OID{enterprises}
	default:
		if err = CheckContents(contents); err == nil {
			found.OID, err = Relative{string(contents)}.Resolve(OID{enterprises})
		}
	}
	return found, err
}

// DecodeCBOR reads one CBOR item under tag 110, 111 or 112. A tagged byte string
// gives one identifier. A tagged array or map gives those of its members or keys (RFC 9090 4).
func DecodeCBOR(data []byte) ([]Tagged, error) {
	r := cborReader{data: data}
	if major, tag, _, err := r.head(); err != nil {
		return nil, err
	} else if major != cborTag || tag < CBORRelative || tag > CBOREnterprise {
		return nil, diag.BytesErrorf("wrong-tag", 0, r.offset, "the CBOR item does not have tag 110, 111 or 112")
	}
	r.offset = 0
	if err := r.item(0, 0); err != nil {
		return nil, err
	}
	if extra := len(data) - r.offset; extra > 0 {
		return nil, diag.BytesErrorf("trailing-bytes", r.offset, extra, "%s after the CBOR item", diag.Count(extra, "trailing byte"))
	}
	if r.found == nil {
		return nil, diag.BytesErrorf("empty", 0, len(data), "the CBOR tag holds no byte string")
	}
	return r.found, nil
}

type cborReader struct {
	data   []byte
	offset int
	found  []Tagged
}

func (r *cborReader) take(n uint64) ([]byte, error) {
	if n > uint64(len(r.data)-r.offset) {
		return nil, diag.BytesErrorf("wrong-length", r.offset, len(r.data)-r.offset, "the input ends inside a CBOR item")
	}
	r.offset += int(n)
	return r.data[r.offset-int(n) : r.offset], nil
}

// head reads the initial byte of an item and its argument (RFC 8949 3).
func (r *cborReader) head() (major byte, argument uint64, indefinite bool, err error) {
	first, err := r.take(1)
	if err != nil {
		return 0, 0, false, err
	}
	major, info := first[0]>>5, first[0]&0x1f
	switch {
	case info < 24:
		return major, uint64(info), false, nil
	case info == 31 && major >= cborBytes && major <= cborMap:
		return major, 0, true, nil
	case info > 27:
		return 0, 0, false, diag.BytesErrorf("bad-cbor", r.offset-1, 1, "%02X cannot start a CBOR item", first[0])
	}
	rest, err := r.take(1 << (info - 24))
	for _, b := range rest {
		argument = argument<<8 | uint64(b)
	}
	return major, argument, false, err
}

// acceptBreak consumes the byte that ends an item of indefinite length.
func (r *cborReader) acceptBreak() bool {
	if r.offset < len(r.data) && r.data[r.offset] == 0xff {
		r.offset++
		return true
	}
	return false
}

// item reads one item. tag is the OID tag that applies to it, or 0.
func (r *cborReader) item(tag, depth int) error {
	if depth > diag.MaxDepth {
		return diag.BytesErrorf(diag.CodeLimit, r.offset, 0, "the CBOR is nested deeper than the limit of 256")
	}
	major, argument, indefinite, err := r.head()
	if err != nil {
		return err
	}
	switch major {
	case cborTag:
		if argument < CBORRelative || argument > CBOREnterprise {
			argument = 0
		}
		return r.item(int(argument), depth+1)
	case cborBytes, cborText:
		start := r.offset
		contents, err := r.stringContents(major, argument, indefinite)
		if err != nil || major == cborText || tag == 0 {
			return err
		}
		if err := diag.CheckItems(len(r.found)+1, "OIDs"); err != nil {
			return err
		}
		found, err := FromCBORTag(tag, contents)
		r.found = append(r.found, found)
		return diag.Shift(err, start)
	case cborArray, cborMap:
		for n := uint64(0); err == nil && (n < argument || indefinite && !r.acceptBreak()); n++ {
			if err = r.item(tag, depth+1); err == nil && major == cborMap {
				err = r.item(0, depth+1)
			}
		}
	}
	return err
}

func (r *cborReader) stringContents(major byte, length uint64, indefinite bool) ([]byte, error) {
	if !indefinite {
		return r.take(length)
	}
	var joined []byte
	for !r.acceptBreak() {
		chunkMajor, length, nested, err := r.head()
		if err != nil {
			return nil, err
		}
		if chunkMajor != major || nested {
			return nil, diag.BytesErrorf("bad-cbor", r.offset-1, 1, "a chunk of a CBOR string must be a definite string of the same type")
		}
		chunk, err := r.take(length)
		if err != nil {
			return nil, err
		}
		joined = append(joined, chunk...)
	}
	return joined, nil
}
