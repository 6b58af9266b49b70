package schema

import (
	_ "embed" // for the module
	"encoding/hex"
	"strconv"

	"oidlab/codec/ber"
	"oidlab/codec/internal/asn1/module"
)

//go:embed modules/wcce.asn
var wcceText string

var _ = register(func() *standard {
	return &standard{
		text:    wcceText,
		modules: []string{"MS-WCCE"},
		selections: []selection{
			{"extension", "1.3.6.1.4.1.311.20.2", "CertificateTemplateName"},
			{"extension", "1.3.6.1.4.1.311.21.1", "CAVersion"},
			{"extension", "1.3.6.1.4.1.311.21.2", "PreviousCACertificateHash"},
			{"extension", "1.3.6.1.4.1.311.21.4", "PKIX1Explicit88.Time"}, // next CRL publish
			{"extension", "1.3.6.1.4.1.311.21.7", "CertificateTemplate"},
			{"extension", "1.3.6.1.4.1.311.21.10", "PKIX1Implicit88.CertificatePolicies"}, // application policies
			{"extension", "1.3.6.1.4.1.311.21.11", "PKIX1Implicit88.PolicyMappings"},
			{"extension", "1.3.6.1.4.1.311.21.12", "PKIX1Implicit88.PolicyConstraints"},
			{"extension", "1.3.6.1.4.1.311.21.14", "PKIX1Implicit88.CRLDistributionPoints"},
			{"extension", "1.3.6.1.4.1.311.25.2", "NTDSCASecurityExtension"},
			{"other name", "1.3.6.1.4.1.311.20.2.3", "UserPrincipalName"},
			{"other name", "1.3.6.1.4.1.311.25.1", "ObjectGUID"},
			{"other name", "1.3.6.1.4.1.311.25.2.1", "ObjectSID"},
			{"attribute", "1.3.6.1.4.1.311.2.1.14", "PKIX1Explicit88.Extensions"},
			{"attribute", "1.3.6.1.4.1.311.13.2.1", "EnrollmentNameValuePair"},
			{"attribute", "1.3.6.1.4.1.311.13.2.2", "CSPProvider"},
			{"attribute", "1.3.6.1.4.1.311.13.2.3", "OSVersion"},
			{"attribute", "1.3.6.1.4.1.311.21.20", "ClientInformation"},
		},
		shows: map[string]show{"CAVersion": showCAVersion, "ObjectGUID": showGUID, "ObjectSID": showSID},
	}
})

// showCAVersion notes the index of the CA's certificate, in the low half, and of its key, as Windows writes them.
func showCAVersion(value *ber.Value, contents []byte, _ *module.Type) {
	if len(contents) == 0 || len(contents) > 4 || contents[0] >= 0x80 {
		return
	}
	number := bigEndian(contents)
	value.Note = "V" + strconv.FormatUint(number&0xffff, 10) + "." + strconv.FormatUint(number>>16, 10)
}

// showGUID notes a GUID in Microsoft's order, in which the first three groups are little-endian.
func showGUID(value *ber.Value, b []byte, _ *module.Type) {
	const size = 16
	if len(b) != size {
		return
	}
	first := hex.EncodeToString([]byte{b[3], b[2], b[1], b[0], b[5], b[4], b[7], b[6]})
	rest := hex.EncodeToString(b[8:])
	value.Note = first[:8] + "-" + first[8:12] + "-" + first[12:] + "-" + rest[:4] + "-" + rest[4:]
}

// showSID notes a SID, which is its text or the bytes of [MS-DTYP] 2.4.2.2.
func showSID(value *ber.Value, b []byte, _ *module.Type) {
	const header, mostParts, longestText = 8, 15, 184
	if len(b) > 4 && len(b) <= longestText && string(b[:4]) == "S-1-" {
		var text ber.Value
		showText(&text, b, nil)
		if text.Text != "" {
			value.Note = text.Text
		}
		return
	}
	if len(b) < header || b[0] != 1 || b[1] > mostParts || len(b) != header+4*int(b[1]) {
		return
	}
	value.Note = "S-1-" + strconv.FormatUint(bigEndian(b[2:header]), 10)
	if b[2] != 0 || b[3] != 0 {
		value.Note = "S-1-0x" + hex.EncodeToString(b[2:header])
	}
	for b = b[header:]; len(b) > 0; b = b[4:] {
		value.Note += "-" + strconv.FormatUint(bigEndian([]byte{b[3], b[2], b[1], b[0]}), 10)
	}
}
