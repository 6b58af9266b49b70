package names_test

import (
	"slices"
	"sync"
	"testing"

	. "oidlab/codec/internal/testkit"
	"oidlab/codec/names"
	"oidlab/codec/oid"
)

func TestCachesFollowEachLoad(t *testing.T) {
	var registry names.Registry
	for _, step := range []struct{ arc, syntax string }{{"1", "INTEGER"}, {"1", "IpAddress"}, {"2", "INTEGER"}} {
		Must(registry.LoadAll(module("A-MIB", object("widget", step.syntax, "2 999 "+step.arc))))
		dotted := "2.999." + step.arc
		for range 2 {
			found := registry.Lookup("widget")
			Equal(t, found, []oid.OID{oid.MustParse(dotted)})
			found[0] = oid.OID{} // The list is the caller's own.
			widget, _ := registry.Object(dotted)
			Equal(t, widget.Syntax, step.syntax)
		}
	}
	registry.Clear()
	if _, ok := registry.Object("2.999.2"); ok || registry.Lookup("widget") != nil {
		t.Error("widget is still known after Clear")
	}
}

// The goroutines race to fill the caches, and to build the indexes that are made at first use.
func TestConcurrentLookups(t *testing.T) {
	var r names.Registry
	NoError(t, r.LoadEnterprises("32473\tExample\n"))
	Must(r.LoadAll(module("A-MIB", smi+object("row", "Row INDEX { ifIndex }", "enterprises 32473 1")+
		object("widget", "INTEGER", "row 1"))))
	widget := names.Entry{OID: example + ".1.1", Name: "widget"}
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() {
			Equal(t, lookup(&r, "widget")+" "+lookup(&r, "commonName"), widget.OID+" 2.5.4.3")
			column, _ := r.Object(widget.OID)
			Equal(t, column.Index[0].Kind, names.IndexInteger)
			Equal(t, r.Search("wigdet", 1), []names.Entry{widget})
			Equal(t, r.Children(example+".1", 9), []names.Entry{widget})
			Equal(t, slices.Contains(r.Names(oid.MustParse(example)), "Example"), true)
			Equal(t, r.Path(oid.MustParse(widget.OID))[8], widget)
		})
	}
	group.Wait()
}
