package names

import (
	"encoding/base64"
	"fmt"
	"math/rand"
	"strings"
	"testing"

	"oidlab/codec/diag"
	. "oidlab/codec/internal/testkit"
)

// summary lists the names, then the msDS-IntIds, then the text that each error points at.
func summary(text string) string {
	found := extractDirectory(text)
	var parts []string
	for _, e := range found.entries {
		parts = append(parts, e.Name+"="+e.OID)
	}
	if found.intIDs != nil {
		parts = append(parts, fmt.Sprint(found.intIDs))
	}
	for _, err := range found.errs {
		diagErr := diag.From(err)
		parts = append(parts, "!"+text[diagErr.Offset:diagErr.Offset+diagErr.Length])
	}
	return strings.Join(parts, " ")
}

func TestActiveDirectoryExports(t *testing.T) {
	// 0x8A1B2C3D is 2317036605, and -1977930691 with a sign.
	const want = "exDesk=2.999.1 exBadge=2.999.2 exRoom=2.999.3 map[2317036605:2.999.2]"
	for tool, text := range map[string]string{
		"ldifde": "\r\ndn: CN=Schema,DC=x\r\nchangetype: add\r\ncn: Schema\r\n\r\n" +
			"dn: CN=ex-Desk,DC=x\r\nchangetype: add\r\ncn: ex-Desk\r\nattributeID: 2.999.1\r\nlDAPDisplayName: exDesk\r\n\r\n" +
			"dn: CN=ex-Badge,DC=x\r\nmsDS-IntId: -1977930691\r\nlDAPDisplayName:: \r\n ZXhCYWRnZQ==\r\n" +
			"attributeSyntax: 2.5.5.12\r\nattributeID: \r\n 2.99\r\n 9.2\r\n\r\n" +
			"dn:: Q049ZXgtUm9vbQ==\r\ngovernsID:: Mi45OTkuMw==\r\nlDAPDisplayName: exRoom\r\n",
		"ldapsearch": "# extended LDIF\n# requesting: attributeID lDAPDisplayName\n\n# ex-Desk, x\ndn: CN=ex-Desk\n" +
			"attributeid: 2.999.1\nldapdisplayname: exDesk\n\ndn: CN=ex-Badge\nattributeID: 2.999.2\n" +
			"lDAPDisplayName: exBadge\nmsDS-IntId: 2317036605\n\ndn: CN=exRoom\ncn: exRoom\ngovernsID: 2.999.3\n\n" +
			"# search result\nsearch: 2\nresult: 0 Success\n",
		"with CN=Aggregate": "dn: CN=Aggregate\nattributeTypes: ( 2.999.1 NAME 'exDesk' )\n" +
			"attributeTypes: ( 2.999.2 NAME 'exBadge' )\nobjectClasses: ( 2.999.3 NAME 'exRoom' )\n\n" +
			"dn: CN=a\nattributeID: 2.999.1\nlDAPDisplayName: exDesk\n\n" +
			"dn: CN=b\nattributeID: 2.999.2\nlDAPDisplayName: exBadge\nmsDS-IntId: -1977930691\n",
		"Get-ADObject": "\nattributeID     : 2.999.1\nlDAPDisplayName : exDesk\nName            : ex-Desk\n\n" +
			"msDS-IntId      : -1977930691\nattributeID     : 2.999.2\nlDAPDisplayName : exBadge\n\n" +
			"attributeID     : {}\ngovernsID       : 2.999.3\nlDAPDisplayName : exRoom\n",
		"csvde": "DN,objectClass,cn,attributeSyntax,attributeID,lDAPDisplayName,msDS-IntId,governsID\r\n" +
			"\"CN=Schema,DC=x\",dMD,Schema,,,,,\r\n" +
			"\"CN=ex-Desk,DC=x\",top;attributeSchema,ex-Desk,2.5.5.12,2.999.1,exDesk,,\r\n" +
			"\"CN=ex-Badge,DC=x\",attributeSchema,ex-Badge,2.5.5.9,2.999.2,X'65784261646765',-1977930691,\r\n" +
			"\"CN=ex-Room,DC=x\",classSchema,ex-Room,,,exRoom,,2.999.3\r\n",
		"Export-Csv": "#TYPE Selected.Microsoft.ActiveDirectory.Management.ADObject\r\n" +
			`"Name";"msDS-IntId";"attributeSyntax";"attributeID";"governsID";"lDAPDisplayName"` + "\r\n" +
			`"ex-Desk";"Microsoft.ActiveDirectory.Management.ADPropertyValueCollection";"2.5.5.12";"2.999.1";;"exDesk"` +
			"\r\n" + `"ex-Badge";"-1977930691";"2.5.5.9";"2.999.2";;"exBadge"` + "\r\n" +
			`"ex-Room";;;;"2.999.3";"exRoom"`,
		"two exports joined": "sep=,\nOID,lDAPDisplayName,msDS-IntId\n2.999.1,exDesk\n2.999.2,exBadge,0x8A1B2C3D\n" +
			"#TYPE x\nlDAPDisplayName,governsID\nexRoom,2.999.3\n",
	} {
		EqualFor(t, tool, summary(text), want)
		EqualFor(t, text, IsDirectorySchema(text), true)
	}
}

