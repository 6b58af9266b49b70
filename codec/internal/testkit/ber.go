package testkit

import (
	"math/rand/v2"
	"slices"
)

// Wrap writes an element with a one-byte tag and a DER length.
func Wrap(identifier byte, contents ...[]byte) []byte {
	body := slices.Concat(contents...)
	length := []byte{byte(len(body))}
	if len(body) >= 0x80 {
		length = nil
		for n := len(body); n > 0; n >>= 8 {
			length = append([]byte{byte(n)}, length...)
		}
		length = append([]byte{0x80 | byte(len(length))}, length...)
	}
	return slices.Concat([]byte{identifier}, length, body)
}

// Nest wraps core in an element as many times as levels says.
func Nest(identifier byte, levels int, core []byte) []byte {
	for range levels {
		core = Wrap(identifier, core)
	}
	return core
}

// leaves are valid BER of every kind, much of it not DER.
var leaves = [][]byte{
	Hex("010101"), Hex("0101ff"), Hex("020105"), Hex("0202ff7f"), Hex("02810100"), Hex("0302047f"), Hex("030100"), Hex("0500"),
	Hex("0603550403"), Hex("0d04c27b0302"), Hex("0903a4fe0c"), Hex("0900"), Hex("090140"), Wrap(9, []byte("\x02 -01,50")),
	Hex("0a0102"), Hex("0c03e282ac"), Hex("1e040041202e"), Hex("1c040001f697"), Hex("1401ef"), Hex("9f810101aa"), Hex("bf1f00"),
	Hex("2c80 0401e2 040282ac 0000"), Hex("2308 030200aa 030204f1"), Hex("3306 130141 130142"), Hex("0404 02810105"),
	Wrap(0x17, []byte("9105061645-0700")), Wrap(0x18, []byte("2024022923,5+14")), Wrap(0x16, []byte("a\"\\\n#")),
}

// RandomBER returns one valid BER element that has a DER form.
func RandomBER(random *rand.Rand, depth int) []byte {
	if depth == 0 || random.IntN(4) == 0 {
		if random.IntN(8) == 0 {
			return Wrap(4, RandomBytes(random, random.IntN(200)))
		}
		return leaves[random.IntN(len(leaves))]
	}
	var children []byte
	for range random.IntN(5) {
		children = append(children, RandomBER(random, depth-1)...)
	}
	identifier := []byte{0x30, 0x31, 0x31, 0xa0, 0x61, 0x04}[random.IntN(6)]
	if identifier != 0x04 && random.IntN(4) == 0 {
		return slices.Concat([]byte{identifier, 0x80}, children, []byte{0, 0})
	}
	return Wrap(identifier, children)
}

// Damage returns data with a byte changed, or cut short.
func Damage(random *rand.Rand, data []byte) []byte {
	at := random.IntN(len(data))
	if random.IntN(3) == 0 {
		return data[:at]
	}
	damaged := slices.Clone(data)
	damaged[at] = []byte{0, 0x80, 0x1f, 0xff, 0x81, byte(random.Uint32())}[random.IntN(6)]
	return damaged
}
