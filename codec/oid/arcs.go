package oid

import (
	"math/big"
	"strconv"
	"strings"
)

// FromArcs builds an OID from its arcs. The offset of an error points into their dotted text.
func FromArcs(arcs ...uint64) (OID, error) { return Parse(joinArcs(arcs)) }

// FromBigArcs is FromArcs for arcs of any size.
func FromBigArcs(arcs ...*big.Int) (OID, error) { return Parse(joinBigArcs(arcs)) }

// Arcs returns the arcs, or false if one does not fit 64 bits.
func (o OID) Arcs() ([]uint64, bool) { return splitArcs(o.String()) }

// BigArcs returns the arcs, whatever their size.
func (o OID) BigArcs() []*big.Int { return splitBigArcs(o.String()) }

// RelativeFromArcs builds a relative OID from its arcs.
func RelativeFromArcs(arcs ...uint64) (Relative, error) { return ParseRelative(joinArcs(arcs)) }

// RelativeFromBigArcs is RelativeFromArcs for arcs of any size.
func RelativeFromBigArcs(arcs ...*big.Int) (Relative, error) { return ParseRelative(joinBigArcs(arcs)) }

// Arcs returns the arcs, or false if one does not fit 64 bits.
func (r Relative) Arcs() ([]uint64, bool) { return splitArcs(r.String()) }

// BigArcs returns the arcs, whatever their size.
func (r Relative) BigArcs() []*big.Int { return splitBigArcs(r.String()) }

func joinArcs(arcs []uint64) string {
	var dotted []byte
	for _, arc := range arcs {
		dotted = append(strconv.AppendUint(dotted, arc, 10), '.')
	}
	return strings.TrimSuffix(string(dotted), ".")
}

func joinBigArcs(arcs []*big.Int) string {
	var dotted []byte
	for _, arc := range arcs {
		dotted = append(arc.Append(dotted, 10), '.')
	}
	return strings.TrimSuffix(string(dotted), ".")
}

func splitArcs(dotted string) ([]uint64, bool) {
	var arcs []uint64
	for digits := range strings.SplitSeq(dotted, ".") {
		arc, err := strconv.ParseUint(digits, 10, 64)
		if err != nil {
			return nil, false
		}
		arcs = append(arcs, arc)
	}
	return arcs, true
}

func splitBigArcs(dotted string) []*big.Int {
	var arcs []*big.Int
	for digits := range strings.SplitSeq(dotted, ".") {
		if arc, ok := new(big.Int).SetString(digits, 10); ok {
			arcs = append(arcs, arc)
		}
	}
	return arcs
}
