package ber_test

import (
	"fmt"
	"strings"
	"testing"

	"oidlab/codec/ber"
	. "oidlab/codec/internal/testkit"
)

func encoded(number uint64, contents string) []byte {
	return append(append(ber.UniversalTag(number).Append(nil), byte(len(contents))), contents...)
}

func clauses(doc *ber.Document) string {
	got := string(doc.Verdict)
	for _, d := range doc.Diagnostics {
		got += strings.TrimPrefix(d.Clause, "X.690")
	}
	return got
}

func TestTimesAndIRIs(t *testing.T) {
	for _, c := range []struct {
		number                 uint64
		clause, valid, invalid string
	}{
		{
			ber.TagTime, "8.26.1.2",
			`2012 2012-12 2012-12-21 2012-366 2012-W51 2012-W51-5 -0002-04-12 +011985-04-12 19C 23 23:59 24:00:00 23.5Z
			15:27:46-05 12-05 2012-12-21T15:27:46.25+05:30 P1Y2M PT0S 2012-12-21/2013-01-01 2012-12-21T10:00/PT1H
			P1D/2012-12-21 R/P1W R12/2012-12-21T10Z/2012-12-22T10Z`,
			"\xff\xff 20121221 2012-13 2013-02-29 2013-366 2012-W54 2012-W01-8 25:00 24:01 12:60 12:00. 12:00+5 12Z05 " +
				"2012-12-21T P P1D/P2D R/2012 R 2012/ 2012/2013/2014 today",
		},
		{ber.TagDate, "8.26.2.2", "20121221 20000229 15820101", "2012-12-21 19000229 20121301 15811231 201212210"},
		{ber.TagTimeOfDay, "8.26.3.2", "000000 235960 240000", "12:30:45 1230 240001 126000 123045Z"},
		{ber.TagDateTime, "8.26.4.2", "20121221235959", "2012-12-21T00:00:00 20121221T235959 20121232000000"},
		{
			ber.TagDuration, "8.26.5.2", "1Y2M3DT4H5M6.5S 5W 0D 29M0D T0.5M 29MT0S",
			"P1Y 1 Y T 1YT 1D1Y 1Y1Y 1H T1D 01Y 1.Y .5Y 1.5Y2M 1.5DT1H 5W1D 1D5W 1WT1H T1HT1M",
		},
		{
			ber.TagOIDIRI, "8.21.2", "/ISO/Member-Body/840 /2/999/0 /Example/é_a.b~",
			"\xff\xfe ISO / /a//b /a/ /2/01 /a? /-a",
		},
		{ber.TagRelativeOIDIRI, "8.22.2", "a 1/b", "/a a/ a%20"},
	} {
		for _, contents := range strings.Fields(c.valid) {
			EqualFor(t, contents, clauses(ber.Parse(encoded(c.number, contents))), "der")
		}
		for _, contents := range append(strings.Fields(c.invalid), "") {
			EqualFor(t, contents, clauses(ber.Parse(encoded(c.number, contents))), "invalid "+c.clause)
		}
	}
}

func TestTimesInDER(t *testing.T) {
	for _, c := range []struct {
		number     uint64
		loose, der string
	}{
		{ber.TagTime, "12:30:45,5Z", "12:30:45.5Z"},
		{ber.TagTime, "2012-12-21T12:00+05:00", "2012-12-21T12:00+05"},
		{ber.TagTime, "10:00-05:30/11:00-05:30", "10:00-05:30/11:00"},
		{ber.TagTime, "R2/P0Y29M0D", "R2/P29M0D"},
		{ber.TagDuration, "0DT0H1,5M", "T1.5M"},
	} {
		doc := ber.Parse(encoded(c.number, c.loose))
		Equal(t, clauses(doc), "ber 11.9.1")
		Equal(t, Must(doc.ToDER()), encoded(c.number, c.der))
	}
}

