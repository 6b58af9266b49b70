package dn

import (
	"slices"
	"strings"
	"sync"

	"oidlab/codec/ber"
	"oidlab/codec/internal/text/scan"
	"oidlab/codec/oid"
)

// attributes has a line for each type: its OID, the keyword to write, and any other keywords to accept.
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
1.3.6.1.4.1.311.60.2.1.1 jurisdictionL jurisdictionLocalityName
1.3.6.1.4.1.311.60.2.1.2 jurisdictionST jurisdictionStateOrProvinceName
1.3.6.1.4.1.311.60.2.1.3 jurisdictionC jurisdictionCountryName`

// directoryAttributes name the entries of OpenLDAP's cn=config. They are read, but written in dotted form.
const directoryAttributes = `1.3.6.1.4.1.4203.1.12.2.3.0.9 olcBackend
1.3.6.1.4.1.4203.1.12.2.3.0.13 olcDatabase
1.3.6.1.4.1.4203.1.12.2.3.0.34 olcOverlay`

// attributeArcs are where the standards and the common directories define attribute types.
const attributeArcs = `2.5.4 2.5.18 2.5.21 0.9.2342.19200300.100.1 1.2.840.113549.1.9 1.3.6.1.1.1.1 1.3.6.1.1.16
1.3.6.1.5.5.7.9 2.16.840.1.113730.3.1 1.2.840.113556.1.2 1.2.840.113556.1.4 1.3.6.1.4.1.311.60.2.1
1.3.6.1.4.1.4203.1.12.2.3.0 2.16.840.1.113719.1.1.4.1 1.2.643.100 1.2.643.3.131.1 2.23.133.2`

// nonAttributeArcs hold algorithms, extensions, classes and managed objects.
// The only attribute types below them are in attributeArcs.
const nonAttributeArcs = `2.5 1.3.6.1.2 1.3.6.1.5.5.7 1.3.6.1.6 1.2.840.113549 1.2.840.10045 2.16.840.1.101.3.4
1.2.840.113556.1.5`

type knownAttribute struct {
	id       oid.OID
	keywords []string
}

var (
	writableAttributes = sync.OnceValue(func() []knownAttribute { return parseTable(attributes) })
	readableAttributes = sync.OnceValue(func() []knownAttribute {
		return parseTable(attributes + "\n" + directoryAttributes)
	})
)

func parseTable(table string) (known []knownAttribute) {
	for line := range strings.Lines(table) {
		fields := strings.Fields(line)
		known = append(known, knownAttribute{oid.MustParse(fields[0]), fields[1:]})
	}
	return known
}

// attributeNamed looks up a keyword in any letter case. canonical is the keyword in the table's case, or "" if it is unknown.
func attributeNamed(keyword string) (id oid.OID, canonical string) {
	for _, known := range readableAttributes() {
		for _, candidate := range known.keywords {
			if scan.EqualFold(candidate, keyword) {
				return known.id, candidate
			}
		}
	}
	return oid.OID{}, ""
}

// isAttribute reports whether id has a keyword or is a child of one of attributeArcs.
func isAttribute(id oid.OID) bool {
	parent, ok := id.Parent()
	return keywordOf(id) != "" || ok && isOneOf(parent.String(), attributeArcs)
}

// isKnownNonAttribute reports whether id is certainly not an attribute type, such as the OID of an algorithm.
func isKnownNonAttribute(id oid.OID) bool {
	dotted := id.String()
	isUnder := func(arc string) bool { return strings.HasPrefix(dotted, arc+".") }
	return !isAttribute(id) && !isUnder("2.5.4") && slices.ContainsFunc(strings.Fields(nonAttributeArcs), isUnder)
}

// isOneOf reports whether word is in a space-separated list, ignoring case.
func isOneOf(word, list string) bool {
	for start := 0; start < len(list); {
		end := scan.Skip(list, start, scan.Word|scan.Dot)
		if scan.EqualFold(list[start:end], word) {
			return true
		}
		start = end + 1
	}
	return false
}

func takesIA5(attribute oid.OID) bool { return isOneOf(keywordOf(attribute), "emailAddress mail DC") }

func takesPrintable(attribute oid.OID) bool {
	return isOneOf(keywordOf(attribute), "C jurisdictionC serialNumber dnQualifier telephoneNumber")
}

// keywordOf returns the keyword to write for an attribute type, or "".
func keywordOf(attribute oid.OID) string {
	for _, known := range writableAttributes() {
		if known.id == attribute {
			return known.keywords[0]
		}
	}
	return ""
}

// stringType chooses how a value is encoded. Where the attribute's syntax is
// not DirectoryString, forcing UTF8String would make the name invalid.
func stringType(attribute oid.OID, value string, forceUTF8 bool) uint64 {
	switch {
	case takesIA5(attribute) && ber.Fits(ber.TagIA5String, value):
		return ber.TagIA5String
	case (!forceUTF8 || takesPrintable(attribute)) && ber.Fits(ber.TagPrintableString, value):
		return ber.TagPrintableString
	}
	return ber.TagUTF8String
}
