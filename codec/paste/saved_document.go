package paste

import (
	"oidlab/codec/diag"
	"oidlab/codec/internal/text/jsontree"
)

// readSavedDocument reads the JSON that the Structure view saves.
func readSavedDocument(text string) (readings []Reading, err error) {
	if jsontree.Format(text) != "oidlab-document" {
		return nil, nil
	}
	err = jsontree.Walk(text, func(item jsontree.Item) error {
		if item.Path != "/hex" {
			return nil
		}
		data, err := DecodeHex(item.Value)
		readings = marked("json", "oidlab's JSON", data)
		return diag.Shift(err, item.Offset+1)
	})
	return readings, err
}
