import type { Choices } from "../engine/choices.js";
import { button, h, section } from "../ui/dom.js";

const CERTIFICATE = `-----BEGIN CERTIFICATE-----
MIIB2TCCAX+gAwIBAgICEjQwCgYIKoZIzj0EAwIwNjELMAkGA1UEBhMCVVMxEDAO
BgNVBAoMB0V4YW1wbGUxFTATBgNVBAMMDGV4YW1wbGUudGVzdDAeFw0yNjEyMjAw
MTM0NTRaFw0zNjEyMTcwMTM0NTRaMDYxCzAJBgNVBAYTAlVTMRAwDgYDVQQKDAdF
eGFtcGxlMRUwEwYDVQQDDAxleGFtcGxlLnRlc3QwWTATBgcqhkjOPQIBBggqhkjO
PQMBBwNCAAQvGAbPq5B6Y3sGNs/XyB4F2CDxmb1DEjlJAZV5R5VtNlXGSyjrnHgR
MEUuXkqUnUnTA+HlbPy4pCL0QEEUokzao30wezAdBgNVHQ4EFgQURjMs0cgHAYnN
08/bmLYeaYK3c3YwHQYDVR0RBBYwFIIMZXhhbXBsZS50ZXN0hwTAAAIBMA4GA1Ud
DwEB/wQEAwIHgDAdBgNVHSUEFjAUBggrBgEFBQcDAQYIKwYBBQUHAwIwDAYDVR0T
AQH/BAIwADAKBggqhkjOPQQDAgNIADBFAiEA64QfV0Mvih5yu8p4L0RBlHH+vWDV
h05R4giIOteghzsCIALuHCCF9BKyrVL7c/+XpM3XRthPGyKg05OlsIs5uEQl
-----END CERTIFICATE-----`;

const MODULE = `Shop DEFINITIONS AUTOMATIC TAGS ::= BEGIN
  Order ::= SEQUENCE { id INTEGER (1..99999), express BOOLEAN DEFAULT FALSE, items SEQUENCE SIZE (1..10) OF Item }
  Item ::= SEQUENCE { name UTF8String (SIZE (1..40)), size ENUMERATED { small, large } OPTIONAL }
  sample Order ::= { id 7, items { { name "tea" } } }
END`;

const ORDER = `{
  "id": 42,
  "express": true,
  "items": [
    { "name": "coffee", "size": "large" }
  ]
}`;

const WALK = `SNMPv2-MIB::sysName.0 = STRING: router.example.test
IF-MIB::ifOperStatus.2 = INTEGER: up(1)
IP-MIB::ipAdEntNetMask.192.0.2.1 = IpAddress: 255.255.255.0
TCP-MIB::tcpListenerProcess.ipv4."192.0.2.1".22 = Gauge32: 812
NET-SNMP-EXTEND-MIB::nsExtendOutput1Line."test" = STRING: ok`;

/** An AS-REQ of alice@EXAMPLE.TEST that asks for a PAC. */
const KERBEROS = `aoGdMIGaoQMCAQWiAwIBCqMVMBMwEaEEAgIAgKIJBAcwBaADAQH/pHcwdaAHAwUA
QIEAAKESMBCgAwIBAaEJMAcbBWFsaWNlog4bDEVYQU1QTEUuVEVTVKMhMB+gAwIB
AqEYMBYbBmtyYnRndBsMRVhBTVBMRS5URVNUpREYDzIwMzcwMTAxMDAwMDAwWqcG
AgQSNFZ4qAgwBgIBEgIBEQ==`;

/** A search for (sAMAccountName=alice). */
const LDAP = `MEkCAQJjRAQSZGM9ZXhhbXBsZSxkYz10ZXN0CgECCgEAAgEAAgEAAQEAoxcEDnNB
TUFjY291bnROYW1lBAVhbGljZTAGBARtYWls`;

type Example = [title: string, input: string, choices?: Choices];

const EXAMPLES_BY_JOB: Record<string, Example[]> = {
  PKI: [
    ["A certificate", CERTIFICATE],
    ["A distinguished name", "CN=example.test,O=Example\\, Inc.,C=US"],
    ["A name", "sha256WithRSAEncryption"],
    ["Bytes back to an OID", "06 08 2B 06 01 05 05 07 03 01"],
    ["Many at once", "1.3.6.1.5.5.7.3.1\n1.3.6.1.5.5.7.3.2\n06 03 55 04 03\n1.40.1\n2.999.3"],
  ],
  "Active Directory and LDAP": [
    ["A Kerberos request", KERBEROS],
    ["An LDAP search", LDAP],
    ["An ATTRTYP from a replication log", "Att 9005a (unicodePwd)"],
    ["Columns of ntds.dit", "ATTm590045\nATTk589914\nATTr589970\nATTb-2121969718"],
    ["An NDS schema name", "NDS:Widget"],
  ],
  SNMP: [
    ["An SNMP object", "IF-MIB::ifHCInOctets.1"],
    ["The output of snmpwalk", WALK],
    [
      "OIDs in a log",
      "12:00:01 192.0.2.1 trap OID: .1.3.6.1.6.3.1.1.5.3 IF-MIB::ifIndex.2\n12:00:07 agent 2.4.1 sent unknown extension 1.3.6.1.4.1.311.21.7",
    ],
  ],
  "Learning the encoding": [
    ["An OID, bit by bit", "1.2.840.113549.2.5"],
    [
      "BER that is not DER",
      "30 80 01 01 01 33 0F 13 05 54 65 73 74 20 13 06 55 73 65 72 20 31 17 11 39 31 30 35 30 36 31 36 34 35 34 30 2D 30 37 30 30 00 00",
    ],
    ["Padding that other tools miss", "06 09 2A 86 48 86 FC 6B 04 80 00"],
    ["Write DER as text", 'SEQUENCE {\n  OBJECT_IDENTIFIER { 2.5.4.3 }\n  UTF8String { "example.test" }\n}'],
    [
      "A hex dump",
      "00000000: 3014 0608 2b06 0105 0507 0301 0608 2b06  0...+.........+.\n00000010: 0105 0507 0302                           ......",
    ],
    ["A UUID as an OID", "urn:uuid:f81d4fae-7dec-11d0-a765-00a0c91e6bf6"],
  ],
  "Your own modules": [
    ["Your own ASN.1 module", MODULE, { type: "Shop.Order", json: ORDER }],
    [
      "ASN.1 definitions",
      "id-kp OBJECT IDENTIFIER ::= { id-pkix 3 }\nid-pkix OBJECT IDENTIFIER ::= { iso(1) 3 6 1 5 5 7 }\nid-kp-serverAuth OBJECT IDENTIFIER ::= { id-kp 1 }",
    ],
    ["ASN.1 value notation", "{ joint-iso-itu-t(2) ds(5) attributeType(4) 3 }"],
  ],
};

export function examples(onChoose: (input: string, choices?: Choices) => void): HTMLElement {
  const card = ([title, input, choices]: Example): HTMLElement =>
    button([h("strong", "", title), h("code", "", input.slice(0, 80))], () => onChoose(input, choices));
  const jobs = Object.entries(EXAMPLES_BY_JOB).map(([job, list]) =>
    section(job, h("div", "examples", ...list.map(card))),
  );
  return h("section", "", h("h2", "", "Try an example"), h("div", "jobs", ...jobs));
}
