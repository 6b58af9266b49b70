package codec

import (
	"cmp"

	"oidlab/codec/names"
	"oidlab/codec/oid"
)

// Summary returns one line that stands for element i when it is folded, or "" if it has no type or holds nothing.
// It names OIDs by what the registry holds at the time of the call.
func (d *Document) Summary(i int) string {
	return d.labeler.Internal().Summary(d.Element(i), registryNamer{d.names})
}

// OpensFolded reports whether a tree should first show element i as its Summary alone, because people read its type
// as one value, as they do a Name or an Extension, or as a document of its own, as they do a Certificate.
func (d *Document) OpensFolded(i int) bool { return d.labeler.Internal().OpensFolded(d.Element(i)) }

// Release does nothing.
//
// Deprecated: The garbage collector frees a Document, and no call is needed.
func (d *Document) Release() {}

// registryNamer names the OIDs in a summary.
type registryNamer struct{ registry *names.Registry }

func (r registryNamer) Name(dotted string) string { return r.registry.NameOfDotted(dotted) }

// InstanceName also names an OID that has no name of its own, as in "sysName.0".
func (r registryNamer) InstanceName(dotted string) string {
	o, err := oid.Parse(dotted)
	if err != nil {
		return ""
	}
	return cmp.Or(nameOrNearest(r.registry, o))
}
