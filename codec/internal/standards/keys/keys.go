// Package keys declares public and private keys, their parameters and signatures, and the PKCS #8 and #12 containers.
package keys

import (
	"embed"

	"oidlab/codec/internal/standards/spec"
)

//go:embed *.asn
var files embed.FS

// Family returns the declarations. Package standards lists it.
func Family() spec.Family {
	return spec.Family{Files: files, TypeRules: typeRules(), Standards: []spec.Standard{{
		File:        "rfc8017.asn",
		StandsInFor: []string{"PKCS-1", "PKCS-7", "PKIX1-PSS-OAEP-Algorithms", "PKIX1Algorithms", "PKIXAlgs"},
		Roots: []spec.Root{
			{Type: "RSAPrivateKey", MenuRank: 7, PEMLabel: "RSA PRIVATE KEY", Private: true,
				MinElements: 4, LeadingTags: "30 02 02 02",
				FieldChecks: []spec.Check{spec.IntBetween(0, 1), isModulus, isExponent}},
			{Type: "RSAPublicKey", MenuRank: 8, PEMLabel: "RSA PUBLIC KEY", MinElements: 3, LeadingTags: "30 02 02",
				FieldChecks: []spec.Check{isModulus, isExponent}},
		},
		Selections: []spec.Selection{
			{Table: "public key", Key: "1.2.840.113549.1.1.1", Type: "RSAPublicKey"},
			{Table: "public key", Key: "1.2.840.113549.1.1.10", Type: "RSAPublicKey"},
			{Table: "private key", Key: "1.2.840.113549.1.1.1", Type: "RSAPrivateKey"},
			{Table: "private key", Key: "1.2.840.113549.1.1.10", Type: "RSAPrivateKey"},
			{Table: "parameters", Key: "1.2.840.113549.1.1.10", Type: "RSASSA-PSS-params"},
			{Table: "parameters", Key: "1.2.840.113549.1.1.7", Type: "RSAES-OAEP-params"},
			{Table: "public key", Key: "1.2.840.113549.1.1.7", Type: "RSAPublicKey"},
		},
	}, {
		File:        "rfc3279.asn",
		StandsInFor: []string{"PKIX1Algorithms"},
		Roots: []spec.Root{
			{Type: "Dss-Parms", PEMLabel: "DSA PARAMETERS", MinElements: 4, LeadingTags: "30 02 02 02", Proof: isDSAGroup},
			{Type: "DomainParameters", PEMLabel: "X9.42 DH PARAMETERS",
				MinElements: 4, LeadingTags: "30 02 02 02", Proof: isX942Group},
			{Type: "ECParameters", PEMLabel: "EC PARAMETERS", MinElements: 5, LeadingTags: "30 02 30 06",
				OIDPrefixes: []string{"1.2.840.10045.1"}, FieldChecks: []spec.Check{spec.IntBetween(1, 3)}},
			{Type: "EcpkParameters", PEMLabel: "EC PARAMETERS"},
		},
		OpenFields: []spec.OpenField{
			{Field: "FieldID.parameters", KeyField: "fieldType", Table: "field"},
			{Field: "Characteristic-two.parameters", KeyField: "basis", Table: "basis"},
		},
		HiddenNames: []string{"CurveReference", "CurveReference.*"},
		Selections: []spec.Selection{
			{Table: "parameters", Key: "1.2.840.10040.4.1", Type: "Dss-Parms"},
			{Table: "parameters", Key: "1.2.840.10046.2.1", Type: "DomainParameters"},
			{Table: "parameters", Key: "1.2.840.10045.2.1", Type: "ECParameters"},
			{Table: "parameters", Key: "1.2.840.10045.2.1", Type: "CurveReference"},
			{Table: "public key", Key: "1.2.840.10040.4.1", Type: "DSAPublicKey"},
			{Table: "public key", Key: "1.2.840.10046.2.1", Type: "DHPublicKey"},
			{Table: "field", Key: "1.2.840.10045.1.1", Type: "Prime-p"},
			{Table: "field", Key: "1.2.840.10045.1.2", Type: "Characteristic-two"},
			{Table: "basis", Key: "1.2.840.10045.1.2.3.2", Type: "Trinomial"},
			{Table: "basis", Key: "1.2.840.10045.1.2.3.3", Type: "Pentanomial"},
		},
	}, {
		File:        "rfc5915.asn",
		StandsInFor: []string{"ECPrivateKey"},
		Roots: []spec.Root{
			{Type: "ECPrivateKey", MenuRank: 9, PEMLabel: "EC PRIVATE KEY", Private: true,
				MinElements: 5, LeadingTags: "30 02 04",
				FieldChecks: []spec.Check{spec.IntBetween(1, 1), isKeySized}},
		},
		Selections: []spec.Selection{{Table: "private key", Key: "1.2.840.10045.2.1", Type: "ECPrivateKey"}},
	}, {
		File:        "rfc8410.asn",
		StandsInFor: []string{"Safecurves-pkix"},
		Selections: []spec.Selection{
			{Table: "private key", Key: "1.3.101.110", Type: "CurvePrivateKey"},
			{Table: "private key", Key: "1.3.101.111", Type: "CurvePrivateKey"},
			{Table: "private key", Key: "1.3.101.112", Type: "CurvePrivateKey"},
			{Table: "private key", Key: "1.3.101.113", Type: "CurvePrivateKey"},
		},
	}, {
		File:        "pkcs3.asn",
		StandsInFor: []string{"PKCS-3"},
		Roots: []spec.Root{
			{Type: "DHParameter", PEMLabel: "DH PARAMETERS",
				MinElements: 3, LeadingTags: "30 02 02", Proof: isPublishedGroup},
		},
		Selections: []spec.Selection{
			{Table: "parameters", Key: "1.2.840.113549.1.3.1", Type: "DHParameter"},
			{Table: "public key", Key: "1.2.840.113549.1.3.1", Type: "PKIX1Algorithms88.DHPublicKey"},
		},
	}, {
		File: "openssl.asn",
		Roots: []spec.Root{
			{Type: "DSAPrivateKey", PEMLabel: "DSA PRIVATE KEY", Private: true, MinElements: 4, LeadingTags: "30 02 02 02",
				FieldChecks: []spec.Check{spec.IntBetween(0, 0), isModulus, isSubgroupOrder}},
		},
		Selections: []spec.Selection{
			{Table: "private key", Key: "1.2.840.10040.4.1", Type: "PrivateValue"},
			{Table: "private key", Key: "1.2.840.10046.2.1", Type: "PrivateValue"},
			{Table: "private key", Key: "1.2.840.113549.1.3.1", Type: "PrivateValue"},
		},
	}, {
		File: "signatures.asn",
		Selections: []spec.Selection{
			// Some signers in CMS name only the kind of key.
			{Table: "signature", Key: "1.2.840.10045.2.1", Type: "ECDSA-Sig-Value"},
			{Table: "signature", Key: "1.2.840.10045.4.1", Type: "ECDSA-Sig-Value"},
			{Table: "signature", Key: "1.2.840.10045.4.2", Type: "ECDSA-Sig-Value"},
			{Table: "signature", Key: "1.2.840.10045.4.3", Type: "ECDSA-Sig-Value"},
			{Table: "signature", Key: "1.2.840.10045.4.3.1", Type: "ECDSA-Sig-Value"},
			{Table: "signature", Key: "1.2.840.10045.4.3.2", Type: "ECDSA-Sig-Value"},
			{Table: "signature", Key: "1.2.840.10045.4.3.3", Type: "ECDSA-Sig-Value"},
			{Table: "signature", Key: "1.2.840.10045.4.3.4", Type: "ECDSA-Sig-Value"},
			{Table: "signature", Key: "2.16.840.1.101.3.4.3.9", Type: "ECDSA-Sig-Value"},
			{Table: "signature", Key: "2.16.840.1.101.3.4.3.10", Type: "ECDSA-Sig-Value"},
			{Table: "signature", Key: "2.16.840.1.101.3.4.3.11", Type: "ECDSA-Sig-Value"},
			{Table: "signature", Key: "2.16.840.1.101.3.4.3.12", Type: "ECDSA-Sig-Value"},
			{Table: "signature", Key: "1.3.6.1.5.5.7.6.32", Type: "ECDSA-Sig-Value"},
			{Table: "signature", Key: "1.3.6.1.5.5.7.6.33", Type: "ECDSA-Sig-Value"},
			{Table: "signature", Key: "1.2.840.10040.4.1", Type: "Dss-Sig-Value"},
			{Table: "signature", Key: "1.2.840.10040.4.3", Type: "Dss-Sig-Value"},
			{Table: "signature", Key: "1.3.14.3.2.27", Type: "Dss-Sig-Value"},
			{Table: "signature", Key: "2.16.840.1.101.3.4.3.1", Type: "Dss-Sig-Value"},
			{Table: "signature", Key: "2.16.840.1.101.3.4.3.2", Type: "Dss-Sig-Value"},
			{Table: "signature", Key: "2.16.840.1.101.3.4.3.3", Type: "Dss-Sig-Value"},
			{Table: "signature", Key: "2.16.840.1.101.3.4.3.4", Type: "Dss-Sig-Value"},
			{Table: "signature", Key: "2.16.840.1.101.3.4.3.5", Type: "Dss-Sig-Value"},
			{Table: "signature", Key: "2.16.840.1.101.3.4.3.6", Type: "Dss-Sig-Value"},
			{Table: "signature", Key: "2.16.840.1.101.3.4.3.7", Type: "Dss-Sig-Value"},
			{Table: "signature", Key: "2.16.840.1.101.3.4.3.8", Type: "Dss-Sig-Value"},
		},
	}, {
		File:        "rfc5958.asn",
		StandsInFor: []string{"PKCS-8", "AsymmetricKeyPackageModule"},
		Roots: []spec.Root{
			{Type: "PrivateKeyInfo", MenuRank: 5, PEMLabel: "PRIVATE KEY", Private: true,
				MinElements: 5, LeadingTags: "30 02 30 06",
				FieldChecks: []spec.Check{spec.IntBetween(0, 1), nil, isKeySized}},
			{Type: "EncryptedPrivateKeyInfo", MenuRank: 6, PEMLabel: "ENCRYPTED PRIVATE KEY", Private: true,
				MinElements: 4, LeadingTags: "30 30 06",
				OIDPrefixes: []string{"1.2.840.113549.1.5", "1.2.840.113549.1.12.1"}},
		},
		OpenFields: []spec.OpenField{
			{Field: "PrivateKeyInfo.privateKey", KeyField: "privateKeyAlgorithm", Table: "private key"},
		},
	}, {
		File:        "rfc8018.asn",
		StandsInFor: []string{"PKCS5v2-0", "PKCS5v2-1", "PKCS-5"},
		Selections: []spec.Selection{
			{Table: "parameters", Key: "1.2.840.113549.1.5.12", Type: "PBKDF2-params"},
			{Table: "parameters", Key: "1.2.840.113549.1.5.13", Type: "PBES2-params"},
			{Table: "parameters", Key: "1.2.840.113549.1.5.14", Type: "PBMAC1-params"},
			{Table: "parameters", Key: "1.2.840.113549.1.5.1", Type: "PBEParameter"},
			{Table: "parameters", Key: "1.2.840.113549.1.5.3", Type: "PBEParameter"},
			{Table: "parameters", Key: "1.2.840.113549.1.5.4", Type: "PBEParameter"},
			{Table: "parameters", Key: "1.2.840.113549.1.5.6", Type: "PBEParameter"},
			{Table: "parameters", Key: "1.2.840.113549.1.5.10", Type: "PBEParameter"},
			{Table: "parameters", Key: "1.2.840.113549.1.5.11", Type: "PBEParameter"},
			{Table: "parameters", Key: "1.2.840.113549.3.2", Type: "RC2-CBC-Parameter"},
			{Table: "parameters", Key: "1.2.840.113549.3.2", Type: "IV"},
		},
		HiddenNames: []string{"Salt", "Salt.*"},
	}, {
		File:       "rfc7914.asn",
		Selections: []spec.Selection{{Table: "parameters", Key: "1.3.6.1.4.1.11591.4.11", Type: "Scrypt-params"}},
	}, {
		File:        "rfc7292.asn",
		StandsInFor: []string{"PKCS-12"},
		Roots: []spec.Root{
			{Type: "PFX", MenuRank: 11, PEMLabel: "PKCS12", Private: true, MinElements: 6, LeadingTags: "30 02 30 06",
				OIDPrefixes: []string{"1.2.840.113549.1.7"}, FieldChecks: []spec.Check{spec.IntBetween(3, 3)}},
		},
		OpenFields: []spec.OpenField{
			{Field: "ContentInfo.content", KeyField: "contentType", Table: "authenticated safe"},
			{Field: "SafeContentInfo.content", KeyField: "contentType", Table: "safe"},
			{Field: "SafeBag.bagValue", KeyField: "bagId", Table: "bag"},
			{Field: "CertBag.certValue", KeyField: "certId", Table: "bag of a certificate"},
			{Field: "CRLBag.crlValue", KeyField: "crlId", Table: "bag of a CRL"},
			{Field: "PKCS12Attribute.attrValues", KeyField: "attrId", Table: "attribute"},
		},
		Selections: []spec.Selection{
			{Table: "authenticated safe", Key: "1.2.840.113549.1.7.1", Type: "AuthenticatedSafeData"},
			{Table: "safe", Key: "1.2.840.113549.1.7.1", Type: "SafeContentsData"},
			{Table: "bag", Key: "1.2.840.113549.1.12.10.1.1", Type: "PKCS-8.PrivateKeyInfo"},
			{Table: "bag", Key: "1.2.840.113549.1.12.10.1.2", Type: "PKCS-8.EncryptedPrivateKeyInfo"},
			{Table: "bag", Key: "1.2.840.113549.1.12.10.1.3", Type: "CertBag"},
			{Table: "bag", Key: "1.2.840.113549.1.12.10.1.6", Type: "SafeContents"},
			{Table: "bag of a certificate", Key: "1.2.840.113549.1.9.22.1", Type: "CertificateData"},
			{Table: "bag", Key: "1.2.840.113549.1.12.10.1.4", Type: "CRLBag"},
			{Table: "bag", Key: "1.2.840.113549.1.12.10.1.5", Type: "SecretBag"},
			{Table: "bag of a CRL", Key: "1.2.840.113549.1.9.23.1", Type: "CRLData"},
			{Table: "attribute", Key: "1.2.840.113549.1.9.20", Type: "FriendlyName"},
			{Table: "attribute", Key: "1.2.840.113549.1.9.21", Type: "LocalKeyId"},
			{Table: "parameters", Key: "1.2.840.113549.1.12.1.1", Type: "Pkcs-12PbeParams"},
			{Table: "parameters", Key: "1.2.840.113549.1.12.1.2", Type: "Pkcs-12PbeParams"},
			{Table: "parameters", Key: "1.2.840.113549.1.12.1.3", Type: "Pkcs-12PbeParams"},
			{Table: "parameters", Key: "1.2.840.113549.1.12.1.4", Type: "Pkcs-12PbeParams"},
			{Table: "parameters", Key: "1.2.840.113549.1.12.1.5", Type: "Pkcs-12PbeParams"},
			{Table: "parameters", Key: "1.2.840.113549.1.12.1.6", Type: "Pkcs-12PbeParams"},
		},
		HiddenNames: []string{"AuthenticatedSafeData", "SafeContentsData", "CertificateData", "CRLData", "SafeContentInfo"},
	}}}
}
