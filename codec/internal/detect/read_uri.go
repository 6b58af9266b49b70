package detect

import (
	"strings"

	"oidlab/codec/internal/detect/evidence"
	"oidlab/codec/internal/text/scan"
	"oidlab/codec/oid"
)

// readURI reads URNs, UUIDs and OID-IRIs.
func readURI(in *input) []*Reading {
	trimmed := in.trimmed
	switch {
	case !in.oneLine:
	case scan.HasFold(trimmed, 0, "urn:oid:"):
		o, err := oid.ParseURN(trimmed)
		return one(oidReading("urn", "an OID URN", evidence.Marked, o, in.placeInText(err)))
	case scan.HasFold(trimmed, 0, "urn:uuid:") || hasUUIDShape(strings.TrimPrefix(trimmed, "{")):
		o, err := oid.ParseUUID(trimmed)
		return one(oidReading("uuid", "a UUID", evidence.Marked, o, in.placeInText(err)))
	case scan.Has(trimmed, 0, "/") && scan.At(trimmed, 1, scan.Word) && !strings.Contains(trimmed, "="):
		o, err := oid.ParseIRI(trimmed)
		shape := evidence.Marked
		if err != nil {
			shape = evidence.Fitting // A file's path looks the same.
		}
		return one(oidReading("iri", "an OID-IRI", shape, o, in.placeInText(err)))
	}
	return nil
}

func hasUUIDShape(text string) bool {
	return len(text) < 48 && scan.Has(text, 8, "-") && scan.Has(text, 13, "-") && scan.Has(text, 18, "-") &&
		scan.All(text[:8], scan.Hex)
}
