// Package nds gives a class or attribute in an NDS or eDirectory schema its ASN.1 ID.
//
// [Derive] makes the OID from that of a registered name prefix, and [Check] tests any
// OID against the NDS limits. An ID is stored in one of three forms: the DER element
// ([Encode]), that element padded to 32 bytes ([EncodeArray]), or the C structure
// Asn1ID_T ([EncodeStruct]). [Decode] reads all three. Errors are of type *diag.Error.
package nds

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/oid"
)

// The sizes of Asn1ID_T's array, and of the structure with its length.
const (
	ArraySize  = 32
	StructSize = 36
)

// Check returns an error for each NDS rule that o breaks.
func Check(o oid.OID) []error {
	var errs []error
	arcs := strings.Split(o.String(), ".")
	if len(arcs) < 3 {
		errs = append(errs, diag.Errorf("nds-too-few-arcs", "NDS needs at least three arcs"))
	}
	for i, digits := range arcs[1:] {
		arc, err := strconv.ParseUint(digits, 10, 32)
		if i == 0 && arc >= 40 {
			errs = append(errs, diag.Errorf("nds-second-arc", "NDS needs a second arc under 40, even under root 2"))
		}
		if err != nil || arc == math.MaxUint32 {
			errs = append(errs, diag.Errorf("nds-arc-size", "NDS needs every arc under 4294967295 (2³² − 1), and arc %d is not", i+2))
			break
		}
	}
	if size := o.EncodedLen(); size > ArraySize {
		errs = append(errs, diag.Errorf("nds-too-long", "NDS has room for 32 bytes, and the element takes %d", size))
	}
	return errs
}

// checked returns o, or else the errors of Check joined into one, which has the code of the first.
func checked(o oid.OID) (oid.OID, error) {
	errs := Check(o)
	if errs == nil {
		return o, nil
	}
	return oid.OID{}, diag.Errorf(diag.From(errs[0]).Code, "%s", strings.ReplaceAll(errors.Join(errs...).Error(), "\n", "; "))
}

// Encode returns the DER element of o, without padding. It fails if o breaks a rule of Check.
func Encode(o oid.OID) ([]byte, error) {
	if _, err := checked(o); err != nil {
		return nil, err
	}
	return o.DER(), nil
}

// EncodeArray returns the element padded with zeros. The zero OID gives all zeros, which is "no OID".
func EncodeArray(o oid.OID) (array [ArraySize]byte, err error) {
	if !o.IsZero() {
		var element []byte
		element, err = Encode(o)
		copy(array[:], element)
	}
	return array, err
}

// EncodeStruct returns Asn1ID_T: the element's length as a little-endian 32-bit number, then the array.
func EncodeStruct(o oid.OID) (structure [StructSize]byte, err error) {
	array, err := EncodeArray(o)
	if err == nil && !o.IsZero() {
		structure[0] = byte(o.EncodedLen())
		copy(structure[4:], array[:])
	}
	return structure, err
}

// Decode reads a DER element, a padded array or an Asn1ID_T. All zeros gives the zero OID.
func Decode(data []byte) (oid.OID, error) {
	o, err := Unwrap(data)
	if err != nil || o.IsZero() {
		return oid.OID{}, err
	}
	return checked(o)
}

// Unwrap is like Decode, but also accepts an ID that breaks the rules of Check.
func Unwrap(data []byte) (oid.OID, error) {
	if len(data) != StructSize || data[0] == oid.Tag && data[1] != 0 {
		return decodePadded(data)
	}
	o, err := decodePadded(data[4:])
	if err != nil {
		return o, diag.Shift(err, 4)
	}
	used := o.EncodedLen()
	if o.IsZero() {
		used = 0
	}
	// A length of 32 is the size of the array, which some writers give instead.
	if length := int(binary.LittleEndian.Uint32(data)); length != used && length != ArraySize {
		return oid.OID{}, diag.BytesErrorf("wrong-length", 0, 4, "the structure's length is %d, but its element takes %d", length, used)
	}
	return o, nil
}

// decodePadded decodes an element, ignoring the trailing zeros if it is in an array of ArraySize.
func decodePadded(array []byte) (oid.OID, error) {
	end := len(bytes.TrimRight(array, "\x00"))
	if end == 0 && len(array) > 0 && len(array) <= ArraySize {
		return oid.OID{}, nil
	}
	if len(array) != ArraySize {
		end = len(array)
	} else if array[1] < 0x80 {
		end = min(max(end, 2+int(array[1])), ArraySize) // The last arc may be 0.
	}
	return oid.Decode(array[:end])
}

// SizeRatio returns the two sizes that Novell's routines compare: of the dotted text with its NUL, and of the element.
func SizeRatio(o oid.OID) (text, encoded int) { return len(o.String()) + 1, o.EncodedLen() }

// CInitializer returns an initializer for Asn1ID_T. C fills the rest of the array with zeros.
func CInitializer(o oid.OID) (string, error) {
	element, err := Encode(o)
	if err != nil {
		return "", err
	}
	return fmt.Sprintf("Asn1ID_T id = { %d, { %s } };", len(element), strings.ReplaceAll(fmt.Sprintf("% #x", element), " ", ", ")), nil
}
