package diag

// Below these limits, time and memory are linear in the input. Past one, the error has the code CodeLimit.
const (
	MaxInput       = 128 << 20  // bytes in one input
	MaxElements    = 32_000_000 // elements in one document
	MaxDepth       = 256        // levels of nesting, counting encapsulation
	MaxArcBytes    = 4096       // encoded bytes of one arc, and of an INTEGER shown in decimal
	MaxOIDBytes    = 64 << 10   // contents octets of one OID
	MaxItems       = 2_000_000  // definitions, attributes of a name, found OIDs and the like
	MaxDiagnostics = 1000       // diagnostics kept for one document
)

// CodeLimit is the code of every error that reports an exceeded limit.
const CodeLimit = "limit"

// CheckSize returns an error if size is over MaxInput. Call it before you read a large file into memory.
func CheckSize(size int) error {
	if size > MaxInput {
		return Errorf(CodeLimit, "the input is %d bytes, over the limit of 128 MiB", size)
	}
	return nil
}

// CheckItems returns an error if count is over MaxItems. It guards items that are
// each allocated: tens of millions fit in an input, but not in wasm's 4 GiB.
//
// Deprecated: This is internal to oidlab. Compare with [MaxItems].
func CheckItems(count int, plural string) error {
	if count > MaxItems {
		return Errorf(CodeLimit, "there are more than the limit of 2 million %s", plural)
	}
	return nil
}
