// Package kerberos declares Kerberos, and the GSS-API and SPNEGO tokens that carry it.
package kerberos

import (
	"embed"

	"oidlab/codec/ber"
	"oidlab/codec/internal/standards/format"
	"oidlab/codec/internal/standards/spec"
	"oidlab/codec/internal/summary"
)

//go:embed *.asn
var files embed.FS

// Family returns the declarations. Package standards lists it.
func Family() spec.Family {
	// A message with no Kerberos string or time to recognize it by must have protocol version 5.
	version5 := []spec.Check{spec.WithFields(spec.WithFields(spec.IntBetween(5, 5)))}
	return spec.Family{Files: files, TypeRules: typeRules(), Standards: []spec.Standard{{
		File:        "rfc4120.asn",
		StandsInFor: []string{"KerberosV5Spec2"},
		// Those with a session key in the clear are private. A KRB-CRED in a file is seldom encrypted.
		Roots: []spec.Root{
			{Type: "AS-REQ", MinElements: 12, LeadingTags: "6a 30 a1 02 a2 02"},
			{Type: "AS-REP", MinElements: 12, LeadingTags: "6b 30 a0 02 a1 02"},
			{Type: "TGS-REQ", MinElements: 12, LeadingTags: "6c 30 a1 02 a2 02"},
			{Type: "TGS-REP", MinElements: 12, LeadingTags: "6d 30 a0 02 a1 02"},
			{Type: "AP-REQ", MinElements: 10, LeadingTags: "6e 30 a0 02 a1 02"},
			{Type: "AP-REP", MinElements: 10, LeadingTags: "6f 30 a0 02 a1 02", FieldChecks: version5},
			{Type: "KRB-ERROR", MinElements: 10, LeadingTags: "7e 30 a0 02 a1 02"},
			{Type: "KRB-CRED", Private: true, MinElements: 10, LeadingTags: "76 30 a0 02 a1 02"},
			{Type: "KRB-SAFE", MinElements: 10, LeadingTags: "74 30 a0 02 a1 02"},
			{Type: "KRB-PRIV", MinElements: 10, LeadingTags: "75 30 a0 02 a1 02", FieldChecks: version5},
			{Type: "Ticket", MinElements: 10, LeadingTags: "61 30 a0 02 a1 1b"},
			{Type: "Authenticator", MinElements: 10, LeadingTags: "62 30 a0 02 a1 1b"},
			{Type: "EncTicketPart", Private: true, MinElements: 12, LeadingTags: "63 30 a0 03 a1 30"},
			{Type: "EncASRepPart", Private: true, MinElements: 12, LeadingTags: "79 30 a0 30 a0 02"},
			{Type: "EncTGSRepPart", Private: true, MinElements: 12, LeadingTags: "7a 30 a0 30 a0 02"},
			{Type: "EncAPRepPart", MinElements: 6, LeadingTags: "7b 30 a0 18 a1 02"},
			{Type: "EncKrbPrivPart", MinElements: 10, LeadingTags: "7c 30 a0 04"},
			{Type: "EncKrbCredPart", Private: true, MinElements: 11, LeadingTags: "7d 30 a0 30 30 a0"},
		},
		// A KDC lists the methods that it takes as PA-DATA with empty values.
		OpenFields: []spec.OpenField{
			{Field: "PA-DATA.padata-value", KeyField: "padata-type", Table: "padata", OnlyIfMatching: true},
			{Field: "AuthorizationDataElement.ad-data", KeyField: "ad-type", Table: "ad-data", OnlyIfMatching: true},
			{Field: "KRB-ERROR.e-data", Table: "e-data", OnlyIfMatching: true},
			{Field: "KrbFastArmor.armor-value", KeyField: "armor-type", Table: "armor", OnlyIfMatching: true},
			{Field: "EncryptedData.cipher", KeyField: "etype", Table: "cipher", OnlyIfMatching: true},
		},
		Selections: []spec.Selection{
			{Table: "padata", Key: "1", Type: "AP-REQ"},
			{Table: "padata", Key: "2", Type: "PA-ENC-TIMESTAMP"},
			{Table: "padata", Key: "11", Type: "ETYPE-INFO"},
			{Table: "padata", Key: "16", Type: "PA-PK-AS-REQ"},
			{Table: "padata", Key: "17", Type: "PA-PK-AS-REP"},
			{Table: "padata", Key: "19", Type: "ETYPE-INFO2"},
			{Table: "padata", Key: "20", Type: "PA-SVR-REFERRAL-DATA"},
			{Table: "padata", Key: "128", Type: "KERB-PA-PAC-REQUEST"},
			{Table: "padata", Key: "129", Type: "PA-FOR-USER"},
			{Table: "padata", Key: "130", Type: "PA-S4U-X509-USER"},
			{Table: "padata", Key: "136", Type: "PA-FX-FAST-REQUEST"},
			{Table: "padata", Key: "136", Type: "PA-FX-FAST-REPLY"},
			{Table: "padata", Key: "137", Type: "KRB-ERROR"},
			{Table: "padata", Key: "138", Type: "EncryptedData"},
			{Table: "padata", Key: "149", Type: "Checksum"},
			{Table: "padata", Key: "161", Type: "KERB-KEY-LIST-REQ"},
			{Table: "padata", Key: "162", Type: "KERB-KEY-LIST-REP"},
			{Table: "padata", Key: "167", Type: "PA-PAC-OPTIONS"},
			{Table: "padata", Key: "170", Type: "KERB-SUPERSEDED-BY-USER"},
			{Table: "ad-data", Key: "1", Type: "AD-IF-RELEVANT"},
			{Table: "ad-data", Key: "4", Type: "AD-KDCIssued"},
			{Table: "ad-data", Key: "5", Type: "AD-AND-OR"},
			{Table: "ad-data", Key: "8", Type: "AD-MANDATORY-FOR-KDC"},
			{Table: "ad-data", Key: "129", Type: "EtypeList"},
			{Table: "ad-data", Key: "141", Type: "Restrictions"},
			{Table: "e-data", Type: "METHOD-DATA"},
			{Table: "e-data", Type: "TYPED-DATA"},
			{Table: "e-data", Type: "KERB-ERROR-DATA"},
			{Table: "armor", Key: "1", Type: "AP-REQ"},
			{Table: "cipher", Key: "0", Type: "EncKrbCredPart"},
		},
		Formatters: map[string]format.Func{
			"MessageType": formatConstant("_"), "ErrorCode": formatConstant("_"),
			"NameType": formatConstant("-"), "PADataType": formatConstant("-"), "AuthorizationDataType": formatConstant("-"),
			"AddressOctets": formatHostAddress, "ErrorOctets": formatNTStatus,
			"APOptions": formatFlags("- use-session-key mutual-required"),
			"KDCOptions": formatFlags("- forwardable forwarded proxiable proxy allow-postdate postdated - " +
				"renewable - - opt-hardware-auth - - cname-in-addl-tkt canonicalize request-anonymous - - - - - - - - - " +
				"disable-transited-check renewable-ok enc-tkt-in-skey - renew validate"),
			"TicketFlags": formatFlags("- forwardable forwarded proxiable proxy may-postdate postdated invalid " +
				"renewable initial pre-authent hw-authent transited-policy-checked ok-as-delegate - enc-pa-rep anonymous"),
			"PACOptionFlags": formatFlags(
				"claims branch-aware forward-to-full-dc resource-based-constrained-delegation"),
		},
		HiddenNames: []string{"AddressOctets", "ErrorOctets", "Restrictions"},
	}, {
		File: "rfc4178.asn",
		Roots: []spec.Root{
			{Type: "InitialContextToken", MinElements: 3, LeadingTags: "60 06", OIDPrefixes: gssMechanisms},
			{Type: "NegotiationToken",
				MinElements: 4, LeadingTags: "a0 30 a0 30 06, a1 30", FieldChecks: []spec.Check{isNegotiation}},
			{Type: "NegotiationToken2",
				MinElements: 7, LeadingTags: "a0 30 a0 30 06", FieldChecks: []spec.Check{hasNegHints}},
		},
		OpenFields: []spec.OpenField{
			{Field: "InitialContextToken.innerContextToken", KeyField: "thisMech", Table: "inner token", OnlyIfMatching: true},
			{Field: "NegTokenInit.mechToken", Table: "token", OnlyIfMatching: true},
			{Field: "NegTokenInit2.mechToken", Table: "token", OnlyIfMatching: true},
			{Field: "NegTokenResp.responseToken", Table: "token", OnlyIfMatching: true},
		},
		Selections: []spec.Selection{
			{Table: "inner token", Key: spnego, Type: "NegotiationToken"},
			{Table: "inner token", Key: spnego, Type: "NegotiationToken2"},
			{Table: "inner token", Type: "KerberosV5Spec2.AP-REQ"},
			{Table: "inner token", Type: "KerberosV5Spec2.AP-REP"},
			{Table: "inner token", Type: "KerberosV5Spec2.KRB-ERROR"},
			{Table: "inner token", Type: "KerberosV5Spec2.AS-REQ"},
			{Table: "inner token", Type: "KerberosV5Spec2.AS-REP"},
			{Table: "inner token", Type: "KerberosV5Spec2.TGS-REQ"},
			{Table: "inner token", Type: "KerberosV5Spec2.TGS-REP"},
			{Table: "inner token", Type: "KerberosV5Spec2.KERB-TGT-REQUEST"},
			{Table: "inner token", Type: "KerberosV5Spec2.KERB-TGT-REPLY"},
			{Table: "token", Type: "InitialContextToken"},
			{Table: "token", Type: "NegotiationToken"},
			// DCE RPC sends these without the framing.
			{Table: "token", Type: "KerberosV5Spec2.AP-REQ"},
			{Table: "token", Type: "KerberosV5Spec2.AP-REP"},
			{Table: "token", Type: "KerberosV5Spec2.KRB-ERROR"},
		},
		Formatters:  map[string]format.Func{"TokenOctets": FormatToken},
		HiddenNames: []string{"TokenOctets"},
	}}}
}

