package main

import (
	"log"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"oidlab/codec/names"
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

func extract(text string) []names.Entry {
	entries, errs := names.Extract(text, nil)
	for _, err := range errs {
		log.Print(err)
	}
	return entries
}

func (s sources) dumpasn1() []names.Entry {
	record := regexp.MustCompile(`(?m)^OID = ([\d ]+?)\s*\n(?:(?:Comment|Warning).*\n)*Description = (\S+)\s*?(?:\(.*)?$`)
	entries := matches(record, s.read("etc/dumpasn1/dumpasn1.cfg")[0], 1, 2)
	for i, e := range entries {
		entries[i].OID = strings.ReplaceAll(e.OID, " ", ".")
	}
	return entries
}

// openSSL returns the names that are identifiers, and apart from them the words that it prints.
func (s sources) openSSL() (entries, words []names.Entry) {
	line := regexp.MustCompile(`(?m)^(\S+) = (?:(.*), )?(\d+\.[\d.]+)$`)
	for _, match := range line.FindAllStringSubmatch(s.read("openssl.txt")[0], -1) {
		long := names.Entry{OID: match[3], Name: match[2]}
		if strings.Contains(long.Name, " ") {
			words = append(words, long)
		} else {
			entries = append(entries, long)
		}
		entries = append(entries, names.Entry{OID: match[3], Name: match[1]})
	}
	return entries, words
}

func (s sources) openLDAP() (entries []names.Entry) {
	// The definitions that slapd has built in are in the files too, commented out.
	builtIn := regexp.MustCompile(`(?mi)^#\s*((?:attributetype|objectclass)\s*\(.*NAME.*)$`)
	for _, text := range s.read("etc/ldap/schema/*.schema") {
		entries = append(entries, extract(builtIn.ReplaceAllString(text, "$1"))...)
	}
	return entries
}

func (s sources) activeDirectory() (entries []names.Entry) {
	for _, text := range slices.Backward(s.read("usr/share/samba/setup/ad-schema/AD_DS_*.ldf")) {
		entries = append(entries, extract(text)...)
	}
	return entries
}

func (s sources) pyasn1() []names.Entry {
	const misspelled = "id-at-sutname"
	return slices.DeleteFunc(columns(s.read("pyasn1.tsv")[0]), func(e names.Entry) bool { return e.Name == misspelled })
}

// eDirectory returns the base schema: the attributes and classes under NDS's own arc. Names of a letter or two, such as
// T, are left out, since in a distinguished name they mean other things.
func (s sources) eDirectory() []names.Entry {
	definition := regexp.MustCompile(`"\( (2\.16\.840\.1\.113719\.1\.1\.[\d.]+) NAME (?:\( )?'([^']{3,})'`)
	return matches(definition, s.read("usr/lib/python3/dist-packages/ldap3/protocol/schemas/edir914.py")[0], 1, 2)
}

// windows returns the constants for Microsoft's own certificate OIDs.
func (s sources) windows() []names.Entry {
	constant := regexp.MustCompile(`(?m)^#define (\w+)\s+"(1\.3\.6\.1\.4\.1\.311\.[\d.]*\d)"`)
	const headers = "usr/share/mingw-w64/include/"
	return matches(constant, s.read(headers + "wincrypt.h")[0]+s.read(headers + "wintrust.h")[0], 2, 1)
}

func matches(pattern *regexp.Regexp, text string, oidGroup, nameGroup int) (entries []names.Entry) {
	for _, match := range pattern.FindAllStringSubmatch(text, -1) {
		entries = append(entries, names.Entry{OID: match[oidGroup], Name: match[nameGroup]})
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
