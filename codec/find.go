package codec

import (
	"oidlab/codec/internal/detect"
	"oidlab/codec/oid"
)

// Found is an OID in a text.
type Found struct {
	OID            oid.OID
	Offset, Length int
	// Certain is false for what could as well be an IPv4 address or a version number,
	// and for a name whose module or index is in doubt.
	Certain bool
}

// FindOIDs lists the OIDs in any text, in order. It finds "2.5.4.3", "iso.3.6.1" and "IF-MIB::ifDescr.2".
// It stops once it has more than diag.MaxItems.
func FindOIDs(text string, options Options) []Found {
	var all []Found
	for _, found := range detect.FindOIDs(text, options.Names) {
		all = append(all, Found(found))
	}
	return all
}

// HoldsPrivateKey reports whether a file or text seems to hold a private key anywhere, encrypted or not,
// whole or truncated. It errs towards yes, and is meant for inputs small enough to share.
func HoldsPrivateKey(data []byte) bool { return detect.HoldsPrivateKey(data) }
