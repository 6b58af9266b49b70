package ber

import (
	"cmp"
	"math"
	"math/big"
	"time"
	"unicode/utf8"

	"oidlab/codec/diag"
	"oidlab/codec/internal/text/radix"
	"oidlab/codec/oid"
)

// Builder writes DER from Go values. The zero Builder is ready to use. The
// first error is kept and returned by Bytes, so calls need no checks.
type Builder struct {
	w   Writer
	err error
}

// Bytes returns all that has been added.
func (b *Builder) Bytes() ([]byte, error) {
	if b.err != nil {
		return nil, b.err
	}
	return b.w.Bytes(), nil
}

func (b *Builder) fail(err error) { b.err = cmp.Or(b.err, err) }

// Add writes an element with any tag and the given contents octets, which it does not check.
func (b *Builder) Add(tag Tag, contents []byte) {
	b.w.body = append(oid.AppendLength(tag.Append(b.w.body), len(contents)), contents...)
}

// AddEncoded writes whole elements that are already encoded, in DER or in BER that has a DER form.
func (b *Builder) AddEncoded(elements []byte) {
	der, err := Parse(elements).ToDER()
	b.fail(err)
	b.w.Append(der...)
}

// AddBoolean writes a BOOLEAN.
func (b *Builder) AddBoolean(value bool) {
	contents := []byte{0}
	if value {
		contents[0] = 0xff
	}
	b.Add(UniversalTag(TagBoolean), contents)
}

// AddInt writes an INTEGER.
func (b *Builder) AddInt(value int64) { b.AddBigInt(big.NewInt(value)) }

// AddEnumerated writes an ENUMERATED.
func (b *Builder) AddEnumerated(value int64) {
	b.Add(UniversalTag(TagEnumerated), bigIntContents(big.NewInt(value)))
}

// AddBigInt writes an INTEGER of any size.
func (b *Builder) AddBigInt(value *big.Int) {
	b.Add(UniversalTag(TagInteger), bigIntContents(value))
}

func bigIntContents(n *big.Int) []byte { return IntegerContents(n.Bytes(), n.Sign() < 0) }

// IntegerContents returns the contents octets of the INTEGER with this big-endian magnitude and sign.
//
// Deprecated: This is internal to oidlab. Use [Builder.AddBigInt].
func IntegerContents(magnitude []byte, negative bool) []byte {
	contents := append([]byte{0}, magnitude...)
	if negative {
		radix.Negate(contents)
	}
	return radix.Unpad(contents)
}

// AddBitString writes the first size bits of data as a BIT STRING.
func (b *Builder) AddBitString(data []byte, size int) {
	if size < 0 || size > 8*len(data) {
		b.fail(diag.Errorf("bad-argument", "%s cannot give %d bits", diag.Count(len(data), "byte"), size))
		return
	}
	tag := UniversalTag(TagBitString)
	contents, _ := canonicalContents(tag, append([]byte{byte(-size & 7)}, data[:(size+7)/8]...))
	b.Add(tag, contents)
}

// AddOctetString writes an OCTET STRING.
func (b *Builder) AddOctetString(data []byte) { b.Add(UniversalTag(TagOctetString), data) }

// AddNull writes a NULL.
func (b *Builder) AddNull() { b.Add(UniversalTag(TagNull), nil) }

// AddOID writes an OBJECT IDENTIFIER.
func (b *Builder) AddOID(o oid.OID) {
	b.fail(oid.CheckContents(o.Contents()))
	b.w.body = o.AppendDER(b.w.body)
}

// AddRelativeOID writes a RELATIVE-OID.
func (b *Builder) AddRelativeOID(r oid.Relative) {
	b.fail(oid.CheckContents(r.Contents()))
	b.w.body = r.AppendDER(b.w.body)
}

// AddReal writes a REAL in base 2.
func (b *Builder) AddReal(value float64) {
	var contents []byte
	switch {
	case math.IsInf(value, 1):
		contents = []byte{0x40}
	case math.IsInf(value, -1):
		contents = []byte{0x41}
	case math.IsNaN(value):
		contents = []byte{0x42}
	case value == 0 && math.Signbit(value):
		contents = []byte{0x43}
	case value != 0:
		fraction, exponent := math.Frexp(math.Abs(value))
		mantissa := big.NewInt(int64(math.Ldexp(fraction, 53)))
		contents = newBinaryReal(value < 0, mantissa, big.NewInt(int64(exponent-53))).der
	}
	b.Add(UniversalTag(TagReal), contents)
}

