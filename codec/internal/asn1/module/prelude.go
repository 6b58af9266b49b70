package module

import "oidlab/codec/internal/asn1/syntax"

// preludeText defines the types and classes that X.680 and X.681 build in, as X.690 8.16 to 8.18 and 8.24 encode them.
const preludeText = `Prelude DEFINITIONS IMPLICIT TAGS ::= BEGIN
EXTERNAL ::= [UNIVERSAL 8] SEQUENCE {
  direct-reference OBJECT IDENTIFIER OPTIONAL, indirect-reference INTEGER OPTIONAL,
  data-value-descriptor ObjectDescriptor OPTIONAL,
  encoding CHOICE { single-ASN1-type [0] EXPLICIT ANY, octet-aligned [1] OCTET STRING, arbitrary [2] BIT STRING } }
EMBEDDED-PDV ::= [UNIVERSAL 11] SEQUENCE { identification [0] Prelude-Identification, data-value [2] OCTET STRING }
CHARACTER-STRING ::= [UNIVERSAL 29] SEQUENCE { identification [0] Prelude-Identification, string-value [2] OCTET STRING }
Prelude-Identification ::= CHOICE {
  syntaxes [0] SEQUENCE { abstract [0] OBJECT IDENTIFIER, transfer [1] OBJECT IDENTIFIER },
  syntax [1] OBJECT IDENTIFIER, presentation-context-id [2] INTEGER,
  context-negotiation [3] SEQUENCE { presentation-context-id [0] INTEGER, transfer-syntax [1] OBJECT IDENTIFIER },
  transfer-syntax [4] OBJECT IDENTIFIER, fixed [5] NULL }
TYPE-IDENTIFIER ::= CLASS { &id OBJECT IDENTIFIER UNIQUE, &Type } WITH SYNTAX { &Type IDENTIFIED BY &id }
ABSTRACT-SYNTAX ::= CLASS { &id OBJECT IDENTIFIER UNIQUE, &Type, &property BIT STRING { handles-invalid-encodings(0) } DEFAULT {} }
  WITH SYNTAX { &Type IDENTIFIED BY &id [HAS PROPERTY &property] }
INSTANCE-OF { KIND, KIND:Known } ::= [UNIVERSAL 8] SEQUENCE {
  type-id KIND.&id({Known}), value [0] EXPLICIT KIND.&Type({Known}{@type-id}) }
END`

func (r *Resolver) fromPrelude(name string) *Definition {
	switch name {
	case "EXTERNAL", "EMBEDDED-PDV", "CHARACTER-STRING", "TYPE-IDENTIFIER", "ABSTRACT-SYNTAX", "INSTANCE-OF":
		if r.prelude == nil {
			r.prelude = r.newModule(syntax.Parse(preludeText, 0, &r.Diagnostics)[0])
			r.prelude.Name = ""
		}
		return r.prelude.byName[name]
	}
	return nil
}

// instanceOf resolves INSTANCE OF, whose table constraint applies to its two fields (X.681 C.10).
func (r *Resolver) instanceOf(s *scope, t *syntax.Type) *Type {
	d := r.fromPrelude("INSTANCE-OF")
	inner := &scope{module: d.Module, names: d.Parameters, depth: s.depth + 1}
	known := &Definition{Assignment: &syntax.Assignment{Name: "Known", At: t.At}, objects: &objectSet{isExtensible: true}}
	if t.Constraints != nil {
		known = r.newSetting("Known", t.Inner, s, t.Constraints[0], s)
	}
	inner.arguments = []*Definition{r.newSetting("KIND", nil, s, t.Inner.At, s), known}
	return r.resolve(site{scope: inner}, d.Type)
}
