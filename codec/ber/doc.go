// Package ber inspects ASN.1 data without a schema: it tells whether bytes are
// DER, BER or invalid (X.690) and why, converts BER to DER, and writes DER.
//
// To read, call [Parse], which accepts any bytes. The [Document] has the verdict
// and the findings, which are diagnostics about the encoding. Walk its tree with
// [Document.First], [Element.FirstChild] and [Element.Next], and get values with
// [Element.Value], [Element.Text], [Element.BigInt], [Element.OID] or [Element.Time].
// [Document.ToDER] repairs BER. To write DER from Go values, use a [Builder].
//
// An OCTET STRING or BIT STRING often holds more DER, as a certificate's
// extensions do. Parse detects this by heuristics and lists such encapsulated
// elements as the string's children. They never affect the verdict.
//
// Parse takes one pass and 16 bytes per element. Values are formatted on demand.
package ber
