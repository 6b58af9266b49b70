// Package ldap declares LDAP messages (RFC 4511).
package ldap

import (
	"embed"
	"strings"

	"oidlab/codec/ber"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/asn1/typed"
	"oidlab/codec/internal/standards/format"
	"oidlab/codec/internal/standards/kerberos"
	"oidlab/codec/internal/standards/microsoft"
	"oidlab/codec/internal/standards/spec"
	"oidlab/codec/internal/text/scan"
)

//go:embed *.asn
var files embed.FS

// Family returns the declarations. Package standards lists it.
func Family() spec.Family {
	return spec.Family{
		Files: files, Standards: standards(),
		ValueRules: []spec.ValueRule{{Universal: ber.TagOctetString, Formatter: directoryFormatter}},
	}
}

func standards() []spec.Standard {
	return []spec.Standard{{
		File:        "rfc4511.asn",
		StandsInFor: []string{"Lightweight-Directory-Access-Protocol"},
		Roots: []spec.Root{
			{Type: "LDAPMessage", MenuRank: 16,
				MinElements: 3, LeadingTags: "30 02", FieldChecks: []spec.Check{nil, isLDAPOperation}},
		},
		OpenFields:  []spec.OpenField{{Field: "SaslCredentials.credentials", Table: "token", OnlyIfMatching: true}},
		Formatters:  map[string]format.Func{"LDAPString": format.Text, "SaslOctets": kerberos.FormatToken},
		HiddenNames: []string{"LDAPString", "SaslOctets"},
	}}
}

// isLDAPOperation accepts the operations that are defined today. The module allows any tag, which is no evidence.
func isLDAPOperation(e ber.Element) bool {
	const bind, unbind, abandon, reference, extended, intermediate = 0, 2, 16, 19, 23, 25
	switch tag := e.Tag(); {
	case tag.Class != ber.Application:
		return false
	case tag.Number == bind:
		return spec.FieldsPass(e, []spec.Check{spec.IntBetween(1, 127)})
	case tag.Number == unbind:
		return len(e.Contents()) == 0
	case tag.Number == reference:
		return spec.IsNotEmpty(e)
	default:
		return tag.Number <= abandon || tag.Number >= extended && tag.Number <= intermediate
	}
}

// The attributes of Active Directory whose values are a GUID or a SID in bytes.
const (
	guidAttributes = "objectGUID schemaIDGUID attributeSecurityGUID invocationId mS-DS-ConsistencyGuid"
	sidAttributes  = "objectSid sIDHistory tokenGroups tokenGroupsGlobalAndUniversal securityIdentifier " +
		"mS-DS-CreatorSID"
)

// directoryFormatter applies to a value of one of those attributes, in an entry or in a filter.
func directoryFormatter(n *typed.Node) format.Func {
	if !spec.IsNamed(n.Type, "LDAPString") {
		return nil
	}
	owner, field := n.Owner()
	if field == nil {
		return nil
	}
	isInEntry := field.Name == "vals" && owner.Fields[0].Name == "type"
	isInFilter := field.Name == "assertionValue" && owner.Fields[0].Name == "attributeDesc"
	if !isInEntry && !isInFilter {
		return nil
	}
	for n.Type != owner {
		n = n.Parent
	}
	description, _ := n.FirstChild()
	name, _, _ := strings.Cut(scan.String(description.Contents()), ";")
	switch {
	case containsFold(guidAttributes, name):
		return withText(microsoft.FormatGUID)
	case containsFold(sidAttributes, name):
		return withText(microsoft.FormatSID)
	}
	return nil
}

// containsFold reports whether name, in any letter case, is one of the space-separated names.
func containsFold(names, name string) bool {
	for known := range strings.FieldsSeq(names) {
		if scan.EqualFold(known, name) {
			return true
		}
	}
	return false
}

// withText is for a value that may be text instead, as a SID in a filter is.
func withText(formatter format.Func) format.Func {
	return func(value *ber.Value, contents []byte, t *module.Type) {
		format.Text(value, contents, t)
		formatter(value, contents, t)
	}
}
