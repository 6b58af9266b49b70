package jer

import (
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/text/jsontree"
	"oidlab/codec/internal/text/spelling"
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
	if nearest := spelling.Nearest(name.Text, known); nearest != "" {
		advice = `did you mean "` + nearest + `"?`
	}
	return name.Errorf("unknown-name", "the type has no %s %q; %s", noun, diag.Excerpt(name.Text), advice)
}

func oneOf(names []string) string {
	const maxListed = 8
	switch {
	case len(names) == 0:
		return "none"
	case len(names) > maxListed:
		return strings.Join(names[:maxListed], ", ") + ", …"
	}
	return strings.Join(names, ", ")
}
