package codec_test

import (
	"fmt"

	"oidlab/codec"
)

func Example() {
	c := codec.Convert("06 01 2A", codec.Options{})
	fmt.Println(c.OID, "as", c.ReadAs)
	contents := codec.Convert("06 01 2A", codec.Options{As: "contents"})
	fmt.Println(contents.OID, "as", contents.ReadAs)
	// Output:
	// 1.2 as an encoded OID in hex
	// 0.6.1.42 as an OID's contents octets in hex
}

func ExampleInspect() {
	d := codec.Inspect([]byte{0x30, 5, 6, 3, 0x2b, 0x65, 0x70}, codec.Options{Structure: "PKIX1Explicit88.AlgorithmIdentifier"})
	n := d.Node(1, 64)
	fmt.Println(d.Verdict, n.Field, n.Label.Value.Text)
	// Output: der algorithm 1.3.101.112
}
