package codec_test

import (
	"cmp"
	"strings"
	"testing"

	"oidlab/codec"
	. "oidlab/codec/internal/testkit"
)

// correctedShows replaces the column "shows" where it is wrong. This ROA has one address, 93 1c 2d of family 1,
// and OpenSSL prints the same prefix from its certificate.
var correctedShows = map[string]string{"pyasn1-rfc6482-RPKIROA.der": "147.28.45.0/24"}

func TestPublicMessages(t *testing.T) {
	for _, row := range TSV(Public(t, "messages/expected.tsv")) {
		t.Run(row["file"], func(t *testing.T) {
			d := codec.ConvertFile(Public(t, "messages/"+row["file"]), codec.Options{}).Document
			if d == nil || d.Structure == nil {
				t.Fatalf("it is not recognized as %s", row["structure"])
			}
			Equal(t, d.Structure.Name, row["structure"])
			fields := map[string]bool{"-": true}
			var shown strings.Builder
			for i := range d.Len() {
				n := d.Node(i, 256)
				fields[n.Field], fields[n.Choice] = true, true
				shown.WriteString(n.Label.Value.Text + "\n" + n.Label.Value.Note + "\n" + d.Summary(i) + "\n")
			}
			for field := range strings.FieldsSeq(row["fields"]) {
				EqualFor(t, "field "+field, fields[field], true)
			}
			want := cmp.Or(correctedShows[row["file"]], row["shows"])
			if want != "-" && !strings.Contains(shown.String(), want) {
				t.Errorf("nothing shows %q", want)
			}
		})
	}
}
