package codec_test

import (
	"strings"
	"testing"

	"oidlab/codec"
	"oidlab/codec/attrtyp"
	. "oidlab/codec/internal/testkit"
	"oidlab/codec/names"
)

func TestAttrtypReadings(t *testing.T) {
	const unicodePwd = "attrtyp 1.2.840.113556.1.4.90"
	checkReadings(t, map[string]string{
		"0x0009005a":                            unicodePwd + " | oid 0.0.9.0.90",
		"589914":                                unicodePwd + " | oid 2.8.3220",
		"9005a":                                 unicodePwd,
		"Att 9005a (unicodePwd)":                unicodePwd,
		"ATTk589914":                            unicodePwd,
		"INDEX_0009005A":                        unicodePwd,
		"90290":                                 "attrtyp 1.2.840.113556.1.4.656 | attrtyp 2.5.6.8370",
		"3":                                     "attrtyp 2.5.4.3",
		"0x06012a":                              "oid 1.2 | attrtyp 2.16.840.1.101.2.1.5.298",
		"550403":                                "oid 2.5.4.3",
		"020101":                                "ber | attrtyp 1.2.840.113556.1.2.257",
		"-1970557284":                           "attrtyp !int-id",
		"0x8a8bae9c":                            "attrtyp !int-id",
		"ATTb-2121969718":                       "attrtyp !int-id",
		"0xFFFF0001":                            "attrtyp !internal-range",
		"0x48232b51":                            "attrtyp !unknown-index",
		"1210264401":                            "attrtyp !unknown-index",
		"0603550":                               "unknown !odd-hex",
		"0:2.5.4;1:2.5.6":                       "prefix-table",
		"NDS:Widget":                            "nds-name",
		"NineChars:Widget":                      "nds-name !nds-name",
		strings.Repeat("00", 32):                "oid",
		"0603550403" + strings.Repeat("00", 27): "oid 2.5.4.3",
		"05000000 0603550403" + strings.Repeat("00", 27): "oid 2.5.4.3",
	})
	Equal(t, convert("ATTm590045").Syntax, 12)
	Equal(t, convert("2.5.6.2").Attrtyp, 0x00010002)
	Equal(t, convert("2.999.1").HasAttrtyp, false)
}

func TestEverySchemaValueIsReadInEverySpelling(t *testing.T) {
	for _, row := range TSV(Public(t, "ad/ntds-columns.tsv")) {
		for _, text := range []string{row["column"], row["attrtyp"], row["column"][4:]} {
			if c := convert(text); (c.Kind != codec.KindAttrtyp || !strings.EqualFold(c.Attrtyp.String(), row["attrtyp"])) && len(text) > 1 {
				t.Errorf("%s was read as %s", text, c.ReadAs)
			}
		}
	}
}

func TestColumnUnderAForestsTable(t *testing.T) {
	options := codec.Options{PrefixTable: Must(attrtyp.ReadText("9:1.2.840.113556.1.4;300:2.999:0x81"))}
	Equal(t, rowGists(codec.Convert("589914\n0x012c8001\nATTm3\n-1970557284", options)),
		[]string{"1 attrtyp 1.2.840.113556.1.4.90", "2 attrtyp 2.999.16385", "3 attrtyp !unknown-index", "4 attrtyp !int-id"})
}

func TestSavedPrefixTablesAreRecognized(t *testing.T) {
	for _, file := range strings.Fields("windows-exchange2016.bin windows-exchange2016.hex windows-exchange2016.ldif samba-extended.bin samba-extended.ldbsearch.ldif drs-table.bin") {
		Equal(t, gist(codec.ConvertFile(Public(t, "ad/"+file), codec.Options{})), "prefix-table")
	}
}

func TestASchemaExportNamesItsRows(t *testing.T) {
	for _, column := range []int{0, 2} {
		c := codec.Convert("lDAPDisplayName,attributeID\nexBadge,2.999.21\nexDesk,2.999.22\n", codec.Options{Column: column})
		row := c.Table.Row(1)
		Equal(t, []any{c.DefinesNames, row.Name, row.Nearest}, []any{true, "exDesk", ""})
	}
}

func TestAnIntIDResolvesInEverySpellingOnceItsSchemaIsLoaded(t *testing.T) {
	options := codec.Options{Names: &names.Registry{}}
	errOf := func(text string) error {
		c := codec.Convert(text, options)
		return c.Err()
	}
	Fails(t, errOf("0x8A1B2C3D"), "int-id", "load that forest's schema")
	_, _, err := options.Names.Load("lDAPDisplayName,attributeID,msDS-IntId\nexBadge,2.999.21,-1977930691\n")
	NoError(t, err)
	spellings := []string{
		"0x8A1B2C3D", "8a1b2c3d", "2317036605", "-1977930691", "ATTm-1977930691", "ATTm2317036605", "INDEX_8A1B2C3D",
		"msDS-IntId: -1977930691", "Att 8a1b2c3d (exBadge)", "attid=0x8a1b2c3d", "8a1b2c3d (exBadge)",
	}
	table := codec.Convert(strings.Join(spellings, "\n"), options).Table
	Equal(t, table.Len(), len(spellings))
	for i, text := range spellings {
		for _, c := range []codec.Conversion{codec.Convert(text, options), table.Row(i).Conversion} {
			Equal(t, []any{text, gist(c), c.Name, c.Attrtyp.String(), len(c.Diagnostics)},
				[]any{text, "attrtyp 2.999.21", "exBadge", "0x8A1B2C3D", 0})
		}
	}
	Fails(t, errOf("0x8A1B2C3E"), "int-id", "")
	options.Names.Clear()
	Fails(t, errOf("0x8A1B2C3D"), "int-id", "")
}
