package oid

import "oidlab/codec/internal/text/scan"

// The binary form is the contents octets, as with crypto/x509.OID. The zero
// value marshals to nothing, and nothing unmarshals to the zero value.

// AppendText implements encoding.TextAppender.
func (o OID) AppendText(dst []byte) ([]byte, error) {
	dst, _ = appendDotted(dst, scan.Bytes(o.contents), true)
	return dst, nil
}

// MarshalText implements encoding.TextMarshaler.
func (o OID) MarshalText() ([]byte, error) { return o.AppendText(nil) }

// UnmarshalText implements encoding.TextUnmarshaler.
func (o *OID) UnmarshalText(text []byte) error { return unmarshal(o, string(text), Parse) }

// AppendBinary implements encoding.BinaryAppender.
func (o OID) AppendBinary(dst []byte) ([]byte, error) { return append(dst, o.contents...), nil }

// MarshalBinary implements encoding.BinaryMarshaler.
func (o OID) MarshalBinary() ([]byte, error) { return o.Contents(), nil }

// UnmarshalBinary implements encoding.BinaryUnmarshaler.
func (o *OID) UnmarshalBinary(contents []byte) error { return unmarshal(o, contents, FromContents) }

// AppendText implements encoding.TextAppender.
func (r Relative) AppendText(dst []byte) ([]byte, error) {
	dst, _ = appendDotted(dst, scan.Bytes(r.contents), false)
	return dst, nil
}

// MarshalText implements encoding.TextMarshaler.
func (r Relative) MarshalText() ([]byte, error) { return r.AppendText(nil) }

// UnmarshalText implements encoding.TextUnmarshaler.
func (r *Relative) UnmarshalText(text []byte) error { return unmarshal(r, string(text), ParseRelative) }

// AppendBinary implements encoding.BinaryAppender.
func (r Relative) AppendBinary(dst []byte) ([]byte, error) { return append(dst, r.contents...), nil }

// MarshalBinary implements encoding.BinaryMarshaler.
func (r Relative) MarshalBinary() ([]byte, error) { return r.Contents(), nil }

// UnmarshalBinary implements encoding.BinaryUnmarshaler.
func (r *Relative) UnmarshalBinary(contents []byte) error {
	return unmarshal(r, contents, RelativeFromContents)
}

func unmarshal[T any, In string | []byte](target *T, input In, read func(In) (T, error)) (err error) {
	var value T
	if len(input) > 0 {
		if value, err = read(input); err != nil {
			return err
		}
	}
	*target = value
	return nil
}
