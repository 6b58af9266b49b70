package schema

import (
	_ "embed" // for the module

	"oidlab/codec/ber"
	"oidlab/codec/internal/asn1/module"
)

//go:embed modules/authenticode.asn
var authenticodeText string

var _ = register(func() *standard {
	return &standard{
		text:    authenticodeText,
		modules: []string{"Authenticode"},
		slots: []slot{
			{"SpcAttributeTypeAndOptionalValue.value", "type", "signed code"},
		},
		selections: []selection{
			{"signed content", "1.3.6.1.4.1.311.2.1.4", "SpcIndirectDataContent"},
			{"signed content", "1.3.6.1.4.1.311.10.1", "CertificateTrustList"},
			{"signed code", "1.3.6.1.4.1.311.2.1.15", "SpcPeImageData"},
			{"signed code", "1.3.6.1.4.1.311.2.1.25", "SpcLink"},
			{"signed code", "1.3.6.1.4.1.311.2.1.30", "SpcSipInfo"},
			{"attribute", "1.3.6.1.4.1.311.2.1.4", "SpcIndirectDataContent"},
			{"attribute", "1.3.6.1.4.1.311.2.1.11", "SpcStatementType"},
			{"attribute", "1.3.6.1.4.1.311.2.1.12", "SpcSpOpusInfo"},
			{"attribute", "1.3.6.1.4.1.311.2.4.1", "CryptographicMessageSyntax2004.ContentInfo"}, // a nested signature
			{"attribute", "1.3.6.1.4.1.311.3.3.1", "CryptographicMessageSyntax2004.ContentInfo"}, // a time stamp
			{"attribute", "1.3.6.1.4.1.311.12.2.1", "CatalogNameValue"},
			{"attribute", "1.3.6.1.4.1.311.12.2.2", "CatalogMemberInfo"},
			{"extension", "1.3.6.1.4.1.311.12.2.1", "CatalogNameValue"},
		},
		shows:      map[string]show{"SpcUuid": showGUID, "TextOrOctets": showWideText},
		unlabelled: []string{"TextOrOctets"},
	}
})

// showWideText notes the names in a catalog, which are in little-endian UTF-16 and end with a zero.
// It takes only ASCII, since a hash may stand in the same place.
func showWideText(value *ber.Value, contents []byte, _ *module.Type) {
	var text []byte
	for ; len(contents) > 2 && contents[0] >= ' ' && contents[0] <= '~' && contents[1] == 0; contents = contents[2:] {
		text = append(text, contents[0])
	}
	if text != nil && string(contents) == "\x00\x00" {
		value.Note = string(text)
	}
}
