package dn

import (
	"strings"
	"sync"

	"oidlab/codec/ber"
	"oidlab/codec/internal/scan"
	"oidlab/codec/oid"
)

// attributes lists "dotted keyword...". The first keyword is the one written.
const attributes = `2.5.4.3 CN commonName
2.5.4.4 SN surname
2.5.4.5 serialNumber
2.5.4.6 C countryName
2.5.4.7 L localityName
2.5.4.8 ST S stateOrProvinceName
2.5.4.9 STREET streetAddress
2.5.4.10 O organizationName
2.5.4.11 OU organizationalUnitName
2.5.4.12 title T
2.5.4.13 description
2.5.4.15 businessCategory
2.5.4.17 postalCode
2.5.4.18 postOfficeBox
2.5.4.20 telephoneNumber
2.5.4.41 name
2.5.4.42 givenName GN G
2.5.4.43 initials I
2.5.4.44 generationQualifier
2.5.4.46 dnQualifier DNQ
2.5.4.65 pseudonym
2.5.4.97 organizationIdentifier
0.9.2342.19200300.100.1.1 UID userId
0.9.2342.19200300.100.1.3 mail
0.9.2342.19200300.100.1.25 DC domainComponent
1.2.840.113549.1.9.1 emailAddress E email
1.2.840.113549.1.9.2 unstructuredName
1.3.6.1.4.1.311.60.2.1.1 jurisdictionL
1.3.6.1.4.1.311.60.2.1.2 jurisdictionST
1.3.6.1.4.1.311.60.2.1.3 jurisdictionC`

type knownAttribute struct {
	id       oid.OID
	keywords []string
}

var knownAttributes = sync.OnceValue(func() (known []knownAttribute) {
	for _, line := range strings.Split(attributes, "\n") {
		words := strings.Fields(line)
		known = append(known, knownAttribute{oid.MustParse(words[0]), words[1:]})
	}
	return known
})

func attributeNamed(keyword string) (oid.OID, bool) {
	for _, known := range knownAttributes() {
		for _, candidate := range known.keywords {
			if len(candidate) == len(keyword) && scan.EqualFold(candidate, keyword) {
				return known.id, true
			}
		}
	}
	return oid.OID{}, false
}

func keywordOf(attribute oid.OID) string {
	for _, known := range knownAttributes() {
		if known.id == attribute {
			return known.keywords[0]
		}
	}
	return ""
}

// stringType chooses how a value is encoded. Where the attribute's syntax is
// not DirectoryString, forcing UTF8String would make the name invalid.
func stringType(attribute oid.OID, value string, forceUTF8 bool) uint64 {
	switch keywordOf(attribute) {
	case "emailAddress", "mail", "DC":
		return ber.TagIA5String
	case "C", "jurisdictionC", "serialNumber", "dnQualifier", "telephoneNumber":
		forceUTF8 = false
	}
	if !forceUTF8 && ber.Fits(ber.TagPrintableString, value) {
		return ber.TagPrintableString
	}
	return ber.TagUTF8String
}
