package names

import (
	_ "embed" // for the types
	"strconv"
	"strings"
	"sync"

	"oidlab/codec/internal/text/scan"
)

// builtInTypes has a line "@ MODULE" for each built-in MIB, and under it "name<TAB>syntax<TAB>hint" for each type.
//
//go:embed mib_types.tsv
var builtInTypes string

// builtInObject returns what a built-in MIB says of exactly this OID.
func builtInObject(dotted string) (Object, bool) {
	object, ok := builtInDefinition(dotted)
	if !object.IsLeaf {
		return object, ok
	}
	_, clause := builtIn.packedLine(dotted[:strings.LastIndexByte(dotted, '.')])
	parts, isColumn := strings.CutPrefix(clause, "INDEX ")
	if !isColumn {
		return object, true
	}
	for reference := range strings.SplitSeq(parts, ", ") {
		reference, isImplied := strings.CutPrefix(reference, "IMPLIED ")
		module, name, hasModule := strings.Cut(reference, "::")
		if !hasModule {
			module, name = object.Module, reference
		}
		part, _ := builtInIndexPart(module, name)
		part.IsImplied = isImplied
		object.Index = append(object.Index, part)
	}
	return object, true
}

// builtInDefinition returns an object without its index.
func builtInDefinition(dotted string) (Object, bool) {
	names, detail := builtIn.packedLine(dotted)
	for name := range strings.SplitSeq(names, "\t") {
		module, bare, ok := strings.Cut(withoutMark(name), "::")
		if !ok {
			continue
		}
		object := Object{Module: module, Name: bare}
		if detail != "" && !strings.HasPrefix(detail, "INDEX ") {
			object.Syntax, object.IsLeaf = detail, true
		}
		return object, true
	}
	return Object{}, false
}

// builtInModules maps each built-in module to its lines of builtInTypes, with a newline before each.
var builtInModules = sync.OnceValue(func() map[string]string {
	modules := map[string]string{}
	for _, section := range strings.Split(builtInTypes, "@ ")[1:] {
		end := scan.Find(section, 0, "\n")
		modules[section[:end]] = section[end:]
	}
	return modules
})

func builtInHasModule(name string) bool { return builtInModules()[name] != "" }

// builtInConvention returns how a type of a built-in module is written in an index.
func builtInConvention(module, name string) (IndexPart, bool) {
	if kind := baseIndexKind(name); kind != IndexUnknown {
		return IndexPart{Kind: kind}, builtInHasModule(module)
	}
	return builtInTypeIn(builtInModules()[module], module, name)
}

// builtInIndexPart returns how an object of a built-in module is written in an index.
func builtInIndexPart(module, name string) (IndexPart, bool) {
	for _, dotted := range builtIn.find(module + "::" + name) {
		if object, _ := builtInDefinition(dotted); object.IsLeaf {
			part := builtInSyntaxPart(module, object.Syntax)
			part.Name = name
			return part, true
		}
	}
	return IndexPart{Name: name}, false
}

func builtInTypeIn(lines, module, name string) (IndexPart, bool) {
	_, rest, ok := strings.Cut(lines, "\n"+name+"\t")
	if !ok {
		return IndexPart{}, false
	}
	syntax, hint, _ := strings.Cut(rest[:scan.Find(rest, 0, "\n")], "\t")
	part := builtInSyntaxPart(module, syntax)
	part.Convention, part.Hint = name, hint
	return part, true
}

// builtInSyntaxPart reads a syntax as the generator writes it: a type, and then its labels or its constraint.
func builtInSyntaxPart(module, syntax string) IndexPart {
	syntax, labels, hasLabels := strings.Cut(syntax, " { ")
	name, constraint, _ := strings.Cut(syntax, " (")
	part, ok := builtInConvention(module, name)
	if !ok {
		// It is imported. The few names that two modules have mean the same in an index.
		part, _ = builtInTypeIn(builtInTypes, module, name)
	}
	if sizes, ok := strings.CutPrefix(constraint, "SIZE ("); ok {
		part.FixedSize, _ = strconv.Atoi(strings.TrimSuffix(sizes, "))")) // It is 0 for a range or a choice.
	}
	if hasLabels {
		part.Labels = nil
		for label := range strings.SplitSeq(strings.TrimSuffix(labels, ") }"), "), ") {
			word, digits, _ := strings.Cut(label, "(")
			number, _ := strconv.ParseInt(digits, 10, 64)
			part.Labels = append(part.Labels, Label{word, number})
		}
	}
	if part.Kind != IndexInteger {
		part.Labels = nil // Those of BITS name no arcs.
	}
	return part
}

// baseIndexKind returns the kind of one of the SMI's own types (RFC 1155 3.2.3, RFC 2578 7.1).
func baseIndexKind(name string) IndexKind {
	switch name {
	case "INTEGER", "Integer32", "Unsigned32", "UInteger32",
		"Counter", "Counter32", "Counter64", "Gauge", "Gauge32", "TimeTicks":
		return IndexInteger
	case "OCTET STRING", "BITS", "Opaque":
		return IndexString
	case "OBJECT IDENTIFIER", "ObjectName", "NotificationName":
		return IndexOID
	case "IpAddress":
		return IndexIPAddress
	case "NetworkAddress":
		return IndexNetworkAddress
	}
	return IndexUnknown
}
