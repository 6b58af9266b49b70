// Package standards applies what oidlab knows of standards: it finds the built-in types ([Find]), recognizes values
// ([Recognize]) and labels elements ([Labeler]). The knowledge itself is in a folder for each family, declared in the
// types of package spec. Only the list in this file names a family.
//
// # Adding a standard
//
// Make a folder with the modules in .asn files. Write them from the facts, with only the types that are needed.
// They may import from the other built-in modules by name. Beside them, declare what ASN.1 cannot say:
//
//	package badge
//
//	//go:embed *.asn
//	var files embed.FS
//
//	func Family() spec.Family {
//		return spec.Family{
//			Files: files,
//			Standards: []spec.Standard{{
//				File:       "badge.asn",
//				Roots:      []spec.Root{{Type: "Badge", MinElements: 4, LeadingTags: "65 0c 02"}},
//				Selections: []spec.Selection{{Table: "extension", Key: "2.999.1", Type: "Badge"}},
//			}},
//			TypeRules: []spec.TypeRule{{
//				Name: "Badge", Fields: "holder level", OpensFolded: true,
//				Summary: summary.Template("{holder}", ", level {level}"),
//			}},
//		}
//	}
//
// Then add badge.Family() to the list below. A Badge is now recognized on its own and as a certificate extension,
// since a selection may go into any standard's table. A standard of an existing family needs only its file and its
// entry there. The tests check that every module loads without a diagnostic and that every declared name exists.
package standards

import (
	"oidlab/codec/internal/standards/android"
	"oidlab/codec/internal/standards/cmp"
	"oidlab/codec/internal/standards/cms"
	"oidlab/codec/internal/standards/kerberos"
	"oidlab/codec/internal/standards/keys"
	"oidlab/codec/internal/standards/ldap"
	"oidlab/codec/internal/standards/microsoft"
	"oidlab/codec/internal/standards/ocsp"
	"oidlab/codec/internal/standards/rpki"
	"oidlab/codec/internal/standards/snmp"
	"oidlab/codec/internal/standards/spec"
	"oidlab/codec/internal/standards/x509"
)

// families is a function, as each Family is, so that a program that only converts OIDs never builds the tables.
func families() []spec.Family {
	return []spec.Family{
		android.Family(),
		cmp.Family(),
		cms.Family(),
		kerberos.Family(),
		keys.Family(),
		ldap.Family(),
		microsoft.Family(),
		ocsp.Family(),
		rpki.Family(),
		snmp.Family(),
		x509.Family(),
	}
}
