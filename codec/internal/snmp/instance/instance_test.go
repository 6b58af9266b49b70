package instance_test

import (
	"strings"
	"testing"

	"oidlab/codec/diag"
	"oidlab/codec/internal/snmp/instance"
	. "oidlab/codec/internal/testkit"
	"oidlab/codec/names"
	"oidlab/codec/oid"
)

const (
	mib2, tables = "1.3.6.1.2.1.", "1.3.6.1.4.1.32473.7."
	peer, job    = tables + "1.1.1.", tables + "2.1.1."
	linkLocal    = "254.128.0.0.0.0.0.0.0.0.0.0.0.0.0.1"
	mapped       = "0.0.0.0.0.0.0.0.0.0.255.255.192.0.2.1"
)

func exampleMIB(t *testing.T) *names.Registry {
	t.Helper()
	var r names.Registry
	NoError(t, Err(r.LoadAll(Texts(t, "testdata/mibs/EXAMPLE-INDEX-MIB.txt")...)))
	return &r
}

// The arcs follow RFC 2578 7.7 and RFC 4001, and the addresses among the parts follow RFC 5952.
func TestBothWays(t *testing.T) {
	r := exampleMIB(t)
	for _, c := range []struct{ dotted, name, parts string }{
		{mib2 + "1.5.0", "sysName.0", ""},
		{mib2 + "2.2.1.2.4294967295", "ifDescr.4294967295", "4294967295"},
		{mib2 + "3.1.1.2.7.1.192.0.2.1", "atPhysAddress.7.1.192.0.2.1", "7|192.0.2.1"},
		{job + "2.97.98.99.100", `exJobState."ab".'cd'`, "ab|cd"},
		{job + "2.195.169.34", "exJobState.2.195.169.34", `é|"`},
		{job + "9.97", "exJobState.9.97", ""},
		{tables + "3.1.1.2.0.0.0.0.255.1.10.10.0.0.1", "exLinkState.2.0.0.0.0.255.1.10.10.0.0.1",
			"02:00:00:00:00:ff|0a|10.0.0.1"},
		{tables + "4.1.1.2.3.1.3.6.0", `exViewState.high.3.1.3.6.""`, "high|1.3.6|"},
		{peer + "1.4.192.0.2.1.22", `exPeerState.ipv4."192.0.2.1".22`, "ipv4|192.0.2.1|22"},
		{peer + "3.8.192.0.2.1.0.0.1.2", `exPeerState.ipv4z."192.0.2.1%258"`, "ipv4z|192.0.2.1%258"},
		{peer + "4.20." + linkLocal + ".0.0.0.3",
			`exPeerState.ipv6z."fe:80:00:00:00:00:00:00:00:00:00:00:00:00:00:01%3"`, "ipv6z|fe80::1%3"},
		{peer + "2.16." + mapped,
			`exPeerState.ipv6."00:00:00:00:00:00:00:00:00:00:ff:ff:c0:00:02:01"`, "ipv6|::ffff:c000:201"},
		{peer + "16.1.97", `exPeerState.dns."a"`, "dns|a"},
	} {
		o := oid.MustParse(c.dotted)
		named, rest := r.Nearest(o)
		Equal(t, instance.Name(r, named, rest), c.name)
		Equal(t, Must(instance.Parse(c.name, r)), instance.Result{OIDs: []oid.OID{o}})
		object, rest, _ := instance.Leaf(r, c.dotted)
		var parts []string
		for _, part := range instance.Index(&object, rest, 0) {
			parts = append(parts, part.Value)
		}
		Equal(t, strings.Join(parts, "|"), c.parts)
	}
}

func TestOtherForms(t *testing.T) {
	r := exampleMIB(t)
	for _, c := range []struct{ text, dotted, codes string }{
		{`exPeerState[ipv6]["FE80::1"][22]`, peer + "2.16." + linkLocal + ".22", ""},
		{`exPeerState.ipv6z."fe80::1%3"`, peer + "4.20." + linkLocal + ".0.0.0.3", ""},
		{`exPeerState.ipv6."::ffff:c000:201"`, peer + "2.16." + mapped, ""},
		{`exJobState.\"a\".\'b\'`, job + "1.97.98", ""},
		{`exJobState[STRING: a][STRING: b]`, job + "1.97.98", ""},
		{`exJobState."."`, job + "1.46", "lossy-index"},
		{`ACME-MIB::ifDescr[3]`, mib2 + "2.2.1.2.3", "unknown-module"},
		{`exLinkState.'short'`, "", "bad-index"},
		{`ifDescr[4294967296]`, "", "bad-index"},
		{`exViewState.middle`, "", "unknown-name"},
		{`exFarState[STRING: a]`, "", "unknown-index"},
	} {
		result, err := instance.Parse(c.text, r)
		dotted, codes := "", ""
		if err != nil {
			codes = diag.From(err).Code
		} else {
			dotted = result.OIDs[0].String()
		}
		for _, warning := range result.Warnings {
			codes += diag.From(warning).Code
		}
		EqualFor(t, c.text, []string{dotted, codes}, []string{c.dotted, c.codes})
	}
}

func TestExtent(t *testing.T) {
	// The bars mark where the names and numbers end, and where the instance ends.
	for _, marked := range []string{`IF-MIB::ifDescr.1|| = 5`, `a.|"b c".2|, d`, `a|[b[1]][2]| x`, `a.|"open| x`} {
		text := strings.ReplaceAll(marked, "|", "")
		plainEnd, end := instance.Extent(text, 0)
		Equal(t, text[:plainEnd]+"|"+text[plainEnd:end]+"|"+text[end:], marked)
	}
}
