package codec

import (
	"cmp"
	"strings"

	"oidlab/codec/oid"
)

// Release leaves the memory of d's labels to the next document. It only saves time, and d may still be used.
func (d *Document) Release() { d.labeler.Release() }

// Summary returns one line that stands for element i when it is folded, or "" if it has no type or holds nothing.
func (d *Document) Summary(i int) string {
	if d.Structure != nil && strings.HasPrefix(d.Structure.Name, "SNMP") {
		return d.labeler.Summary(d.Element(i), d.instanceName)
	}
	return d.labeler.Summary(d.Element(i), d.names.NameOfDotted)
}

// instanceName also names an OID that has no name of its own, as an instance such as sysName.0 has not.
func (d *Document) instanceName(dotted string) string {
	o, err := oid.Parse(dotted)
	if err != nil {
		return ""
	}
	return cmp.Or(nameOrNearest(d.names, o))
}
