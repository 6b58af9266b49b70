package paste

import "oidlab/codec/internal/detect/search"

// IsOneElement reports whether data is framed as exactly one BER element with
// a definite length and a one-byte tag, as are its children if it has any.
//
// Deprecated: This is internal to oidlab. Use [oidlab/codec/ber.Parse].
func IsOneElement(data []byte) bool { return search.IsOneElement(data) }
