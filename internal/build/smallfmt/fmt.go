// Package fmt stands in for the standard library's in the wasm, where that would bring in os and much of reflect.
// It formats strings, bytes, integers, floats, booleans, errors and Stringers, and slices of them, exactly as the
// real one does. Anything else comes out as a mark that starts with "%!", and a test keeps that out of the sources.
package fmt

import (
	"errors"
	"io"
	"strings"
)

// Sprintf returns the formatted text.
func Sprintf(format string, args ...any) string {
	var room [128]byte
	return string(Appendf(room[:0], format, args...))
}

// Errorf returns the formatted text as an error. It has no %w.
func Errorf(format string, args ...any) error { return errors.New(Sprintf(format, args...)) }

// Fprintf writes the formatted text.
func Fprintf(w io.Writer, format string, args ...any) (int, error) {
	return w.Write(Appendf(nil, format, args...))
}

// Appendf appends the formatted text.
func Appendf(dst []byte, format string, args ...any) []byte {
	p := parser{rest: format, args: args}
	for {
		text, rest, found := strings.Cut(p.rest, "%")
		dst = append(dst, text...)
		if !found {
			return dst
		}
		p.rest = rest
		if p.skip('%') {
			dst = append(dst, '%')
			continue
		}
		d := p.directive()
		dst = d.append(dst, p.argument())
	}
}

// A directive is all from a percent sign to its verb.
type directive struct {
	left, plus, sharp, space, zero bool
	width, precision               int // absent is -1
	verb                           byte
}

type parser struct {
	rest string
	args []any
	next int // of args
}

func (p *parser) skip(c byte) bool {
	if p.rest == "" || p.rest[0] != c {
		return false
	}
	p.rest = p.rest[1:]
	return true
}

func (p *parser) argument() any {
	if p.next < 0 || p.next >= len(p.args) {
		return nil
	}
	p.next++
	return p.args[p.next-1]
}

// number reads digits or a star. It returns -1 if there are none.
func (p *parser) number() int {
	if p.skip('*') {
		n, _ := p.argument().(int)
		return n
	}
	n := -1
	for p.rest != "" && p.rest[0] >= '0' && p.rest[0] <= '9' {
		n = max(n, 0)*10 + int(p.rest[0]-'0')
		p.rest = p.rest[1:]
	}
	return n
}

func (p *parser) directive() directive {
	rest := strings.TrimLeft(p.rest, "-+# 0")
	flags := p.rest[:len(p.rest)-len(rest)]
	has := func(flag byte) bool { return strings.IndexByte(flags, flag) >= 0 }
	d := directive{left: has('-'), plus: has('+'), sharp: has('#'), space: has(' '), zero: has('0'), precision: -1}
	p.rest = rest
	d.width = p.number()
	if p.skip('.') {
		d.precision = max(p.number(), 0)
	}
	if p.skip('[') {
		p.next = p.number() - 1
		p.skip(']')
	}
	if p.rest != "" {
		d.verb, p.rest = p.rest[0], p.rest[1:]
	}
	return d
}