func TestValuesOfRareTypes(t *testing.T) {
	for want, data := range map[string][]byte{
		"2012-12-21 ()":                        encoded(ber.TagDate, "20121221"),
		"12:30:45 local time ()":               encoded(ber.TagTimeOfDay, "123045"),
		"2012-12-21 12:30:45 local time ()":    encoded(ber.TagDateTime, "20121221123045"),
		"P1Y2MT3M (1 year 2 months 3 minutes)": encoded(ber.TagDuration, "1Y2MT3M"),
		"/Joint-ISO-ITU-T/Example (2.999)":     encoded(ber.TagOIDIRI, "/Joint-ISO-ITU-T/Example"),
		"/Example/a ()":                        encoded(ber.TagOIDIRI, "/Example/a"),
		"2012-13 ()":                           encoded(ber.TagDate, "2012-13"),
		" (encoding: octet-aligned)":           Hex("2806 020101 810100"),
		" (identification: fixed)":             Hex("2b07 a0028500 820100"),
	} {
		value := ber.Parse(data).Element(0).Value(100)
		Equal(t, fmt.Sprintf("%s (%s)", value.Text, value.Note), want)
	}
}

func TestEachTypeCitesItsOwnClause(t *testing.T) {
	for input, want := range map[string]string{
		"2100": "8.2.1", "2200": "8.3.1", "2a00": "8.4", "2900": "8.5.1", "2500": "8.8.1", "1000": "8.9.1",
		"1100": "8.11.1", "0b00": "8.17.1", "0800": "8.18.1", "2600": "8.19.1", "2d00": "8.20.1", "3f2300": "8.21.1",
		"3f2400": "8.22.1", "1d00": "8.24.1", "2e00": "8.26.1.1", "3f1f00": "8.26.2.1", "3f2000": "8.26.3.1",
		"3f2100": "8.26.4.1", "3f2200": "8.26.5.1",
		"0200": "8.3.1", "0a00": "8.4", "0a020001": "8.4", "060180": "8.19.2", "0d00": "8.20.2", "0d028001": "8.20.2",
		"0903800000": "8.5.2", "0903c00000": "8.5.3", "0903012d30": "8.5.3",
		"09028100": "8.5.7.4", "09028000": "8.5.7.5",
		"24020500": "10.2 8.7.3.2", "33020500": "10.2 8.23.3", "27020500": "10.2 8.25",
		"070100": "8.25", "130140": "8.23", "1e02d800": "8.23.8", "1c0400110000": "8.23.7",
	} {
		EqualFor(t, input, clauses(ber.Parse(Hex(input))), "invalid "+want)
	}
	Equal(t, clauses(ber.Parse(Hex("3106 020102 020101"))), "ber 11.6")
	Equal(t, clauses(ber.Parse(Hex("3106 020102 010100"))), "ber 10.3")
}

func TestFieldsOfExternalTypes(t *testing.T) {
	for input, want := range map[string]string{
		"2807 06012a a0020500":             "der",
		"280c 06012a 020101 070161 810100": "der",
		"2807 020101 82020780":             "der",
		"2880 06012a a0800500 0000 0000":   "ber 10.1 10.1",
		"2800":                             "invalid 8.18.1",
		"2803 06012a":                      "invalid 8.18.1",
		"2808 020101 06012a 8100":          "invalid 8.18.1",
		"2805 06012a 8000":                 "invalid 8.18.1",
		"2809 06012a a00405000500":         "invalid 8.18.1",
		"2806 06012a 820108":               "invalid 8.18.1",
		"2807 06012a 8100 8100":            "invalid 8.18.1",
		"2b07 a00381012a 8200":             "der",
		"2b0c a008a00680012a81012a 8200":   "der",
		"3d0c a008a30680010181012a 8200":   "der",
		"2b00":                             "invalid 8.17.1",
		"2b07 a003810180 8200":             "invalid 8.17.1",
		"2b06 a0028600 8200":               "invalid 8.17.1",
		"3d08 a0028500 8100 8200":          "invalid 8.24.1",
	} {
		EqualFor(t, input, clauses(ber.Parse(Hex(input))), want)
		checkInvariants(t, Hex(input))
	}
}

func FuzzNotation(f *testing.F) {
	for _, seed := range []string{"R2/2012-W51-5T10:00,5+05:00/P0Y1DT2,5S", "20121221123045", "0Y1DT0S", "/2/999/a"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, contents string) {
		for number := uint64(ber.TagExternal); number <= ber.TagRelativeOIDIRI && len(contents) < 0x80; number++ {
			checkInvariants(t, encoded(number, contents))
		}
	})
}
