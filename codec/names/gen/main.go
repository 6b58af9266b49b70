// Command gen makes the name tables from the sources that regenerate.sh unpacks.
// It takes names and numbers only.
package main

import (
	_ "embed"
	"fmt"
	"log"
	"os"
	"regexp"
	"slices"
	"strings"

	"oidlab/codec/names"
	"oidlab/codec/oid"
)

// own.txt has what the sources lack, and settles the preferred name where theirs is a poor one.
//
//go:embed own.txt
var ownList string

var identifier = regexp.MustCompile(`^([A-Za-z][\w-]*::)?[A-Za-z](-?\w)*$`)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: run regenerate.sh")
	}
	s := sources(os.Args[1])
	directory := s.activeDirectory()
	microsofts := slices.DeleteFunc(slices.Clone(directory), func(e names.Entry) bool { return !strings.HasPrefix(e.OID, "1.2.840.113556.") })
	// A C constant such as szOID_CTL is the preferred name only where there is no other.
	own := slices.DeleteFunc(columns(ownList), func(e names.Entry) bool { return strings.Contains(e.Name, "_") })
	// In order of preference.
	entries := merge(own, microsofts, s.mibs(), s.dumpasn1(), s.openSSL(), s.openLDAP(), directory, s.pyasn1(), columns(ownList))
	table := names.Format(entries)
	write("../names.tsv", table)
	write("../enterprises.tsv", s.enterprises())
	fmt.Println(strings.Count(table, "\n"), "OIDs with", strings.Count(table, "\t"), "names")
}

// merge joins the sources. Where OIDs share a name, it stars the one in the
// first source, if that is the own list, and else the one that most sources agree on.
func merge(lists ...[]names.Entry) []names.Entry {
	var merged []names.Entry
	votes := map[string]map[string]int{}
	for i, list := range lists {
		voted := map[names.Entry]bool{}
		for _, e := range list {
			if _, err := oid.Parse(e.OID); !identifier.MatchString(e.Name) || err != nil && len(e.OID) > 1 {
				continue
			}
			merged = append(merged, e)
			key := names.Entry{OID: e.OID, Name: folded(e.Name)}
			if votes[key.Name] == nil {
				votes[key.Name] = map[string]int{}
			}
			if weight := 100 - i; !voted[key] && i == 0 {
				votes[key.Name][e.OID] += 10 * weight
			} else if !voted[key] {
				votes[key.Name][e.OID] += weight
			}
			voted[key] = true
		}
	}
	for i, e := range merged {
		tally := votes[folded(e.Name)]
		rivals := 0
		for other, count := range tally {
			if other != e.OID && count >= tally[e.OID] {
				rivals++
			}
		}
		if len(tally) > 1 && rivals == 0 {
			merged[i].Name = "*" + e.Name
		}
	}
	return merged
}

func folded(name string) string { return strings.ToLower(name[strings.LastIndex(name, ":")+1:]) }

// columns reads lines of an OID and its names.
func columns(text string) (entries []names.Entry) {
	for line := range strings.Lines(text) {
		if fields := strings.Fields(line); len(fields) > 1 && fields[0] != "#" {
			for _, name := range fields[1:] {
				entries = append(entries, names.Entry{OID: fields[0], Name: name})
			}
		}
	}
	return entries
}

func write(path, text string) {
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		log.Fatal(err)
	}
}
