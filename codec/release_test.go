package codec_test

import (
	"testing"

	"oidlab/codec"
	"oidlab/codec/internal/testkit"
)

// What a document remembers of other rows, or another document left behind, must not show in a row.
func TestARowDoesNotDependOnEarlierOnes(t *testing.T) {
	const valueLimit = 200
	certificate := testkit.NewPKI(t).Certificate()
	d := codec.Inspect(certificate, codec.Options{})
	for _, data := range [][]byte{certificate, d.Element(1).Raw(), certificate[:len(certificate)/2]} {
		d.Release()
		d = codec.Inspect(data, codec.Options{})
		for i := range d.Len() {
			alone := codec.Inspect(data, codec.Options{})
			testkit.Equal(t, d.Summary(i), alone.Summary(i))
			alone.Release()
			testkit.Equal(t, d.Node(i, valueLimit).Label, alone.Node(i, valueLimit).Label)
		}
	}
}
