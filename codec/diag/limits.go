package diag

// Below these limits, time and memory are linear in the input. Past one, the error has the code CodeLimit.
const (
	MaxInput       = 128 << 20  // bytes in one input
	MaxElements    = 32_000_000 // elements in one document
	MaxDepth       = 256        // levels of nesting, counting encapsulation
	MaxArcBytes    = 4096       // encoded bytes of one arc, and of an INTEGER shown in decimal
	MaxOIDBytes    = 64 << 10   // contents octets of one OID
	MaxItems       = 2_000_000  // definitions, attributes of a name, found OIDs and the like
	MaxDiagnostics = 1000       // findings kept for one document
)

// CodeLimit is the code of every error that names a limit.
const CodeLimit = "limit"

// CheckSize refuses an input of more than MaxInput bytes.
func CheckSize(size int) error {
	if size > MaxInput {
		return Errorf(CodeLimit, "the input is %d bytes, over the limit of 128 MiB", size)
	}
	return nil
}

// CheckItems refuses more than MaxItems of something that is held in memory one
// by one. Tens of millions would fit an input, but not the 4 GiB of wasm.
func CheckItems(count int, plural string) error {
	if count > MaxItems {
		return Errorf(CodeLimit, "there are more than the limit of 2 million %s", plural)
	}
	return nil
}
