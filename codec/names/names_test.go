package names_test

import (
	"fmt"
	"slices"
	"sync"
	"testing"

	. "oidlab/codec/internal/testkit"
	"oidlab/codec/names"
	"oidlab/codec/oid"
)

func Example() {
	var registry names.Registry
	fmt.Println(registry.Names(oid.MustParse("2.5.4.3")))
	fmt.Println(registry.Lookup("IF-MIB::ifHCInOctets"))
	fmt.Println(registry.Nearest(oid.MustParse("2.5.29.999.1")))
	fmt.Println(registry.Search("samacountname", 1))
	// Output:
	// [commonName CN cn id-at-commonName]
	// [1.3.6.1.2.1.31.1.1.1.6]
	// {2.5.29 certificateExtension} .999.1
	// [{1.2.840.113556.1.4.221 sAMAccountName}]
}

var builtIn *names.Registry

func TestTheLikeliestOIDComesFirst(t *testing.T) {
	for name, want := range map[string]string{
		"cn": "2.5.4.3", "SN": "2.5.4.4", "md5": "1.2.840.113549.2.5", "SHA1": "1.3.14.3.2.26", "sha256": "2.16.840.1.101.3.4.2.1",
		"rsaEncryption": "1.2.840.113549.1.1.1", "sha1WithRSAEncryption": "1.2.840.113549.1.1.5", "keyUsage": "2.5.29.15",
		"basicConstraints": "2.5.29.19", "subjectAltName": "2.5.29.17", "authorityKeyIdentifier": "2.5.29.35", "certificatePolicies": "2.5.29.32",
		"cRLDistributionPoints": "2.5.29.31", "signedData": "1.2.840.113549.1.7.2", "emailAddress": "1.2.840.113549.1.9.1",
		"mail": "0.9.2342.19200300.100.1.3", "uid": "0.9.2342.19200300.100.1.1", "description": "2.5.4.13", "member": "2.5.4.31",
		"objectClass": "2.5.4.0", "system": "1.3.6.1.2.1.1", "enterprises": "1.3.6.1.4.1", "serialNumber": "2.5.4.5",
		"ML-KEM-768": "2.16.840.1.101.3.4.4.2", "id-ml-dsa-65": "2.16.840.1.101.3.4.3.18", "SLH-DSA-SHAKE-256f": "2.16.840.1.101.3.4.3.31",
	} {
		EqualFor(t, name, builtIn.Lookup(name)[0].String(), want)
	}
	Equal(t, len(builtIn.Lookup("name")) > 1, true)
	Equal(t, builtIn.Lookup("SNMPv2-MIB::ifDescr"), nil)
	Equal(t, builtIn.Lookup("OTHER-MIB::ifDescr"), builtIn.Lookup("ifDescr"))
}

func TestActiveDirectorySchema(t *testing.T) {
	for _, row := range TSV(Public(t, "ad/attrtyp.tsv")) {
		EqualFor(t, row["name"], slices.Contains(builtIn.Lookup(row["name"]), oid.MustParse(row["oid"])), true)
	}
}

func TestSearch(t *testing.T) {
	for query, want := range map[string]string{
		"commonname": "2.5.4.3", "common name": "2.5.4.3", "comonName": "2.5.4.3", "commonNmae": "2.5.4.3", "xommonName": "2.5.4.3",
		"sha256WithRSAEncrypton": "1.2.840.113549.1.1.11", "sha256withrsa": "1.2.840.113549.1.1.11", "IF-MIB::ifHCInO": "1.3.6.1.2.1.31.1.1.1.6",
		"HCInOctets": "1.3.6.1.2.1.31.1.1.1.6", "2.5.29.": "2.5.29",
	} {
		EqualFor(t, query, builtIn.Search(query, 5)[0].OID, want)
	}
	Equal(t, len(builtIn.Search("sha", 7)), 7)
	Equal(t, builtIn.Search("zzzzqqqq", 5), nil)
}

