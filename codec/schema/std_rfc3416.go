package schema

import (
	_ "embed" // for the module
	"fmt"
	"strconv"

	"oidlab/codec/ber"
	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/module"
)

//go:embed modules/rfc3416.asn
var rfc3416Text string

var _ = register(func() *standard {
	return &standard{
		text:        rfc3416Text,
		modules:     []string{"SNMPv2-PDU"},
		standsInFor: []string{"SNMPv2-PDU", "SNMPv2-SMI"},
		roots: []root{
			{name: "SNMPv2c-Message", fewest: 7, starts: "30 02 04", fields: []condition{between(1, 1)}},
		},
		shows: map[string]show{
			"Text": showText, "Counter32": showUnsigned, "Gauge32": showUnsigned, "Counter64": showUnsigned,
			"TimeTicks": showTimeTicks,
		},
		unlabelled: []string{"Text", "VarBindValue", "ObjectSyntax", "VarBindValue.value"},
	}
})

// unsignedOf reads a number as managers do, without a sign. It fails past 64 bits.
func unsignedOf(contents []byte) (number uint64, ok bool) {
	const size = 8
	return bigEndian(contents), len(contents) > 0 && len(contents) <= size
}

// showUnsigned is for the agents that leave out the zero before a high bit.
func showUnsigned(value *ber.Value, contents []byte, _ *module.Type) {
	if number, ok := unsignedOf(contents); ok && contents[0] >= 0x80 {
		value.Note = strconv.FormatUint(number, 10) + " as unsigned; the encoding is negative, for lack of a leading 00"
	}
}

func showTimeTicks(value *ber.Value, contents []byte, t *module.Type) {
	const second, minute, hour, day = 100, 60 * 100, 60 * 60 * 100, 24 * 60 * 60 * 100
	ticks, ok := unsignedOf(contents)
	if !ok {
		return
	}
	var unsigned ber.Value
	showUnsigned(&unsigned, contents, t)
	value.Note = fmt.Sprintf("%d:%02d:%02d.%02d", ticks%day/hour, ticks%hour/minute, ticks%minute/second, ticks%second)
	if ticks >= day {
		value.Note = diag.Count(int(ticks/day), "day") + ", " + value.Note
	}
	if unsigned.Note != "" {
		value.Note += "; " + unsigned.Note
	}
}
