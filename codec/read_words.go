package codec

import (
	"strings"

	"oidlab/codec/internal/text/scan"
)

// longestWords is well over the length of any name that a tool prints.
const longestWords = 120

// readWords reads a name with spaces in it, as tools print it: "TLS Web Server Authentication", "X509v3 Key Usage:".
func readWords(in *input) []*reading {
	if !in.oneLine || len(in.item) > longestWords || !scan.At(in.item, 0, scan.Letter) {
		return nil
	}
	name := strings.TrimSuffix(in.item, ":")
	if !strings.Contains(name, " ") {
		return nil
	}
	return namedReadings(in, "a name", in.Names.Lookup(name))
}
