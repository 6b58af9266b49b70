package attrtyp

import (
	"slices"
	"strconv"
	"strings"

	"oidlab/codec/internal/text/scan"
)

// Spelling is one interpretation of a text as an ATTRTYP.
type Spelling struct {
	Value Value
	// Form is "column", "index", "hex" or "decimal".
	Form string
	// Marked reports that words around the number say that it is an ATTRTYP.
	Marked bool
	// Syntax is the x of a column's attribute syntax 2.5.5.x, or 0.
	Syntax int
}

// Parse returns the ways to read text as an ATTRTYP: 0x…, decimal, signed, bare
// hex, a line of a log, or a column or index name of ntds.dit. Digits alone are both decimal and hex.
func Parse(text string) []Spelling {
	if s, ok := parseDatabaseName(text); ok {
		return []Spelling{s}
	}
	number, isMarked, isHex := findNumber(text)
	var spellings []Spelling
	add := func(form, digits string, base int) {
		// LDAP and ntds.dit print values from 0x80000000 as negative numbers.
		if n, err := strconv.ParseInt(digits, base, 33); err == nil && n >= -1<<31 && (base == 10 || len(digits) <= 8) {
			spellings = append(spellings, Spelling{Value: Value(n), Form: form, Marked: isMarked})
		}
	}
	if scan.HasFold(number, 0, "0x") && scan.All(number[2:], scan.Hex) {
		add("hex", number[2:], 16)
		return spellings
	}
	digits := strings.TrimPrefix(number, "-")
	if scan.All(digits, scan.Digit) && (digits[0] != '0' || number == "0") && !isHex {
		add("decimal", number, 10)
	}
	if scan.All(number, scan.Hex) && (spellings == nil || len(number) > 1) {
		add("hex", number, 16)
	}
	return spellings
}

// findNumber returns the word that holds the value, and whether a label or a name marks it as an ATTRTYP.
// Logs print hex after "Att", and before a name in parentheses, as in "9005a (unicodePwd)".
func findNumber(text string) (number string, isMarked, isHex bool) {
	labels := []string{"att", "attid", "attrtyp", "attrid", "attribute", "msds-intid"}
	for i := 0; i < min(len(text), 400); i++ {
		end := scan.Skip(text, i, scan.Word)
		word := text[i:end]
		if slices.ContainsFunc(labels, func(label string) bool { return scan.EqualFold(word, label) }) {
			start := len(text) - len(strings.TrimLeft(text[end:], " \t:="))
			next := scan.Skip(text, start, scan.Word)
			hasName := scan.Has(text, next, " (")
			if hasName || !scan.Has(text, next, ".") && strings.ContainsAny(text[start:next], "0123456789") {
				return text[start:next], true, scan.EqualFold(word, "att") || hasName && scan.EqualFold(word, "attribute")
			}
		}
		i = end
	}
	if end := scan.Skip(text, 0, scan.Word); scan.Has(text, end, " (") && strings.HasSuffix(text, ")") &&
		scan.At(text, end+2, scan.Letter) && scan.All(text[end+2:len(text)-1], scan.Word) {
		return text[:end], true, true
	}
	return text, false, false
}

// parseDatabaseName reads a column name of ntds.dit such as ATTm589825, or an index name such as INDEX_00090001.
func parseDatabaseName(text string) (Spelling, bool) {
	if scan.HasFold(text, 0, "ATT") && scan.At(text, 3, scan.Letter) && !scan.Has(text, 4, "+") {
		n, err := strconv.ParseInt(text[4:], 10, 33)
		syntax := int(scan.Lower(text[3]) - 'a')
		return Spelling{Value(n), "column", true, syntax}, err == nil && n >= -1<<31 && SyntaxName(syntax) != ""
	}
	if scan.HasFold(text, 0, "INDEX_") && len(text) < 40 {
		// Letters for the kind of index may come first, and a locale last, as in INDEX_P_00000003_0409.
		for part := range strings.SplitSeq(text, "_") {
			if n, ok := scan.HexAt(part, 0, 8); ok && len(part) == 8 {
				return Spelling{Value: Value(n), Form: "index", Marked: true}, scan.All(text, scan.Word)
			}
		}
	}
	return Spelling{}, false
}

// SyntaxName names the attribute syntax 2.5.5.x ([MS-ADTS] 3.1.1.2.2.2), or returns "".
func SyntaxName(x int) string {
	names := [...]string{
		"", "Object(DS-DN)", "String(Object-Identifier)", "String(Case)", "String(Teletex)", "String(IA5) or String(Printable)",
		"String(Numeric)", "Object(DN-Binary) or Object(OR-Name)", "Boolean", "Integer or Enumeration", "String(Octet)",
		"String(UTC-Time) or String(Generalized-Time)", "String(Unicode)", "Object(Presentation-Address)",
		"Object(DN-String) or Object(Access-Point)", "String(NT-Sec-Desc)", "LargeInteger", "String(Sid)",
	}
	if x < 0 || x >= len(names) {
		return ""
	}
	return names[x]
}
