// Package instance converts between the OID of an SNMP object's instance and the symbolic form that net-snmp prints,
// such as nsExtendOutput1Line."test". RFC 2578 7.7 says how the parts of an INDEX become arcs.
//
// Parse reads the symbolic form, Name writes it, and Index splits an instance's arcs into its parts.
package instance

import (
	"math"
	"strconv"
	"strings"

	"oidlab/codec/names"
)

// maxArcs is the most arcs that an OID has in SNMP (RFC 2578 3.5).
const maxArcs = 128

const ipv4Size = 4

// hasLength reports whether the arcs of part start with their count.
func hasLength(part *names.IndexPart) bool {
	isVariable := part.Kind == names.IndexOID || part.Kind == names.IndexString && part.FixedSize == 0
	return isVariable && !part.IsImplied
}

// arcCount returns how many of the leading arcs belong to part, or 0 if that is unknown or there are too few. arcs must
// not be empty.
func arcCount(part *names.IndexPart, arcs []uint32) int {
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
		size = 1 + int(min(arcs[0], maxArcs))
	case part.FixedSize > 0:
		size = part.FixedSize
	}
	if size > len(arcs) {
		return 0
	}
	return size
}

// parseArcs appends the numbers of dotted, which may start with a dot. It fails beyond SNMP's limits.
func parseArcs(arcs []uint32, dotted string) ([]uint32, bool) {
	for i := 0; i < len(dotted); {
		if dotted[i] == '.' {
			i++
		}
		start, arc := i, uint64(0)
		for ; i < len(dotted) && dotted[i]-'0' <= 9 && arc <= math.MaxUint32; i++ {
			arc = arc*10 + uint64(dotted[i]-'0')
		}
		if i == start || arc > math.MaxUint32 || len(arcs) >= maxArcs {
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
	if strings.Count(dotted, ".") >= maxArcs {
		return names.Object{}, "", false
	}
	for end := len(dotted); end > 0; end = strings.LastIndexByte(dotted[:end], '.') {
		if object, ok = registry.Object(dotted[:end]); ok {
			return object, dotted[end:], object.IsLeaf
		}
	}
	return names.Object{}, "", false
}
