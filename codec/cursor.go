package codec

import (
	"bytes"
	"strings"

	"oidlab/codec/ber"
	"oidlab/codec/derascii"
)

// IndexInText returns the element that a cursor is in, where text is the document in DER ASCII and cursor is a byte
// offset in it. It is -1 if there is none, or if the text spells other bytes.
func (d *Document) IndexInText(text string, cursor int) int {
	data, offset, err := derascii.Locate(text, cursor)
	if err != nil || !bytes.Equal(data, d.Bytes()) {
		return -1
	}
	return d.indexAt(offset)
}

// IndexInJER is IndexInText for the JSON of the document's value. It is -1 without a Structure, or for text that is
// not JSON. A value that has no element, such as a DEFAULT that is left out, gives the element around it.
func (d *Document) IndexInJER(json string, cursor int) int {
	if d.Structure == nil {
		return -1
	}
	place, err := d.Structure.LocateInJER(json, cursor)
	switch {
	case err != nil:
		return -1
	case bytes.Equal(place.DER, d.Bytes()):
		return d.indexAt(place.Offset)
	}
	// The JSON was made from bytes that are not its DER, so its members are in the order of the elements.
	return d.indexAlong(place.Path)
}

func (d *Document) indexAt(offset int) int {
	if e, ok := d.At(offset); ok {
		return e.Index()
	}
	return -1
}

// indexAlong follows a path, with a dot before each name, as far as there are elements.
func (d *Document) indexAlong(path string) int {
	index := -1
	for e, more := d.First(); more; {
		if d.leadsTo(e, path) {
			index = e.Index()
			e, more = e.FirstChild()
		} else {
			e, more = e.Next()
		}
	}
	return index
}

func (d *Document) leadsTo(e ber.Element, path string) bool {
	rest, ok := strings.CutPrefix(path, d.pathTo(e))
	return ok && !e.Encapsulated() && (rest == "" || rest[0] == '.' || rest[0] == '[')
}
