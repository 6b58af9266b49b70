// Command panics uses all that reads the function table: panics, recovery, stack growth and the collector.
package main

import (
	"fmt"
	"path"
	"reflect"
	"runtime"
	"slices"
)

type number struct{ n int }

func (n number) String() string { return fmt.Sprint(n.n) }

var (
	zero     int
	absent   *number
	stringer fmt.Stringer = absent
)

type reporter struct{ name string }

func (r reporter) report() {
	if recover() != nil {
		fmt.Println(r.name + ": recovered")
	}
}

// try recovers in a method value, and so through a wrapper.
func try(name string, fail func()) {
	report := reporter{name}.report
	defer report()
	fail()
}

// descend grows the stack, and collects while only frames hold the numbers. It returns whether they all lived.
func descend(depth int) bool {
	if depth == 0 {
		runtime.GC()
		return true
	}
	held := fmt.Sprint(number{depth})
	return descend(depth-1) && held == fmt.Sprint(depth)
}

func main() {
	try("index", func() { _ = []int{}[zero] })
	try("nil pointer", func() { zero = absent.n })
	try("nil receiver", func() { _ = stringer.String() })
	try("division", func() { zero = 1 / zero })
	try("assertion", func() { _ = stringer.(number) })
	try("iterator", func() {
		for n := range slices.Values([]int{1}) {
			panic(n)
		}
	})
	try("deep", func() {
		if descend(2000) {
			panic("all lived")
		}
	})
	try("reflect", func() {
		made := reflect.MakeFunc(reflect.TypeFor[func(*number)](), func([]reflect.Value) []reflect.Value {
			runtime.GC()
			panic("under a stub")
		})
		made.Interface().(func(*number))(&number{})
	})
	pc, file, _, _ := runtime.Caller(0)
	fmt.Println(runtime.FuncForPC(pc).Name(), path.Base(file))
}
