// Package leftover finds the longest part of a text that a reading does not explain.
package leftover

// span is the part text[Start:End]. Callers have their own named type for it.
type span = struct{ Start, End int }

// Longest calls find on each gap before, between and after the spans, which are in order.
// It returns the first of the longest results, or the zero span if all are empty.
//
// The gap is text[start:] of find's arguments, and find returns the part of it that matters.
func Longest[S ~span](text string, spans []S, find func(text string, start int) S) S {
	var longest span
	start := 0
	for i := 0; i <= len(spans); i++ {
		next := span{len(text), len(text)}
		if i < len(spans) {
			next = span(spans[i])
		}
		if found := span(find(text[:next.Start], start)); found.End-found.Start > longest.End-longest.Start {
			longest = found
		}
		start = next.End
	}
	return S(longest)
}
