package main

import (
	"regexp"
	"slices"
	"strings"

	"oidlab/codec/names"
)

// disagreements lists the OIDs whose preferred name is unlike every name that the standards' sources have for them,
// and that own.txt has not settled. Prefixes such as id-ce-, hyphens and letter case make no difference.
func disagreements(lines [][]string, standard, settled []names.Entry) string {
	standardNames := map[string][]string{}
	for _, e := range where(standard, isUsable) {
		standardNames[e.OID] = append(standardNames[e.OID], e.Name)
	}
	for _, e := range settled {
		delete(standardNames, e.OID)
	}
	text := "OID\tpreferred\tin the RFCs' modules, LDAP schemas or OpenSSL\n"
	for _, line := range lines {
		preferred, others := bare(line[1]), standardNames[line[0]]
		if others != nil && !slices.ContainsFunc(others, func(other string) bool { return isAlike(preferred, other) }) {
			text += line[0] + "\t" + preferred + "\t" + others[0] + "\n"
		}
	}
	return text
}

var arcPrefixes = regexp.MustCompile(`^id-([a-z]+-)*`)

func isAlike(preferred, other string) bool {
	letters := func(name string) string { return strings.ToLower(strings.ReplaceAll(name, "-", "")) }
	stem := arcPrefixes.ReplaceAllString(other, "")
	return strings.Contains(letters(other), letters(preferred)) || strings.HasSuffix(letters(preferred), letters(stem))
}
