package codec

import (
	"strings"

	"oidlab/codec/internal/detect/evidence"
	"oidlab/codec/internal/text/scan"
	"oidlab/codec/oid"
)

// readURI reads URNs, UUIDs and OID-IRIs.
func readURI(in *input) []*reading {
	item := in.item
	switch {
	case !in.oneLine:
	case scan.HasFold(item, 0, "urn:oid:"):
		o, err := oid.ParseURN(item)
		return one(oidReading("urn", "an OID URN", evidence.Marked, o, in.inItem(err)))
	case scan.HasFold(item, 0, "urn:uuid:") || hasUUIDShape(strings.TrimPrefix(item, "{")):
		o, err := oid.ParseUUID(item)
		return one(oidReading("uuid", "a UUID", evidence.Marked, o, in.inItem(err)))
	case scan.Has(item, 0, "/") && scan.At(item, 1, scan.Word) && !strings.Contains(item, "="):
		o, err := oid.ParseIRI(item)
		shape := evidence.Marked
		if err != nil {
			shape = evidence.Fitting // A file's path looks the same.
		}
		return one(oidReading("iri", "an OID-IRI", shape, o, in.inItem(err)))
	}
	return nil
}

func hasUUIDShape(text string) bool {
	return len(text) < 48 && scan.Has(text, 8, "-") && scan.Has(text, 13, "-") && scan.Has(text, 18, "-") &&
		scan.All(text[:8], scan.Hex)
}