func TestChildren(t *testing.T) {
	Equal(t, builtIn.Children("", 9), []names.Entry{{OID: "0", Name: "itu-t"}, {OID: "1", Name: "iso"}, {OID: "2", Name: "joint-iso-itu-t"}})
	Equal(t, builtIn.Children("1.3.6.1.2.1.1", 11)[8], names.Entry{OID: "1.3.6.1.2.1.1.9", Name: "sysORTable"})
	Equal(t, builtIn.Children("2.5.4", 12)[10].OID, "2.5.4.10")
}

func TestEnterprises(t *testing.T) {
	asked := 0
	registry := names.Registry{OnNeedEnterprises: func() { asked++ }}
	registry.Path(oid.MustParse("1.3.6.1.4.1.311.21.7"))
	Equal(t, asked, 0)
	Equal(t, registry.Name(oid.MustParse("1.3.6.1.4.1.9")), "")
	Equal(t, asked, 1)
	NoError(t, registry.LoadEnterprises(Texts(t, "codec/names/enterprises.tsv")[0]))
	named, rest := registry.Nearest(oid.MustParse("1.3.6.1.4.1.9.1.1"))
	Equal(t, named.Name+rest, "ciscoSystems.1.1")
	Equal(t, registry.Search("ciscosys", 1)[0].OID, "1.3.6.1.4.1.9")
	Equal(t, len(registry.Children("1.3.6.1.4.1", 70_000)) > 62_000, true)
	Fails(t, registry.LoadEnterprises("<!doctype html>\n"), "bad-names", "")
}

func TestOwnNames(t *testing.T) {
	for _, text := range []string{
		"widget OBJECT IDENTIFIER ::= { base 1 }\nbase OBJECT IDENTIFIER ::= { example 7 }",
		"# x OBJECT IDENTIFIER ::= { y 1 }\nobjectidentifier Base 2.999.7\nattributetype ( Base:1\n\tNAME ( 'widget' 'w' ) DESC 'a NAME (' )",
		"dn: cn=schema\nattributeTypes: ( 2.999.7.1 NA\n ME 'widget' SYNTAX 1.2.3 )\n",
		"dn: cn=x\nolcObjectIdentifier: {0}Base 2.999.7\nolcAttributeTypes: {0}( Base:1 NAME 'widget' )\n",
		"dn: CN=Widget\nlDAPDisplayName: widget\nattributeID: 2.999.7.1\n",
		"oid,name\n2.999.7.1,widget\n",
		"Our OIDs\r\n\r\nOwner;Name;OID\r\n\"Doe; J\";widget;2.999.7.1\r\n",
		"widget\t2.999.7.1",
		"widget = 2.999.7.1",
	} {
		var registry names.Registry
		_, warnings, err := registry.Load(text)
		NoError(t, err)
		Equal(t, fmt.Sprint(registry.Name(oid.MustParse("2.999.7.1")), registry.Lookup("WIDGET"), len(warnings)), "widget[2.999.7.1] 0")
	}

	var registry names.Registry
	added, warnings, _ := registry.Load("2.5.4.3,mine\n1.40,bad\n")
	Equal(t, []any{added, warnings[0].Offset, registry.Name(oid.MustParse("2.5.4.3"))}, []any{1, 13, "mine"})
	_, _, err := registry.Load("nothing here")
	Fails(t, err, "bad-names", "no names")
	registry.Clear()
	Equal(t, registry.Name(oid.MustParse("2.5.4.3")), "commonName")
}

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
	_, isKnown := registry.Object("2.999.2")
	Equal(t, isKnown, false)
	Equal(t, registry.Lookup("widget"), nil)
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

func FuzzLoad(f *testing.F) {
	f.Add("objectidentifier B 2.9\n( B:1 NAME ( 'a' 'b' ) )", "a")
	f.Add("oid,name\n2.999,x::y", "y")
	f.Fuzz(func(t *testing.T, text, query string) {
		var registry names.Registry
		if _, _, err := registry.Load(text); err != nil {
			return
		}
		for _, e := range registry.Search(query, 3) {
			Equal(t, registry.Name(oid.MustParse(e.OID)) != "", true)
		}
		registry.Lookup(query)
	})
}
