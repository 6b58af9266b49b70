package codec

import (
	"oidlab/codec/diag"
	"oidlab/codec/internal/detect/evidence"
	"oidlab/codec/paste"
)

// Convert returns the best reading of text, with the others as its
// alternatives. It never fails: bad input is reported in the diagnostics.
func Convert(text string, options Options) Conversion {
	if err := diag.CheckSize(len(text)); err != nil {
		return unknown(err)
	}
	return withBundle(newInput(text, &options), convertText)
}

func convertText(in *input) Conversion { return choose(in, readText(in)).Conversion }

// ConvertFile is Convert for the content of a file, which is binary or text in
// any usual encoding. The result may share memory with data.
func ConvertFile(data []byte, options Options) Conversion {
	if err := diag.CheckSize(len(data)); err != nil {
		return unknown(err)
	}
	text, encoding, isText := paste.DecodeText(data)
	return withBundle(newInput(text, &options), func(in *input) Conversion {
		return convertFile(in, data, encoding == paste.Windows1252, isText)
	})
}

func convertFile(in *input, data []byte, isCodePage, isText bool) Conversion {
	var readings []*reading
	if isText {
		readings = readText(in)
	}
	if !isText || paste.IsOneElement(data) && !hasValid(readings, evidence.Sound) {
		readings = append(readBlocks(in, paste.Binary(data)), readings...)
	}
	c := choose(in, readings).Conversion
	if isCodePage {
		c.report(diag.SeverityNote, diag.Errorf("code-page",
			"the file is not all Unicode, so letters outside ASCII were read as Windows-1252"))
	} else if at := paste.StrayControl(data); !isText && c.Err() != nil && at >= 0 {
		c.report(diag.SeverityWarning, diag.Errorf("control-byte",
			"the file looks like text, but was read as binary because of the control byte %02X at offset %d", data[at], at))
	}
	return c
}

// convertCell converts one item of a list.
func convertCell(text string, options *Options) *reading {
	cell := newCell(text, options)
	return choose(cell, readText(cell))
}

func unknown(err error) Conversion {
	c := Conversion{Kind: KindUnknown, Form: string(KindUnknown), ReadAs: "nothing that oidlab knows"}
	c.fail(err)
	return c
}