func typeRules() []spec.TypeRule {
	return []spec.TypeRule{
		{Name: "Ticket", Fields: "sname realm enc-part", OpensFolded: true,
			Summary: summary.Template("{sname}", "@{realm}", ", etype {enc-part.etype}")},
		{Name: "EncTicketPart", Fields: "cname crealm endtime",
			Summary: summary.Template("{cname}", "@{crealm}", ", until {endtime}")},
		{Name: "KDC-REQ", Fields: "msg-type req-body", Summary: summary.Template("{req-body}")},
		{Name: "KDC-REQ-BODY", Fields: "cname sname realm",
			Summary: summary.Template("{cname}", " for {sname}", " in {realm}")},
		{Name: "KDC-REP", Fields: "cname crealm ticket", Summary: summary.Template("{cname}", "@{crealm}", " for {ticket}")},
		{Name: "AP-REQ", Fields: "ticket authenticator", Summary: summary.Template("for {ticket}")},
		{Name: "KRB-ERROR", Fields: "error-code sname e-text",
			Summary: summary.Template("{error-code}", " for {sname}", ": {e-text}")},
		{Name: "PrincipalName", Fields: "name-type name-string", OpensFolded: true, Summary: summarizePrincipal},
		{Name: "EncryptedData", Fields: "etype cipher", OpensFolded: true},
	}
}

// summarizePrincipal joins the parts of a name, as in "HTTP/www.example.test".
func summarizePrincipal(s *summary.Summarizer, e ber.Element) string {
	if parts, ok := s.Field(e, "name-string"); ok {
		return s.Members(parts, "/")
	}
	return ""
}
