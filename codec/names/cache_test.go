package names_test

import (
	"testing"

	"oidlab/codec/names"
	"oidlab/codec/oid"
)

func TestCachesFollowEachLoad(t *testing.T) {
	var registry names.Registry
	for _, step := range []struct{ arc, syntax string }{{"1", "INTEGER"}, {"1", "IpAddress"}, {"2", "INTEGER"}} {
		_, _, err := registry.Load("A-MIB DEFINITIONS ::= BEGIN widget OBJECT-TYPE SYNTAX " + step.syntax +
			" ::= { 2 999 " + step.arc + " } END")
		if err != nil {
			t.Fatal(err)
		}
		dotted := "2.999." + step.arc
		for range 2 {
			found := registry.Lookup("widget")
			if len(found) != 1 || found[0].String() != dotted {
				t.Fatalf("widget is %v, want %s", found, dotted)
			}
			found[0] = oid.OID{} // The list is the caller's own.
			if object, _ := registry.Object(dotted); object.Syntax != step.syntax {
				t.Errorf("the syntax of %s is %q, want %q", dotted, object.Syntax, step.syntax)
			}
		}
	}
	registry.Clear()
	if _, ok := registry.Object("2.999.2"); ok || registry.Lookup("widget") != nil {
		t.Error("widget is still known after Clear")
	}
}
