package jer

import (
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/text/jsontree"
	"oidlab/codec/internal/text/scan"
)

func fieldNames(t *module.Type) []string {
	names := make([]string, len(t.Fields))
	for i, field := range t.Fields {
		names[i] = field.Name
	}
	return names
}

func errUnknownName(name *jsontree.Node, noun string, known []string) error {
	advice := "it has " + oneOf(known)
	if nearest := nearestName(name.Text, known); nearest != "" {
		advice = `did you mean "` + nearest + `"?`
	}
	return name.Errorf("unknown-name", "the type has no %s %q; %s", noun, diag.Excerpt(name.Text), advice)
}

func oneOf(names []string) string {
	const mostListed = 8
	switch {
	case len(names) == 0:
		return "none"
	case len(names) > mostListed:
		return strings.Join(names[:mostListed], ", ") + ", …"
	}
	return strings.Join(names, ", ")
}

// nearestName returns the name that typed is most like, or "" if it is like none.
func nearestName(typed string, names []string) (nearest string) {
	const longestCompared = 64
	typed = typed[:min(len(typed), longestCompared)]
	least := longestCompared
	for _, name := range names {
		compared := name[:min(len(name), longestCompared)]
		distance := editDistance(typed, compared)
		isAlike := distance <= (len(compared)+1)/2 || len(typed) > 2 && scan.HasFold(name, 0, typed)
		if isAlike && distance < min(least, max(len(typed), len(compared))) {
			nearest, least = name, distance
		}
	}
	return nearest
}

// editDistance counts the letters to add, drop or replace, without regard to case.
func editDistance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0] = i + 1
		for j := range len(b) {
			if scan.Lower(a[i]) != scan.Lower(b[j]) {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
