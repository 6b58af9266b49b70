package schema

import _ "embed" // for the module

//go:embed modules/rfc7292.asn
var rfc7292Text string

var _ = register(func() *standard {
	return &standard{
		text:        rfc7292Text,
		modules:     []string{"PKCS-12"},
		standsInFor: []string{"PKCS-12"},
		roots: []root{
			{name: "PFX", pem: "PKCS12", isPrivate: true, fewest: 6, starts: "30 02 30 06",
				arcs: []string{"1.2.840.113549.1.7"}, fields: []condition{between(3, 3)}},
		},
		slots: []slot{
			{"ContentInfo.content", "contentType", "authenticated safe"},
			{"SafeContentInfo.content", "contentType", "safe"},
			{"SafeBag.bagValue", "bagId", "bag"},
			{"CertBag.certValue", "certId", "bag of a certificate"},
			{"CRLBag.crlValue", "crlId", "bag of a CRL"},
			{"PKCS12Attribute.attrValues", "attrId", "attribute"},
		},
		selections: []selection{
			{"authenticated safe", "1.2.840.113549.1.7.1", "AuthenticatedSafeData"},
			{"safe", "1.2.840.113549.1.7.1", "SafeContentsData"},
			{"bag", "1.2.840.113549.1.12.10.1.1", "PKCS-8.PrivateKeyInfo"},
			{"bag", "1.2.840.113549.1.12.10.1.2", "PKCS-8.EncryptedPrivateKeyInfo"},
			{"bag", "1.2.840.113549.1.12.10.1.3", "CertBag"},
			{"bag", "1.2.840.113549.1.12.10.1.6", "SafeContents"},
			{"bag of a certificate", "1.2.840.113549.1.9.22.1", "CertificateData"},
			{"bag", "1.2.840.113549.1.12.10.1.4", "CRLBag"},
			{"bag", "1.2.840.113549.1.12.10.1.5", "SecretBag"},
			{"bag of a CRL", "1.2.840.113549.1.9.23.1", "CRLData"},
			{"attribute", "1.2.840.113549.1.9.20", "FriendlyName"},
			{"attribute", "1.2.840.113549.1.9.21", "LocalKeyId"},
			{"parameters", "1.2.840.113549.1.12.1.1", "Pkcs-12PbeParams"},
			{"parameters", "1.2.840.113549.1.12.1.2", "Pkcs-12PbeParams"},
			{"parameters", "1.2.840.113549.1.12.1.3", "Pkcs-12PbeParams"},
			{"parameters", "1.2.840.113549.1.12.1.4", "Pkcs-12PbeParams"},
			{"parameters", "1.2.840.113549.1.12.1.5", "Pkcs-12PbeParams"},
			{"parameters", "1.2.840.113549.1.12.1.6", "Pkcs-12PbeParams"},
		},
		unlabelled: []string{"AuthenticatedSafeData", "SafeContentsData", "CertificateData", "CRLData", "SafeContentInfo"},
	}
})
