package detect

import (
	"slices"

	"oidlab/codec/internal/detect/evidence"
)

// A reader returns the readings that it sees in the input, each with its evidence. It knows of no other reader.
type reader func(*input) []*Reading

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
		readSpacedName,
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
var byteReaders = [...]func(*input, payload) []*Reading{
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
const largeInput = 1 << 20

// readText collects readings until one is decisive.
func readText(in *input) []*Reading {
	if in.trimmed == "" {
		return nil
	}
	var readings []*Reading
	for _, read := range textReaders {
		readings = appendReadings(readings, read(in))
		if hasStanding(readings, evidence.Decisive) && (in.As == "" || slices.ContainsFunc(readings, in.isWanted)) {
			return readings
		}
	}
	isWorthSearching := !hasValidStanding(readings, evidence.Sound) || !in.oneLine
	if len(in.text) > largeInput {
		isWorthSearching = !hasStanding(readings, evidence.Sound)
	}
	if isWorthSearching || in.wants(kindTable, "find") {
		readings = appendReadings(readings, readFoundOIDs(in))
	}
	return readings
}

func appendReadings(readings, more []*Reading) []*Reading {
	for _, r := range more {
		r.updateEvidence()
	}
	return append(readings, more...)
}

func (in *input) isWanted(r *Reading) bool { return in.wants(r.Kind, r.Form) }

// has reports whether a reading has this standing or a better one.
func hasStanding(readings []*Reading, standing evidence.Standing) bool {
	return slices.ContainsFunc(readings, func(r *Reading) bool { return r.Standing() <= standing })
}

func hasValidStanding(readings []*Reading, standing evidence.Standing) bool {
	return slices.ContainsFunc(readings, func(r *Reading) bool {
		return r.State == evidence.Valid && r.Standing() <= standing
	})
}
