package names

import (
	"slices"
	"strings"

	"oidlab/codec/internal/asn1/oiddefs"
	"oidlab/codec/internal/snmp/mib"
	"oidlab/codec/oid"
)

// noModules stands for the set of a Registry that has loaded nothing.
var noModules mib.Set

func (r *Registry) set() *mib.Set {
	if r == nil || r.loaded == nil {
		return &noModules
	}
	return r.loaded
}

// builtInModule returns the built-in module that stands for the given one, or "". It maps the SMI's older names.
func builtInModule(name string) string {
	switch name {
	case "RFC1065-SMI", "RFC1155-SMI", "RFC-1155", "RFC1155", "RFC-1212", "RFC1212", "RFC1212-MIB", "RFC-1215",
		"RFC1215", "SNMPv2-CONF", "SNMPv2-SMI-v1":
		return "SNMPv2-SMI"
	case "SNMPv2-TC", "SNMPv2-TC-v1":
		return "SNMPv2-TC"
	case "RFC1066-MIB", "RFC1156-MIB", "RFC1158-MIB", "RFC-1213", "RFC1213":
		return "RFC1213-MIB"
	}
	if builtInHasModule(name) {
		return name
	}
	return ""
}

// HasModule reports whether a module is loaded or built in.
func (r *Registry) HasModule(name string) bool {
	return r.set().Module(name) != nil || builtInModule(name) != ""
}

// Lookup returns the OIDs that have a name, in any letter case, the likeliest first. It is an oid.Lookup.
// A name with its module, as in IF-MIB::ifDescr, is that module's alone, unless the module is not known.
func (r *Registry) Lookup(name string) []oid.OID {
	lookups := &r.caches().lookups
	if known := lookups.get(name); known != nil {
		return slices.Clone(known)
	}
	var found []oid.OID
	for _, dotted := range r.find(name) {
		if o, err := oid.Parse(dotted); err == nil && !slices.Contains(found, o) {
			found = append(found, o)
		}
	}
	if found != nil {
		lookups.put(name, slices.Clone(found))
	}
	return found
}

// find returns the dotted OIDs of a name. It ignores enterprises, so that a result does not depend on their being
// loaded.
func (r *Registry) find(name string) []string {
	module, bare, isQualified := strings.Cut(name, "::")
	if !isQualified {
		return r.findBare(name)
	}
	if !r.HasModule(module) {
		module = strings.ToUpper(module)
	}
	if found := r.findLoaded(module, bare); found != nil {
		return found
	}
	if found := builtIn.find(name); found != nil {
		return found
	}
	if equivalent := builtInModule(module); equivalent != "" {
		return builtIn.find(equivalent + "::" + bare)
	}
	if r.HasModule(module) {
		return nil
	}
	return r.findBare(bare)
}

func (r *Registry) findLoaded(module, name string) []string {
	m := r.set().Module(module)
	if m == nil {
		return nil
	}
	if d, _ := r.set().Definition(m, name); d != nil && d.Module == m && d.Dotted != "" {
		return []string{d.Dotted}
	}
	var found []string
	for _, d := range r.set().Named(name) {
		if d.Module == m && d.Dotted != "" {
			found = append(found, d.Dotted)
		}
	}
	return found
}

// The ranks of an unqualified name's OIDs, best first. A name from the user's own list overrides all others, but a
// vendor's MIB that defines "system" does not override the standard's.
const (
	rankListed = iota
	rankListedOtherCase
	rankStandard
	rankModule
	rankBuiltIn
	rankModuleOtherCase
	rankCount
)

func (r *Registry) findBare(name string) []string {
	loaded, known := r.set().Named(name), builtIn.find(name)
	if loaded == nil {
		return known
	}
	var ranked [rankCount][]string
	for _, d := range slices.Backward(loaded) {
		exact, otherCase := rankModule, rankModuleOtherCase
		if d.Module.Name == "" {
			exact, otherCase = rankListed, rankListedOtherCase
		}
		if d.Name == name {
			ranked[exact] = append(ranked[exact], d.Dotted)
		} else {
			ranked[otherCase] = append(ranked[otherCase], d.Dotted)
		}
	}
	for _, dotted := range known {
		rank := rankBuiltIn
		if (environment{}).IsStandard(name, dotted) {
			rank = rankStandard
		}
		ranked[rank] = append(ranked[rank], dotted)
	}
	return slices.DeleteFunc(slices.Concat(ranked[:]...), func(dotted string) bool { return dotted == "" })
}

// Scope returns the names of r as an environment in which to resolve definitions.
//
// Deprecated: This is internal to oidlab. Use [Registry.Lookup].
func (r *Registry) Scope() interface {
	oiddefs.Environment
	Parse(notation string) (dotted string, err error)
} {
	return environment{r}
}

// environment is the [oiddefs.Environment] of a Registry. Without one it has the built-in names.
type environment struct{ *Registry }

func (e environment) Find(name string) []string { return e.find(name) }

func (environment) IsStandard(name, dotted string) bool {
	object, ok := builtInDefinition(dotted)
	return ok && object.Name == name
}

// Parse is only for the callers of Scope, where it is public API.
func (e environment) Parse(notation string) (string, error) {
	readings, err := oid.ParseNamed(notation, e.Lookup)
	if err != nil {
		return "", err
	}
	return readings[0].String(), nil
}

// tableOf returns the loaded names in arc order.
func tableOf(set *mib.Set) *table {
	var entries []Entry
	for dotted, definitions := range set.ByOID() {
		for _, d := range slices.Backward(definitions) {
			name := d.Name
			if d.Module.Name != "" {
				name = d.Module.Name + "::" + name
			}
			entries = append(entries, Entry{dotted, name})
		}
	}
	return &table{text: Format(entries)}
}
