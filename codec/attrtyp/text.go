package attrtyp

import (
	"fmt"
	"strconv"
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/text/jsontree"
	"oidlab/codec/internal/text/scan"
	"oidlab/codec/oid"
	"oidlab/codec/paste"
)

const jsonFormat = "oidlab-prefix-table"

// Read reads a file that holds a table in any saved form: see ReadBinary and ReadText.
func Read(data []byte) (*Table, error) {
	if err := diag.CheckSize(len(data)); err != nil {
		return nil, err
	}
	if text, _, ok := paste.DecodeText(data); ok {
		return ReadText(text)
	}
	return ReadBinary(data)
}

// ReadText reads Samba's text, oidlab's JSON, LDIF with a prefixMap attribute, or a binary form in hex or Base64.
func ReadText(text string) (*Table, error) {
	if err := diag.CheckSize(len(text)); err != nil {
		return nil, err
	}
	t, err := readClean(paste.Clean(text))
	if err != nil {
		return nil, diag.WithLine(paste.NewOrigin(text).Error(err), text)
	}
	return t, nil
}

// DetectText reports whether text is Samba's text, oidlab's JSON, or LDIF with a prefixMap.
//
// Deprecated: This is internal to oidlab. Use [ReadText], which reports an error for anything else.
func DetectText(text string) bool {
	return isSambaText(text) || jsontree.Format(text) == jsonFormat || findPrefixMap(text) != nil
}

// readClean is ReadText after paste.Clean.
func readClean(text string) (*Table, error) {
	if isSambaText(text) {
		return readSambaText(text)
	}
	if jsontree.Format(text) == jsonFormat {
		return readJSON(text)
	}
	if value := findPrefixMap(text); value != nil {
		return readPrefixMap(value)
	}
	reading, err := paste.Read(text)
	switch {
	case err == nil && len(reading.Blocks) == 1:
		return readDecoded(reading.Blocks[0].Bytes)
	case err == nil || diag.From(err).Code == paste.CodeUnrecognized:
		return nil, diag.Errorf("bad-table", "this is not a prefix table: expected LDIF with prefixMap, its value in hex or Base64, or lines such as 0:2.5.4")
	}
	return nil, err
}

func findPrefixMap(text string) (found *paste.LDIFValue) {
	if len(text) > 16<<20 || !strings.Contains(text, ":") {
		return nil
	}
	paste.EachLDIFValue(text, func(v *paste.LDIFValue) {
		if name, _, _ := strings.Cut(v.Name, ";"); found == nil && scan.EqualFold(name, "prefixMap") {
			found = v
		}
	})
	return found
}

func readPrefixMap(value *paste.LDIFValue) (*Table, error) {
	if !value.IsBase64 {
		t, err := readSambaText(strings.ReplaceAll(value.Value, " ", "")) // Editors leave spaces at a fold.
		return t, value.Place(err)
	}
	data, err := value.Bytes()
	if err != nil {
		return nil, err
	}
	return readDecoded(data)
}

// readDecoded reads what hex or Base64 decoded to. Its errors point into the bytes even if they are Samba's text.
func readDecoded(data []byte) (*Table, error) {
	if !isSambaText(string(data)) {
		return ReadBinary(data)
	}
	t, err := readSambaText(string(data))
	if err != nil {
		cause := diag.From(err)
		return nil, diag.BytesErrorf(cause.Code, cause.Offset, cause.Length, "at offset %d of the value: %s", cause.Offset, cause.Message)
	}
	return t, nil
}

// skipSeparators skips white space, "#" comments and the semicolons between entries.
func skipSeparators(text string, i int) int {
	for i = scan.SkipHashComments(text, i); scan.Has(text, i, ";"); {
		i = scan.SkipHashComments(text, i+1)
	}
	return i
}

// isSambaText reports whether text starts with an entry such as "0:2.5.4".
func isSambaText(text string) bool {
	start := skipSeparators(text, 0)
	colon := scan.Skip(text, start, scan.Digit)
	arc := scan.Skip(text, colon+1, scan.Blank)
	dotted := scan.At(text, arc, scan.Digit) && scan.Has(text, arc+1, ".") && scan.At(text, arc+2, scan.Digit)
	noArcs := scan.Has(text, arc, ":0x") || scan.Has(text, arc, ";")
	return colon > start && scan.Has(text, colon, ":") && (dotted || noArcs)
}

