package names

import "strings"

// builtInObject returns what a built-in MIB says of exactly this OID.
func builtInObject(dotted string) (Object, bool) {
	for name := range strings.SplitSeq(builtIn.namesOf(dotted), "\t") {
		if module, bare, ok := strings.Cut(strings.TrimPrefix(name, "*"), "::"); ok {
			return Object{Module: module, Name: bare}, true
		}
	}
	return Object{}, false
}

func builtInHasModule(name string) bool { return strings.Contains(builtIn.text, "\t"+name+"::") }

// builtInConvention returns how a type of a built-in module is written in an index.
func builtInConvention(_, _ string) (IndexPart, bool) { return IndexPart{}, false }

// builtInIndexPart returns how an object of a built-in module is written in an index.
func builtInIndexPart(_, _ string) (IndexPart, bool) { return IndexPart{}, false }
