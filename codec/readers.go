package codec

import (
	"slices"

	"oidlab/codec/internal/detect/evidence"
)

// A reader returns the readings that it sees in the input, each with its evidence. It knows of no other reader.
type reader func(*input) []*reading

// textReaders has a row for each form. Their order settles ties, and nothing else.
var textReaders []reader

// The table is set here because readers of lists convert their cells through it.
func init() {
	textReaders = []reader{
		readSNMP,
		readDotted,
		readURI,
		readCBORDiagnostic,
		readSavedTable,
		readPrefixTableText,
		readDERASCII,
		readDefinitions,
		readName,
		readWords,
		readValueNotation,
		readLabelledName,
		readArcList,
		readASN1Parse,
		readAttrtyp,
		readNDSName,
		readPastedBytes,
		readList,
	}
}

// byteReaders interpret the bytes that a text spells or a file holds.
var byteReaders = [...]func(*input, spelled) []*reading{
	readOIDElement,
	readCBOR,
	readNDS,
	readPrefixTableBytes,
	readForeign,
	readBER,
	readInnerValue,
	readContentsOctets,
}

// longText is where a search for OIDs beside a sound answer costs more than the alternative is worth.
const longText = 1 << 20

// readText collects readings until one is decisive.
func readText(in *input) []*reading {
	if in.item == "" {
		return nil
	}
	var readings []*reading
	for _, read := range textReaders {
		readings = appendSettled(readings, read(in))
		if has(readings, evidence.Decisive) && (in.As == "" || slices.ContainsFunc(readings, in.isWanted)) {
			return readings
		}
	}
	isWorthSearching := !hasValid(readings, evidence.Sound) || !in.oneLine
	if len(in.text) > longText {
		isWorthSearching = !has(readings, evidence.Sound)
	}
	if isWorthSearching || in.wants(KindTable, "find") {
		readings = appendSettled(readings, readFoundOIDs(in))
	}
	return readings
}

func appendSettled(readings, more []*reading) []*reading {
	for _, r := range more {
		r.settle()
	}
	return append(readings, more...)
}

func (in *input) isWanted(r *reading) bool { return in.wants(r.Kind, r.Form) }

// has reports whether a reading has this standing or a better one.
func has(readings []*reading, standing evidence.Standing) bool {
	return slices.ContainsFunc(readings, func(r *reading) bool { return r.Standing() <= standing })
}

func hasValid(readings []*reading, standing evidence.Standing) bool {
	return slices.ContainsFunc(readings, func(r *reading) bool {
		return r.State == evidence.Valid && r.Standing() <= standing
	})
}