func TestRecordsInAnyOrderFoldingAndEncoding(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	for range 200 {
		var ldif strings.Builder
		for _, lines := range [][]string{
			{"attributeID: 2.999.1", "lDAPDisplayName: a", "cn: ex-A", "attributeSyntax: 2.5.5.9"},
			{"attributeID: 2.999.2", "lDAPDisplayName: b", "cn: ex-B", "msDS-IntId: -2147483648"},
		} {
			random.Shuffle(len(lines), func(i, j int) { lines[i], lines[j] = lines[j], lines[i] })
			ldif.WriteString("dn: CN=x\n")
			for _, line := range lines {
				if label, value, _ := strings.Cut(line, ": "); random.Intn(2) == 0 {
					line = label + ":: " + base64.StdEncoding.EncodeToString([]byte(value))
				}
				fold := 1 + random.Intn(len(line)-1)
				ldif.WriteString(line[:fold] + "\n " + line[fold:] + "\n")
			}
			ldif.WriteString("\n")
		}
		Equal(t, summary(ldif.String()), "a=2.999.1 b=2.999.2 map[2147483648:2.999.2]")
	}
}

func TestErrorsInAnExportHaveTheirPosition(t *testing.T) {
	const header = "lDAPDisplayName,attributeID,msDS-IntId\n"
	for text, want := range map[string]string{
		"dn: a\nattributeID: 1.40.1\nlDAPDisplayName: a\n":                      "!1.40.1",
		"dn: a\nattributeID: 2.999.1\n\ndn: b\nlDAPDisplayName: b\n":            "!2.999.1 !b",
		"dn: a\nattributeID: 2.999.1\nlDAPDisplayName: a\nmsDS-IntId: 589914\n": "a=2.999.1 !589914",
		header + "a,2.999.1,-1.97793E+09\n":                                     "a=2.999.1 !a,2.999.1,-1.97793E+09",
		header + "a,2.999.1,-6272897987\n":                                      "a=2.999.1 !a,2.999.1,-6272897987",
		header + "a,2.999.1,\nb,2.999.2,-1,977,930,691\n":                       "a=2.999.1 !b,2.999.2,-1,977,930,691",
		"lDAPDisplayName,attributeSyntax,attributeID\na,2.5.5.9,\nb,,2.999.2\n": "b=2.999.2 !a,2.5.5.9,",
		"lDAPDisplayName,attributeSyntax,msDS-IntId\na,2.5.5.9,-1977930691\n":   "!a,2.5.5.9,-1977930691",
		"lDAPDisplayName,attributeSyntax\na,2.5.5.9\n":                          "",
	} {
		EqualFor(t, text, summary(text), want)
	}
}

func TestAnIntIDOfTwoOIDsIsReported(t *testing.T) {
	Equal(t, summary("cn,attributeID,msDS-IntId\na,2.999.1,0x80000000\nb,2.999.2,0x80000000"),
		"a=2.999.1 b=2.999.2 map[2147483648:2.999.1] !b,2.999.2,0x80000000")
}

func TestAnExportWithoutNamesKeepsItsIntIDs(t *testing.T) {
	Equal(t, summary("DN,attributeID,msDS-IntId\nCN=a,2.999.1,-2147483648.0"),
		"CN=a=2.999.1 map[2147483648:2.999.1] !CN=a,2.999.1,-2147483648.0")
}

func TestLDAPDescriptions(t *testing.T) {
	for text, want := range map[string]string{
		"objectClasses: ( 2.999.1 name 'a' sup top structural )":                          "a=2.999.1",
		"attributetype ( 2.999.1 Name ( 'a' 'b' ) sup name )":                             "a=2.999.1 b=2.999.1",
		"attributetype ( 2.999.1 NAME 'a' SUP name DESC 'b' )":                            "a=2.999.1",
		"objectclass ( 2.999.1 name 'a' must ( name $ cn ) may ( cn $ name ) )":           "a=2.999.1",
		"attributetype ( 2.999.1 syntax 2.999.9 name 'a' )":                               "a=2.999.1",
		"attributetype ( 2.999.1 NAME \"a\" )\nattributetype ( 2.999.2 NAME b )":          "a=2.999.1 b=2.999.2",
		"( 2.999.1 NAME 'a' DESC 'a user's desk' )\n( 2.999.2 NAME 'b' )":                 "a=2.999.1 b=2.999.2",
		"( 2.999.1 NAME 'a'\n( 2.999.2 NAME 'b' )":                                        "a=2.999.1 b=2.999.2",
		"OBJECTIDENTIFIER ex 2.999\n( EX:1 name 'a' equality objectIdentifier )":          "a=2.999.1",
		"( 2.999.1 name 'a' equality objectIdentifier )\n( other:2 name 'b' )":            "a=2.999.1 !other:2",
		"dn: cn=schema\nattributeTypes: ( 2.999.1 NAME 'a' )\nattributeTypes:: KCAyLj*\n": "a=2.999.1 !*",
	} {
		EqualFor(t, text, summary(text), want)
		EqualFor(t, text, IsDirectorySchema(text), true)
	}
}

func TestRowsAreNamesButNoSchema(t *testing.T) {
	for _, text := range []string{
		"Owner,Syntax,OID,Name\nDoe,2.999.9,2.999.1,a\n",
		"a,2.5.5.12,2.999.1\n",
		"attributeSyntax,attributeID,Label\n2.5.5.12,2.999.1,a\n",
		"cn,Identifier,lDAPDisplayName\nex-A,2.999.1,a\n",
		"# the name 'x' (a comment)\na = 2.999.1\n",
	} {
		EqualFor(t, text, summary(text), "a=2.999.1")
		EqualFor(t, text, IsDirectorySchema(text), false)
	}
	for _, text := range []string{"", "dn: CN=Ann\ncn: Ann\nname: Ann\n", "no object (2.999.1) has the name 'a'\n"} {
		EqualFor(t, text, IsDirectorySchema(text), false)
	}
}
