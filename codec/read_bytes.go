package codec

import (
	"strconv"

	"oidlab/codec/diag"
	"oidlab/codec/internal/scan"
	"oidlab/codec/oid"
	"oidlab/codec/paste"
)

// spelled is bytes that the input spelled, for the readers of bytes to interpret.
type spelled struct {
	data   []byte
	source string // "hex"
}

var byteReaders = [...]func(*input, spelled){
	readOIDElement,
	readCBOR,
	readNDS,
	readPrefixTableBytes,
	readBER,
	readContentsOctets,
}

func readPastedBytes(in *input) {
	readings, err := paste.ReadAll(in.text)
	if err != nil {
		if diag.From(err).Code != paste.CodeUnrecognized {
			c := in.offer(KindUnknown, "bytes", "bytes")
			c.fail(err)
			c.rank = flawed
		}
		return
	}
	for i, reading := range readings {
		in.readBlocks(reading, i == 0)
	}
}

// readBlocks offers what the bytes of one reading may be. A secondary reading
// of the text counts only where it makes good sense.
func (in *input) readBlocks(reading paste.Reading, primary bool) {
	index := chooseBlock(reading.Blocks, in.Block)
	block, before := reading.Blocks[index], len(in.found)
	if len(block.Bytes) == 0 {
		c := in.offer(KindUnknown, "bytes", reading.ReadAs)
		if c.rank = marked; block.Err == nil {
			c.fail(diag.Errorf("empty", "there are no bytes"))
		}
	} else {
		for _, read := range byteReaders {
			read(in, spelled{block.Bytes, reading.ReadAs})
		}
	}
	in.settled = in.settled || reading.Form == "pem"
	for _, c := range in.found[before:] {
		c.Bytes = block.Bytes
		c.Diagnostics = append(c.Diagnostics, reading.Notes...)
		if len(reading.Blocks) > 1 || block.Label != "" {
			c.setBlocks(reading.Blocks, index)
		}
		if len(reading.Blocks) > 1 && !in.settled {
			c.rank = min(c.rank, strong) // A block a line may be a list.
		}
		// Any word is Base64 for something.
		if (!primary || reading.Form == "base64" && in.isWord()) && c.rank < resolved {
			c.rank = remote
		}
		if !primary {
			c.Form += "-" + reading.Form
		}
	}
}

func chooseBlock(blocks []paste.Block, wanted int) int {
	if wanted > 0 {
		return min(wanted, len(blocks)) - 1
	}
	for i := range blocks {
		if blocks[i].Err == nil {
			return i
		}
	}
	return 0
}

// setBlocks records the blocks. Damage to the chosen one is an error, and to another a warning.
func (c *Conversion) setBlocks(blocks []paste.Block, chosen int) {
	c.Blocks, c.Block = blocks, chosen+1
	var damage Conversion
	for i, block := range blocks {
		if i == chosen {
			damage.fail(block.Err)
		} else if block.Err != nil && len(damage.Diagnostics) < diag.MaxDiagnostics/2 {
			fault := diag.From(block.Err)
			fault.Message = "block " + strconv.Itoa(i+1) + " is damaged: " + fault.Message
			damage.report(diag.SeverityWarning, (*diag.Error)(&fault))
		}
	}
	c.Diagnostics = append(damage.Diagnostics, c.Diagnostics...)
}

// readOIDElement reads a whole OBJECT IDENTIFIER or RELATIVE-OID element.
func readOIDElement(in *input, b spelled) {
	tag := b.data[0]
	if tag != oid.Tag && tag != oid.RelativeTag {
		if in.As == "element" {
			_, err := oid.Decode(b.data)
			in.offer(KindOID, "element", "an encoded OID in "+b.source).fail(err)
		}
		return
	}
	var c *Conversion
	var strictErr error
	if tag == oid.Tag {
		c = in.offer(KindOID, "element", "an encoded OID in "+b.source).setOID(oid.DecodeBER(b.data))
		_, strictErr = oid.Decode(b.data)
	} else {
		c = in.offer(KindRelativeOID, "element", "an encoded relative OID in "+b.source).setRelative(oid.DecodeRelativeBER(b.data))
		_, strictErr = oid.DecodeRelative(b.data)
	}
	if c.rate(certain, marked).Err() == nil {
		c.report(diag.SeverityWarning, strictErr)
		return
	}
	contents, err := oid.SplitElement(b.data, tag)
	if err != nil && contents == nil && len(b.data) > 2 && b.data[1] < 0x80 {
		contents = b.data[2:]
	}
	if tag == oid.Tag {
		in.offerUnpadded(c, contents)
	}
}

func (in *input) offerUnpadded(faulty *Conversion, contents []byte) {
	if len(contents) <= diag.MaxOIDBytes {
		if o, err := oid.FromContents(oid.Unpad(contents)); err == nil {
			in.offerLenient(faulty, o)
		}
	}
}

func readCBOR(in *input, b spelled) {
	if len(b.data) < 2 || b.data[0] != 0xd8 || b.data[1] < oid.CBORRelative || b.data[1] > oid.CBOREnterprise {
		return
	}
	found, err := oid.DecodeCBOR(b.data)
	switch {
	case err != nil:
		in.offerTagged(oid.Tagged{Tag: int(b.data[1])}, err, "CBOR, in "+b.source).rank = resolved
	case len(found) == 1:
		in.offerTagged(found[0], nil, "CBOR, in "+b.source).rank = certain
	default:
		in.offerTable("cbor", diag.Count(len(found), "OID")+" in CBOR, in "+b.source, certain, len(found), func(i int) Row {
			row := newInput("", in.Options)
			row.offerTagged(found[i], nil, "CBOR").rank = certain
			return Row{Line: i + 1, Input: found[i].OID.String() + found[i].Relative.String(), Conversion: *row.finish(row.found[0])}
		})
	}
}

// readContentsOctets reads an OID without its tag and length. Half of all byte
// strings are valid as that, so the rank rests on how the bytes start.
func readContentsOctets(in *input, b spelled) {
	c := in.offer(KindOID, "contents", "an OID's contents octets in "+b.source).setOID(oid.FromContents(b.data))
	switch first := b.data[0]; {
	case len(b.data) > 64:
	case len(b.data) > 2 && in.isNamed(c.OID):
		c.rank = named
	case first == 0x2a, first == 0x2b, first == 0x55, first == 0x60, first == 0x67, first == 0x69: // 1.2, 1.3, 2.5, 2.16, 2.23, 2.25
		if c.rate(likely, marked).Err() != nil {
			in.offerUnpadded(c, b.data)
		}
	case first < 0x28, first == 0x30, first == 0x31, first&0xf8 == 0xa0, scan.Printable(b.data), len(b.data) > 24:
		c.rate(possible, doubtful)
	default:
		c.rate(plausible, doubtful)
	}
	if in.As == string(KindRelativeOID) || in.As == "relative-contents" {
		in.offer(KindRelativeOID, "relative-contents", "a relative OID's contents octets in "+b.source).setRelative(oid.RelativeFromContents(b.data))
	}
}
