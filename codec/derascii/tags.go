package derascii

import (
	"slices"
	"strconv"
	"strings"

	"oidlab/codec/ber"
	"oidlab/codec/diag"
	"oidlab/codec/internal/text/scan"
)

// typeNames holds the language's names by universal tag number. It has none for CHARACTER STRING.
var typeNames = func() (names [37]string) {
	for number := range names {
		names[number] = strings.ReplaceAll(ber.UniversalName(uint64(number)), " ", "_")
	}
	names[ber.TagObjectDescriptor], names[ber.TagRelativeOID], names[ber.TagCharacterString] = "OBJECT_DESCRIPTOR", "RELATIVE_OID", ""
	return names
}()

// tagNamed returns the tag of a type name. Only SEQUENCE and SET are constructed by default.
func tagNamed(name string) (ber.Tag, bool) {
	number := slices.Index(typeNames[:], name)
	isConstructed := number == ber.TagSequence || number == ber.TagSet
	return ber.Tag{Constructed: isConstructed, Number: uint64(number)}, number >= 0 && name != ""
}

// StartsWithTag reports whether text looks like DER ASCII: after any comments, it starts with a tag and its length.
//
// Deprecated: This is internal to oidlab. Use [Assemble], or [codec.Convert] to detect the format.
func StartsWithTag(text string) bool {
	a := assembler{text: text}
	a.skipSpaceAndComments()
	if !scan.At(text, a.at, scan.Letter) && !scan.Has(text, a.at, "[") || scan.Has(text, a.at, "TRUE") || a.token() != nil || a.hasModifier {
		return false
	}
	a.skipSpaceAndComments()
	lengthTokens := []string{"{", "`", "indefinite", "long-form:", "adjust-length:"}
	return slices.ContainsFunc(lengthTokens, func(token string) bool { return scan.Has(text, a.at, token) })
}

// appendTagExpression appends the tag in brackets at text[start], and returns where they end.
func appendTagExpression(dst []byte, text string, start int) ([]byte, int, error) {
	end := start + 1
	for scan.At(text, end, scan.Word|scan.Blank) || scan.Has(text, end, ":") {
		end++
	}
	if !scan.Has(text, end, "]") {
		return nil, 0, diag.Stray(text, end, "the closing bracket of the tag")
	}
	rest := text[start+1 : end]
	next := func() (word string) {
		word, rest, _ = strings.Cut(strings.TrimLeft(rest, " "), " ")
		return word
	}
	word := next()
	size, isLong := strings.CutPrefix(word, "long-form:")
	if isLong {
		word = next()
	}
	tag, ok := tagNamed(word)
	if !ok {
		tag = ber.Tag{Class: ber.ContextSpecific, Constructed: true}
		for _, class := range [...]ber.Class{ber.Universal, ber.Application, ber.Private} {
			if word == class.String() && tag.Class == ber.ContextSpecific {
				tag.Class, word = class, next()
			}
		}
		var err error
		tag.Number, err = strconv.ParseUint(word, 10, 64)
		ok = err == nil
	}
	if word = next(); word == "PRIMITIVE" || word == "CONSTRUCTED" {
		tag.Constructed, word = word == "CONSTRUCTED", next()
	}
	if !ok || word != "" {
		return nil, 0, syntaxError(start, end+1-start, "a tag looks like [0], [0 PRIMITIVE], [APPLICATION 1] or [OCTET_STRING CONSTRUCTED]")
	}
	if !isLong {
		return tag.Append(dst), end + 1, nil
	}
	longForm, err := strconv.ParseUint(size, 10, 8)
	if err != nil || int(longForm) < tag.LongFormLen() {
		return nil, 0, syntaxError(start, end+1-start, "long-form for this tag number takes a size from %d to 255", tag.LongFormLen())
	}
	return tag.AppendLongForm(dst, int(longForm)), end + 1, nil
}

// appendTagText writes the identifier octets of e in the shortest way.
func appendTagText(dst []byte, e ber.Element) []byte {
	tag, identifier := e.Tag(), e.Identifier()
	if tag.Number >= 1<<32 { // The limit of the reference implementation.
		return appendHexText(dst, identifier)
	}
	var name string
	if tag.Class == ber.Universal && tag.Number < uint64(len(typeNames)) {
		name = typeNames[tag.Number]
	}
	body, constructedByDefault := name, name == "" || tag.Is(ber.TagSequence) || tag.Is(ber.TagSet)
	if name == "" {
		body = strings.TrimPrefix(tag.Class.String()+" "+strconv.FormatUint(tag.Number, 10), " ")
	}
	if tag.Constructed && !constructedByDefault {
		body += " CONSTRUCTED"
	} else if !tag.Constructed && constructedByDefault {
		body += " PRIMITIVE"
	}
	if size := len(identifier) - 1; size > 0 && (tag.Number < 31 || size > tag.LongFormLen()) {
		body = "long-form:" + strconv.Itoa(size) + " " + body
	}
	if body == name {
		return append(dst, body...)
	}
	return append(append(append(dst, '['), body...), ']')
}
