package fmt

import (
	"reflect"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Stringer is a value that knows its own text.
type Stringer interface{ String() string }

func (d directive) is(verbs string) bool { return strings.IndexByte(verbs, d.verb) >= 0 }

func (d directive) unsupported(dst []byte) []byte {
	return append(append(dst, '%', '!', d.verb), "(unsupported)"...)
}

func (d directive) append(dst []byte, arg any) []byte {
	if d.verb == 'v' {
		if d.sharp {
			return d.unsupported(dst)
		}
		d.plus = false // It would only name the fields of a struct.
	}
	if d.is("vsqxX") {
		switch arg := arg.(type) {
		case error:
			return d.text(dst, arg.Error())
		case Stringer:
			return d.text(dst, arg.String())
		}
	}
	// These few methods of reflect cost little, and they see through named types.
	value := reflect.ValueOf(arg)
	switch kind := value.Kind(); {
	case kind == reflect.String:
		return d.text(dst, value.String())
	case value.CanInt() && value.Int() < 0:
		return d.integer(dst, "-", -uint64(value.Int()))
	case value.CanInt():
		return d.integer(dst, "", uint64(value.Int()))
	case value.CanUint():
		return d.integer(dst, "", value.Uint())
	case kind == reflect.Bool && d.is("vt"):
		return d.pad(dst, strconv.FormatBool(value.Bool()))
	case kind == reflect.Float64:
		return d.float(dst, value.Float())
	case kind == reflect.Slice && !d.is("pT"):
		return d.slice(dst, value)
	}
	return d.unsupported(dst)
}

func (d directive) slice(dst []byte, value reflect.Value) []byte {
	if d.is("sqxX") && value.Type().Elem().Kind() == reflect.Uint8 {
		return d.text(dst, string(value.Bytes()))
	}
	dst = append(dst, '[')
	for i := range value.Len() {
		if i > 0 {
			dst = append(dst, ' ')
		}
		dst = d.append(dst, value.Index(i).Interface())
	}
	return append(dst, ']')
}

func (d directive) pad(dst []byte, text string) []byte {
	if d.width <= 0 {
		return append(dst, text...)
	}
	missing := max(d.width-utf8.RuneCountInString(text), 0)
	switch {
	case d.left:
		text += strings.Repeat(" ", missing)
	case d.zero:
		text = strings.Repeat("0", missing) + text
	default:
		text = strings.Repeat(" ", missing) + text
	}
	return append(dst, text...)
}

func (d directive) text(dst []byte, text string) []byte {
	switch {
	case d.is("vs"):
		return d.pad(dst, firstRunes(text, d.precision))
	case d.verb == 'q' && !d.sharp && !d.plus:
		return d.pad(dst, strconv.Quote(firstRunes(text, d.precision)))
	case d.is("xX"):
		return d.pad(dst, d.hex(text))
	}
	return d.unsupported(dst)
}

// firstRunes returns all of text for a count of -1.
func firstRunes(text string, count int) string {
	if count < 0 {
		return text
	}
	for at := range text {
		if count == 0 {
			return text[:at]
		}
		count--
	}
	return text
}

func (d directive) digits() string {
	if d.verb == 'X' {
		return "0123456789ABCDEF"
	}
	return "0123456789abcdef"
}

func (d directive) hex(data string) string {
	if d.precision >= 0 {
		data = data[:min(len(data), d.precision)]
	}
	digits, text := d.digits(), make([]byte, 0, 3*len(data))
	for i := range len(data) {
		if d.space && i > 0 {
			text = append(text, ' ')
		}
		if d.sharp && (d.space || i == 0) {
			text = append(text, '0', d.verb)
		}
		text = append(text, digits[data[i]>>4], digits[data[i]&0xf])
	}
	return string(text)
}

func (d directive) integer(dst []byte, sign string, n uint64) []byte {
	if d.plus || d.space || d.precision >= 0 || d.sharp && !d.is("xX") {
		return d.unsupported(dst)
	}
	switch {
	case d.is("vd"):
		return d.number(dst, sign, 10, n)
	case d.is("xX"):
		return d.number(dst, sign, 16, n)
	case d.verb == 'o':
		return d.number(dst, sign, 8, n)
	case d.verb == 'b':
		return d.number(dst, sign, 2, n)
	case d.verb == 'U' && d.width < 0:
		if sign != "" {
			n = -n
		}
		return directive{verb: 'X', zero: true, width: 4}.number(append(dst, "U+"...), "", 16, n)
	}
	character := utf8.RuneError
	if sign == "" && n <= utf8.MaxRune {
		character = rune(n)
	}
	switch d.verb {
	case 'c':
		return d.pad(dst, string(character))
	case 'q':
		return d.pad(dst, strconv.QuoteRune(character))
	}
	return d.unsupported(dst)
}

func (d directive) number(dst []byte, sign string, base int, n uint64) []byte {
	var room [64]byte
	digits := strconv.AppendUint(room[:0], n, base)
	for i, c := range digits {
		if c >= 'a' {
			digits[i] = d.digits()[c-'a'+10]
		}
	}
	prefix := sign
	if d.sharp {
		prefix += "0" + string(rune(d.verb))
	}
	if d.zero && !d.left {
		prefix += strings.Repeat("0", max(d.width-len(sign)-len(digits), 0))
	}
	return d.pad(dst, prefix+string(digits))
}

func (d directive) float(dst []byte, f float64) []byte {
	const usualPrecision = 6
	switch {
	case d.plus || d.space || d.sharp || d.zero || !d.is("efg"):
		return d.unsupported(dst)
	case d.verb != 'g' && d.precision < 0:
		d.precision = usualPrecision
	}
	return d.pad(dst, strconv.FormatFloat(f, d.verb, d.precision, 64))
}
