package codec_test

import (
	"testing"

	"oidlab/codec"
	. "oidlab/codec/internal/testkit"
)

func TestWordsThatToolsPrint(t *testing.T) {
	for words, want := range map[string]string{
		"TLS Web Server Authentication": "1.3.6.1.5.5.7.3.1",
		"  X509v3 Key Usage:":           "2.5.29.15",
		"Authority Information Access:": "1.3.6.1.5.5.7.1.1",
		"smart card logon":              "1.3.6.1.4.1.311.20.2.2",
		"SHA256withRSA":                 "1.2.840.113549.1.1.11",
	} {
		Equal(t, words+" "+codec.Convert(words, codec.Options{}).OID.String(), words+" "+want)
	}
}