// Fits reports whether the character string type with this number can hold text.
func Fits(number uint64, text string) bool {
	_, ok := encodeText(number, text)
	return ok
}

// AddString writes a character string, such as TagUTF8String or TagBMPString.
// The types that switch character sets by escapes, T61String among them, take ASCII only.
func (b *Builder) AddString(number uint64, text string) {
	contents, ok := encodeText(number, text)
	if !ok {
		b.fail(diag.Errorf("alphabet", "%s cannot hold %q", UniversalTag(number).String(), diag.Excerpt(text)))
	}
	b.Add(UniversalTag(number), contents)
}

func encodeText(number uint64, text string) (contents []byte, ok bool) {
	if !inSet(characterStrings&^(1<<TagUTCTime|1<<TagGeneralizedTime), number) || !utf8.ValidString(text) {
		return nil, false
	}
	if number == TagUTF8String {
		return []byte(text), true
	}
	width := characterWidth(number)
	for _, r := range text {
		if width == 1 && r >= utf8.RuneSelf || width == 2 && r > 0xffff {
			return nil, false
		}
		for shift := 8 * (width - 1); shift >= 0; shift -= 8 {
			contents = append(contents, byte(r>>shift))
		}
	}
	broken, _, _ := findBadCharacter(uint8(number), contents)
	return contents, broken == nil
}

// AddUTCTime writes a UTCTime, to the second. The year must be 1950 to 2049.
func (b *Builder) AddUTCTime(t time.Time) {
	b.addTime(TagUTCTime, t.UTC(), "060102150405Z", 1950, 2049)
}

// AddGeneralizedTime writes a GeneralizedTime, with a fraction if t has one.
func (b *Builder) AddGeneralizedTime(t time.Time) {
	b.addTime(TagGeneralizedTime, t.UTC(), "20060102150405.999999999Z", 0, 9999)
}

func (b *Builder) addTime(number uint64, t time.Time, layout string, firstYear, lastYear int) {
	if t.Year() < firstYear || t.Year() > lastYear {
		b.fail(diag.Errorf("bad-time", "a %s holds the years %d to %d, not %d", UniversalName(number), firstYear, lastYear, t.Year()))
	}
	b.Add(UniversalTag(number), t.AppendFormat(nil, layout))
}

// AddNested writes an element whose contents are what fill adds: an explicit
// tag, an implicitly tagged SEQUENCE, or an OCTET STRING that holds DER.
func (b *Builder) AddNested(tag Tag, fill func(*Builder)) {
	b.w.body = tag.Append(b.w.body)
	b.w.Open()
	fill(b)
	b.w.Close()
}

// AddSequence writes a SEQUENCE or SEQUENCE OF.
func (b *Builder) AddSequence(fill func(*Builder)) { b.AddNested(UniversalTag(TagSequence), fill) }

// AddSet writes a SET, with its members sorted by tag.
func (b *Builder) AddSet(fill func(*Builder)) { b.addSorted(fill, SortSet) }

// AddSetOf writes a SET OF, with its members sorted by encoding.
func (b *Builder) AddSetOf(fill func(*Builder)) { b.addSorted(fill, SortSetOf) }

func (b *Builder) addSorted(fill func(*Builder), sort func(contents []byte)) {
	var inner Builder
	fill(&inner)
	encoded, err := inner.Bytes()
	b.fail(err)
	sort(encoded)
	b.Add(UniversalTag(TagSet), encoded)
}

// EncodeOIDList writes a SEQUENCE OF OBJECT IDENTIFIER, as in Extended Key Usage.
func EncodeOIDList(oids []oid.OID) ([]byte, error) {
	var b Builder
	b.AddSequence(func(b *Builder) {
		for _, o := range oids {
			b.AddOID(o)
		}
	})
	return b.Bytes()
}
