package oid_test

import (
	"fmt"

	"oidlab/codec/oid"
)

func Example() {
	md5 := oid.MustParse("1.2.840.113549.2.5")
	fmt.Printf("% X\n", md5.DER())
	_, err := oid.Parse("1.40.1")
	fmt.Println(err)
	// Output:
	// 06 08 2A 86 48 86 F7 0D 02 05
	// the second arc is 40, but under root 1 it must be 0 to 39 (at offset 2)
}

func ExampleOID_Explain() {
	for _, step := range oid.MustParse("2.999.113549").Explain().Steps {
		fmt.Printf("%v at %d: %s: % X\n", step.Arcs, step.Offset, step.Arithmetic, step.Groups)
	}
	// Output:
	// [2 999] at 2: 40×2 + 999 = 1079 = 8×128 + 55: 88 37
	// [113549] at 4: 6×128² + 119×128 + 13: 86 F7 0D
}
