// Package codec works out what an input is, and converts it. It is the Go API behind oidlab's Input box.
//
// Start with [Convert], or [ConvertFile] for the content of a file. It takes an OID in any notation, BER as
// hex, Base64 or PEM, a distinguished name, SNMP output, a spreadsheet and more. Its [Conversion] is the best
// reading, or interpretation, of the input, and lists the other readings as alternatives.
//
//   - To explore BER, such as a certificate, call [Inspect]. A [Document] has field names, values and diagnostics.
//   - To see how two documents differ, call [Compare].
//   - To get the names and notations of an OID, call [Describe].
//   - To go through a list or a PEM file with many blocks, use the conversion's [Table] or [Bundle].
//   - To search any text, call [FindOIDs] or [HoldsPrivateKey].
//
// If you know the format already, use its package: [oidlab/codec/oid] to parse and encode OIDs,
// [oidlab/codec/ber] to read and write BER, or [oidlab/codec/schema] to load your own ASN.1 modules.
package codec
