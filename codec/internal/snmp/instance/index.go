// Package instance reads and writes the instances of SNMP objects in words, as net-snmp prints them:
// nsExtendOutput1Line."test". RFC 2578 7.7 says how the parts of an index become arcs.
package instance

import (
	"math"
	"strconv"
	"strings"

	"oidlab/codec/names"
)

// mostArcs is as many as an OID has in SNMP (RFC 2578 3.5).
const mostArcs = 128

const ipv4Size = 4

// hasLength reports whether the arcs of part start with their count.
func hasLength(part *names.IndexPart) bool {
	isVariable := part.Kind == names.IndexOID || part.Kind == names.IndexString && part.FixedSize == 0
	return isVariable && !part.IsImplied
}

// sizeOf returns how many of arcs, which is not empty, belong to part, or 0 if that cannot be told or they are too few.
func sizeOf(part *names.IndexPart, arcs []uint32) int {
	size := len(arcs)
	switch {
	case part.Kind == names.IndexUnknown:
		return 0
	case part.Kind == names.IndexInteger:
		size = 1
	case part.Kind == names.IndexIPAddress:
		size = ipv4Size
	case part.Kind == names.IndexNetworkAddress:
		size = 1 + ipv4Size
	case hasLength(part):
		size = 1 + int(min(arcs[0], mostArcs))
	case part.FixedSize > 0:
		size = part.FixedSize
	}
	if size > len(arcs) {
		return 0
	}
	return size
}

// splitArcs appends the numbers of dotted, which may start with a dot. It fails on what SNMP cannot carry.
func splitArcs(arcs []uint32, dotted string) ([]uint32, bool) {
	for i := 0; i < len(dotted); {
		if dotted[i] == '.' {
			i++
		}
		start, arc := i, uint64(0)
		for ; i < len(dotted) && dotted[i]-'0' <= 9 && arc <= math.MaxUint32; i++ {
			arc = arc*10 + uint64(dotted[i]-'0')
		}
		if i == start || arc > math.MaxUint32 || len(arcs) >= mostArcs {
			return nil, false
		}
		arcs = append(arcs, uint32(arc))
	}
	return arcs, true
}

// appendArcs writes each arc after a dot.
func appendArcs(text []byte, arcs []uint32) []byte {
	for _, arc := range arcs {
		text = strconv.AppendUint(append(text, '.'), uint64(arc), 10)
	}
	return text
}

func lastArc(arcs []uint32) uint32 {
	if len(arcs) == 0 {
		return 0
	}
	return arcs[len(arcs)-1]
}

// Leaf finds the scalar or column that dotted is, or is an instance of. rest is the arcs after it, such as ".7.1".
func Leaf(registry *names.Registry, dotted string) (object names.Object, rest string, ok bool) {
	if strings.Count(dotted, ".") >= mostArcs {
		return names.Object{}, "", false
	}
	for end := len(dotted); end > 0; end = strings.LastIndexByte(dotted[:end], '.') {
		if object, ok = registry.Object(dotted[:end]); ok {
			return object, dotted[end:], object.IsLeaf
		}
	}
	return names.Object{}, "", false
}
