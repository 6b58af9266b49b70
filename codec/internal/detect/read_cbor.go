package detect

import (
	"bytes"
	"strconv"
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/detect/evidence"
	"oidlab/codec/internal/text/scan"
	"oidlab/codec/oid"
	"oidlab/codec/paste"
)

// readCBORDiagnostic reads CBOR's diagnostic notation, as in 111(h'550403').
func readCBORDiagnostic(in *input) []*Reading {
	const opening, closing = "(h'", "')"
	trimmed := in.trimmed
	start := 3 + len(opening)
	if !scan.Has(trimmed, 3, opening) || !strings.HasSuffix(trimmed[start:], closing) {
		return nil
	}
	tag, err := strconv.Atoi(trimmed[:3])
	if err != nil {
		return nil
	}
	var found oid.Tagged
	contents, err := paste.DecodeHex(trimmed[start : len(trimmed)-len(closing)])
	if err == nil {
		found, err = oid.FromCBORTag(tag, contents)
	} else {
		err = diag.Shift(err, in.trimmedStart+start)
	}
	r := taggedReading(found, err, "CBOR diagnostic notation")
	r.Bytes = contents
	return one(r)
}

func readCBOR(in *input, b payload) []*Reading {
	tag, ok := leadingOIDTag(b.data)
	if !ok {
		return nil
	}
	readAs := "CBOR, in " + b.source
	found, err := oid.DecodeCBOR(b.data)
	switch {
	case err != nil:
		r := taggedReading(oid.Tagged{Tag: tag}, err, readAs)
		r.Shape = evidence.Typical
		return one(r)
	case len(found) == 1:
		return one(taggedReading(found[0], nil, readAs))
	}
	row := func(i int) Row {
		r := taggedReading(found[i], nil, "CBOR")
		return Row{Line: i + 1, Input: r.OID.String() + r.Relative.String(), Reading: r}
	}
	return one(tableReading(in, "cbor", diag.Count(len(found), "OID")+" in "+readAs, evidence.Marked, len(found), row))
}

// leadingOIDTag returns the tag of RFC 9090 that data starts with, in a head of any width (RFC 8949 3).
func leadingOIDTag(data []byte) (tag int, ok bool) {
	const oneByteTag, eightByteTag = 0xd8, 0xdb
	if data[0] < oneByteTag || data[0] > eightByteTag {
		return 0, false
	}
	width := 1 << (data[0] - oneByteTag)
	if len(data) <= width || len(bytes.TrimLeft(data[1:1+width], "\x00")) != 1 {
		return 0, false
	}
	tag = int(data[width])
	return tag, tag >= oid.CBORRelative && tag <= oid.CBOREnterprise
}

func taggedReading(found oid.Tagged, err error, readAs string) *Reading {
	if found.Tag == oid.CBORRelative {
		return relativeReading("cbor", "a relative OID in "+readAs, evidence.Marked, found.Relative, err)
	}
	return oidReading("cbor", "an OID in "+readAs, evidence.Marked, found.OID, err)
}
