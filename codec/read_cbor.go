package codec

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
func readCBORDiagnostic(in *input) []*reading {
	const opening, closing = "(h'", "')"
	item := in.item
	start := 3 + len(opening)
	if !scan.Has(item, 3, opening) || !strings.HasSuffix(item[start:], closing) {
		return nil
	}
	tag, err := strconv.Atoi(item[:3])
	if err != nil {
		return nil
	}
	var found oid.Tagged
	contents, err := paste.DecodeHex(item[start : len(item)-len(closing)])
	if err == nil {
		found, err = oid.FromCBORTag(tag, contents)
	} else {
		err = diag.Shift(err, in.itemStart+start)
	}
	r := taggedReading(found, err, "CBOR diagnostic notation")
	r.Bytes = contents
	return one(r)
}

func readCBOR(in *input, b spelled) []*reading {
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
		conversion := finish(newInput("", in.Options), taggedReading(found[i], nil, "CBOR")).Conversion
		return Row{Line: i + 1, Input: found[i].OID.String() + found[i].Relative.String(), Conversion: conversion}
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

func taggedReading(found oid.Tagged, err error, readAs string) *reading {
	if found.Tag == oid.CBORRelative {
		return relativeReading("cbor", "a relative OID in "+readAs, evidence.Marked, found.Relative, err)
	}
	return oidReading("cbor", "an OID in "+readAs, evidence.Marked, found.OID, err)
}
