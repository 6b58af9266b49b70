package x509

import (
	"slices"
	"strings"

	"oidlab/codec/ber"
	"oidlab/codec/dn"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/asn1/typed"
	"oidlab/codec/internal/standards/format"
	"oidlab/codec/internal/standards/spec"
)

func valueRules() []spec.ValueRule {
	return []spec.ValueRule{
		{Universal: ber.TagOctetString, Formatter: ipAddressFormatter},
		{Universal: ber.TagInteger, Formatter: serialNumberFormatter},
	}
}

// ipAddressFormatter applies to the iPAddress alternative of a GeneralName.
func ipAddressFormatter(n *typed.Node) format.Func {
	if n.Field != nil && n.Field.Name == "iPAddress" && n.Type.Tag == (module.Tag{Class: module.Context, Number: 7}) {
		return format.IPAddress
	}
	return nil
}

func serialNumberFormatter(n *typed.Node) format.Func {
	if spec.IsNamed(n.Type, "CertificateSerialNumber") {
		return format.SerialNumber
	}
	return nil
}

// isName reports whether the list n is an X.501 name.
func isName(n *typed.Node) bool {
	t, choice := n.Type, n.Parent
	hasName := spec.IsNamed(t, "RDNSequence") || spec.IsNamed(t, "DistinguishedName") || spec.IsNamed(t, "Name") ||
		choice != nil && choice.Element == n.Element && spec.IsNamed(choice.Type, "Name")
	return hasName && hasNameShape(t)
}

// hasNameShape accepts SEQUENCE OF SET OF SEQUENCE { OBJECT IDENTIFIER, ANY }, and a CHOICE that offers it.
// A part that comes from a missing module may be anything.
func hasNameShape(t *module.Type) bool {
	if t.Kind == module.Choice {
		return slices.ContainsFunc(t.Fields, func(f *module.Field) bool {
			return f.Type.Kind == module.SequenceOf && hasNameShape(f.Type)
		})
	}
	for _, kind := range [...]module.Kind{module.SequenceOf, module.SetOf} {
		if t.Kind != kind {
			return t.Unresolved != ""
		}
		t = t.Member
	}
	if t.Kind != module.Sequence || len(t.Fields) < 2 {
		return t.Unresolved != ""
	}
	first := t.Fields[0].Type
	return first.Universal == ber.TagOID || first.Unresolved != ""
}

func formatName(e ber.Element) string {
	name, err := dn.FromElement(e)
	if err != nil {
		return ""
	}
	return name.String()
}

// formatFeature writes a name as TLS does, with the underscores that ASN.1 does not allow.
func formatFeature(value *ber.Value, contents []byte, t *module.Type) {
	format.NamedNumber(value, contents, t)
	value.Note = strings.ReplaceAll(value.Note, "-", "_")
}
