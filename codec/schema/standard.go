package schema

import (
	"slices"
	"strings"
	"sync"

	"oidlab/codec/internal/text/scan"
)

// standard is one file of built-in modules, with what ASN.1 cannot say about them.
// A type is named as "Type" if it is one of its own, and as "Module.Type" if not.
type standard struct {
	text string
	// modules names the modules in text.
	modules []string
	// standsInFor names the modules whose types a user's module gets from here if it imports them and they are not
	// given. Letter case, hyphens and a version or year at the end do not count.
	standsInFor []string
	// isVariant marks a standard that only repeats another's types with a change.
	isVariant bool
	roots     []root
	slots     []slot
	// looseSlots may hold something else, or nothing, without fault. So their types apply only where they fit.
	// Selections with an empty OID are for any key, and for a slot that has none.
	looseSlots []slot
	selections []selection
	// shows says how the values of a type, and of the types made from it, are shown.
	shows map[string]show
	// unlabelled names what would tell a reader nothing: "Type", "Type.alternative", or "Type.*" for each of them.
	unlabelled []string
}

// slot is a field whose type an OID or an integer selects: an ANY, a list of them, or a string that holds a value.
type slot struct {
	// field is "Type.field", and key is the field beside it that is the OID, or starts with it.
	field, key string
	// table is what selections call it. Several slots may share one.
	table string
}

// selection is the type that an OID selects in the slots of a table, whichever standard they are in.
// If an OID has several for an ANY, the first that matches counts.
type selection struct{ table, oid, typ string }

// makers is complete once the package is initialized.
var makers []func() *standard

// register returns a value only so that a declaration can call it. The tables are made at their first use:
// as part of the package's initialization, a browser would compile their code before it could convert an OID.
//
//nolint:unparam // See above.
func register(maker func() *standard) struct{} {
	makers = append(makers, maker)
	return struct{}{}
}

var standards = sync.OnceValue(func() []*standard {
	all := make([]*standard, len(makers))
	for i, maker := range makers {
		all[i] = maker()
	}
	return all
})

// standardOf returns the standard that has a module, or nil.
func standardOf(module string) *standard {
	for _, s := range standards() {
		if slices.Contains(s.modules, module) {
			return s
		}
	}
	return nil
}

// moduleOf returns the module of s that defines a type, or "". It reads no module:
// each assignment starts a line, as does the END of each module.
func (s *standard) moduleOf(name string) string {
	at := strings.Index(s.text, "\n"+name+" ::=")
	if at < 0 {
		return ""
	}
	return s.modules[strings.Count(s.text[:at], "\nEND\n")]
}

// locate returns the module and the name of a type as s names it.
func (s *standard) locate(reference string) (module, name string) {
	if module, name, ok := strings.Cut(reference, "."); ok {
		return module, name
	}
	return s.moduleOf(reference), reference
}

// standsIn reports whether s has the types of a module that a user imports.
func (s *standard) standsIn(module string) bool {
	wanted := strings.ToLower(withoutPunctuation(module))
	for _, name := range s.standsInFor {
		name = strings.ToLower(withoutPunctuation(name))
		version, ok := strings.CutPrefix(wanted, name)
		if ok && isVersion(version, scan.Is(name[len(name)-1], scan.Digit)) {
			return true
		}
	}
	return false
}

func withoutPunctuation(name string) string {
	return strings.ReplaceAll(strings.ReplaceAll(name, "-", ""), "_", "")
}

// isVersion takes "", "88", "2009" and "v3". Digits after a digit must be a year, since PKCS-12 is not PKCS-1.
func isVersion(text string, isAfterDigit bool) bool {
	const yearDigits = 4
	digits, isMarked := strings.CutPrefix(text, "v")
	if strings.Trim(digits, "0123456789") != "" {
		return false
	}
	return text == "" || isMarked || !isAfterDigit || len(digits) == yearDigits
}
