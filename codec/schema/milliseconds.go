package schema

import (
	"strconv"

	"oidlab/codec/ber"
	"oidlab/codec/internal/asn1/module"
)

// showMilliseconds notes an INTEGER of milliseconds since 1970 as a time.
func showMilliseconds(value *ber.Value, contents []byte, _ *module.Type) {
	if len(contents) > 0 && len(contents) <= 8 && contents[0] < 0x80 {
		value.Note = millisecondsText(bigEndian(contents))
	}
}

// millisecondsText writes a time since 1970. Package time would not fit the wasm size budget.
func millisecondsText(milliseconds uint64) string {
	const perDay, year10000 = 86_400_000, 253_402_300_800_000
	if milliseconds >= year10000 {
		return "after the year 9999"
	}
	day, rest := int(milliseconds/perDay), int(milliseconds%perDay)
	year, month := 1970, 1
	for day >= 365+leapDays(year) {
		day -= 365 + leapDays(year)
		year++
	}
	for _, length := range [...]int{31, 28 + leapDays(year), 31, 30, 31, 30, 31, 31, 30, 31, 30} {
		if day < length {
			break
		}
		day -= length
		month++
	}
	seconds := rest / 1000
	return strconv.Itoa(year) + "-" + twoDigits(month) + "-" + twoDigits(day+1) + " " +
		twoDigits(seconds/3600) + ":" + twoDigits(seconds/60%60) + ":" + twoDigits(seconds%60) +
		"." + strconv.Itoa(1000 + rest%1000)[1:] + " UTC"
}

func leapDays(year int) int {
	if year%4 == 0 && (year%100 != 0 || year%400 == 0) {
		return 1
	}
	return 0
}

func twoDigits(number int) string { return strconv.Itoa(100 + number)[1:] }
