package main

import (
	"log"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"oidlab/codec/names"
	"oidlab/codec/oid"
)

// sources is the folder in which the packages are unpacked.
type sources string

func (s sources) read(pattern string) (texts []string) {
	paths, _ := filepath.Glob(filepath.Join(string(s), pattern)) // The patterns are well-formed.
	if paths == nil {
		log.Fatalf("the sources have no %s", pattern)
	}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			log.Fatal(err)
		}
		texts = append(texts, string(data))
	}
	return texts
}

func extract(text string, lookup oid.Lookup) []names.Entry {
	entries, faults := names.Extract(text, lookup)
	for _, fault := range faults {
		log.Print(fault)
	}
	return entries
}

func (s sources) dumpasn1() (entries []names.Entry) {
	record := regexp.MustCompile(`(?m)^OID = ([\d ]+?)\s*\n(?:(?:Comment|Warning).*\n)*Description = (\S+)\s*?(?:\(.*)?$`)
	for _, match := range record.FindAllStringSubmatch(s.read("etc/dumpasn1/dumpasn1.cfg")[0], -1) {
		entries = append(entries, names.Entry{OID: strings.ReplaceAll(match[1], " ", "."), Name: match[2]})
	}
	return entries
}

func (s sources) openSSL() (entries []names.Entry) {
	line := regexp.MustCompile(`(?m)^(\S+) = (?:(.*), )?(\d+\.[\d.]+)$`)
	for _, match := range line.FindAllStringSubmatch(s.read("openssl.txt")[0], -1) {
		entries = append(entries, names.Entry{OID: match[3], Name: match[2]}, names.Entry{OID: match[3], Name: match[1]})
	}
	return entries
}

func (s sources) openLDAP() (entries []names.Entry) {
	// The definitions that slapd has built in are in the files too, commented out.
	builtIn := regexp.MustCompile(`(?mi)^#\s*((?:attributetype|objectclass)\s*\(.*NAME.*)$`)
	for _, text := range s.read("etc/ldap/schema/*.schema") {
		entries = append(entries, extract(builtIn.ReplaceAllString(text, "$1"), nil)...)
	}
	return entries
}

func (s sources) activeDirectory() (entries []names.Entry) {
	for _, text := range slices.Backward(s.read("usr/share/samba/setup/ad-schema/AD_DS_*.ldf")) {
		entries = append(entries, extract(text, nil)...)
	}
	return entries
}

func (s sources) pyasn1() []names.Entry {
	const misspelled = "id-at-sutname"
	return slices.DeleteFunc(columns(s.read("pyasn1.tsv")[0]), func(e names.Entry) bool { return e.Name == misspelled })
}

func (s sources) mibs() (entries []names.Entry) {
	known := map[string][]oid.OID{}
	// Each after the modules that it imports. RFC1158-MIB is left out: RFC1213-MIB replaced it.
	for _, module := range []string{"SNMPv2-SMI", "SNMPv2-MIB", "IANAifType-MIB", "IF-MIB", "RFC1213-MIB", "RFC1155-SMI"} {
		for _, e := range extract(s.read("package/lib/mibs/" + module + ".mib")[0], func(name string) []oid.OID { return known[name] }) {
			known[e.Name] = []oid.OID{oid.MustParse(e.OID)}
			entries = append(entries, names.Entry{OID: e.OID, Name: module + "::" + e.Name})
		}
	}
	return entries
}

// enterprises keeps the organizations' names, without the web and mail addresses that some have beside or for them.
func (s sources) enterprises() string {
	line := regexp.MustCompile(`(?m)^(\d+)\s+([^#\n]+)`)
	address := regexp.MustCompile(`\(?\s*https?://[^\s)]*\s*\)?|\S+[@&][\w-]+\.[a-z][\w.]+`)
	var table strings.Builder
	for _, match := range line.FindAllStringSubmatch(s.read("usr/share/wireshark/enterprises.tsv")[0], -1) {
		name := strings.Join(strings.Fields(address.ReplaceAllString(match[2], " ")), " ")
		if !slices.Contains([]string{"", "Unassigned", "Reserved", "none", "---none---"}, name) {
			table.WriteString(match[1] + "\t" + name + "\n")
		}
	}
	return table.String()
}