func readSambaText(text string) (*Table, error) {
	t := &Table{}
	for i := skipSeparators(text, 0); i < len(text); i = skipSeparators(text, i) {
		start, colon := i, scan.Skip(text, i, scan.Digit)
		if colon == start || !scan.Has(text, colon, ":") {
			return nil, diag.Stray(text, colon, "an entry such as 0:2.5.4")
		}
		arcs := scan.Skip(text, colon+1, scan.Blank)
		for i = arcs; i < len(text) && text[i] != ';' && !scan.Is(text[i], scan.Space); {
			i++
		}
		prefix, err := parsePrefixText(text[arcs:i])
		if err != nil {
			return nil, diag.Shift(err, arcs)
		}
		if err := t.insertText(text[start:colon], prefix, start, i-start); err != nil {
			return nil, err
		}
	}
	return t, nil
}

// parsePrefixText is the inverse of PrefixText.
func parsePrefixText(text string) (prefix []byte, err error) {
	dotted, partial, hasPartial := strings.Cut(text, ":")
	if dotted != "" {
		if prefix, err = oid.AppendContents(nil, dotted); err != nil {
			return nil, err
		}
	}
	rest, err := paste.DecodeHex(partial)
	if err == nil && hasPartial && len(rest) == 0 {
		err = diag.Stray(partial, 0, "hex such as 0x81")
	}
	return append(prefix, rest...), diag.Shift(err, len(dotted)+1)
}

// insertText inserts an entry whose index is decimal digits. An error gets the given place in the text.
func (t *Table) insertText(digits string, prefix []byte, offset, length int) error {
	index, err := strconv.ParseUint(digits, 10, 16)
	if err != nil {
		return diag.TextErrorf("bad-table", offset, length, "the index %q is not a number from 0 to 65535", diag.Excerpt(digits))
	}
	if err := t.Insert(Entry{uint16(index), prefix}); err != nil {
		cause := diag.From(err)
		return diag.TextErrorf(cause.Code, offset, length, "%s", cause.Message)
	}
	return nil
}

// SambaText writes "index:dotted" a line.
func (t *Table) SambaText() string {
	var text []byte
	for _, e := range t.Entries() {
		text = fmt.Appendf(text, "%d:%s", e.Index, PrefixText(e.Prefix))
		if len(e.Prefix) == 0 {
			text = append(text, ';') // So that the line shows as an entry.
		}
		text = append(text, '\n')
	}
	return string(text)
}

// JSON writes oidlab's own form, the only one of the three that keeps SchemaInfo.
func (t *Table) JSON() string {
	text := []byte(`{` + "\n" + `  "format": "` + jsonFormat + `",` + "\n" + `  "version": 1,` + "\n")
	if info := t.SchemaInfo; info != nil {
		text = fmt.Appendf(text, `  "schemaInfo": { "revision": %d, "invocationId": %q },`+"\n", info.Revision, info.InvocationID)
	}
	text = append(text, `  "entries": [`...)
	for _, e := range t.Entries() {
		text = fmt.Appendf(text, "\n"+`    { "index": %d, "prefix": "%x" },`, e.Index, e.Prefix)
	}
	return strings.TrimSuffix(string(text), ",") + "\n  ]\n}\n"
}

func readJSON(text string) (*Table, error) {
	t := &Table{}
	var info SchemaInfo
	var index string
	var prefix []byte
	hasPrefix := false
	err := jsontree.Walk(text, func(item jsontree.Item) (err error) {
		switch item.Path {
		case "/entries/index":
			index = item.Value
		case "/entries/prefix":
			prefix, err = paste.DecodeHex(item.Value)
			err, hasPrefix = diag.Shift(err, item.Offset+1), true
		case "/entries":
			if !hasPrefix {
				return diag.TextErrorf("bad-table", item.Offset, item.Length, "an entry must have an index and a prefix")
			}
			err = t.insertText(index, prefix, item.Offset, item.Length)
			index, hasPrefix = "", false
		case "/schemaInfo/revision":
			revision, parseErr := strconv.ParseUint(item.Value, 10, 32)
			if info.Revision = uint32(revision); parseErr != nil {
				err = diag.TextErrorf("bad-table", item.Offset, item.Length, "the revision is not a 32-bit number")
			}
		case "/schemaInfo/invocationId":
			if info.InvocationID, t.SchemaInfo = item.Value, &info; !scan.All(item.Value, scan.Hex|scan.Hyphen) {
				err = diag.TextErrorf("bad-table", item.Offset, item.Length, "the invocationId is not a GUID")
			}
		}
		return err
	})
	return t, err
}
