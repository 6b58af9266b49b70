// Package spelling finds the names that are close to a mistyped word, ignoring ASCII letter case.
// Nearest picks one for a "did you mean" message, and a Matcher gives the edit distance itself.
package spelling

import "oidlab/codec/internal/text/scan"

// Nearest returns the name that is most like word, or "" if none is like it. The first of equals wins.
func Nearest(word string, names []string) (nearest string) {
	const maxLength = 64 // Only this much of a word or a name is compared.
	word = word[:min(len(word), maxLength)]
	m := Matcher{Word: word, MaxEdits: maxLength}
	best := maxLength
	for _, name := range names {
		compared := name[:min(len(name), maxLength)]
		distance := m.Distance(compared)
		isAlike := distance <= (len(compared)+1)/2 || len(word) > 2 && scan.HasFold(name, 0, word)
		if isAlike && distance < min(best, max(len(word), len(compared))) {
			nearest, best = name, distance
		}
	}
	return nearest
}

// Matcher measures the edit distance from one word to many names. It is not safe for concurrent use.
type Matcher struct {
	Word     string
	MaxEdits int
	// Prefix measures to the closest non-empty prefix of a name, and Swaps counts "ab" for "ba" as one edit.
	Prefix, Swaps bool

	rows []int // the last three rows of the distance matrix
}

// Distance returns how many bytes must be inserted, deleted or replaced to turn m.Word into name.
// If that is over m.MaxEdits, it returns m.MaxEdits+1.
func (m *Matcher) Distance(name string) int {
	word, n, tooFar := m.Word, len(m.Word), m.MaxEdits+1
	if len(name) < n-m.MaxEdits || !m.Prefix && len(name) > n+m.MaxEdits {
		return tooFar
	}
	if len(m.rows) != 3*(n+1) {
		m.rows = make([]int, 3*(n+1))
	}
	older, previous, current := m.rows[:n+1], m.rows[n+1:2*n+2], m.rows[2*n+2:]
	for k := range min(n, tooFar) + 1 {
		previous[k] = k
	}
	best := tooFar
	// Cell k of row i is the distance from word[:k] to name[:i]. Only cells near the diagonal can be within MaxEdits.
	for i := 1; i <= min(len(name), n+m.MaxEdits); i++ {
		c, low, high := scan.Lower(name[i-1]), max(i-m.MaxEdits, 1), min(i+m.MaxEdits, n)
		current[low-1] = min(i, tooFar)
		lowest := current[low-1]
		for k := low; k <= high; k++ {
			cost := previous[k-1]
			if w := scan.Lower(word[k-1]); w != c {
				cost = min(cost, previous[k], current[k-1]) + 1
				if m.Swaps && i > 1 && k > 1 && scan.Lower(word[k-2]) == c && w == scan.Lower(name[i-2]) {
					cost = min(cost, older[k-2]+1)
				}
			}
			current[k], lowest = cost, min(lowest, cost)
		}
		if high < n {
			current[high+1] = tooFar
		} else if m.Prefix {
			best = min(best, current[n])
		}
		if lowest > m.MaxEdits {
			return best
		}
		older, previous, current = previous, current, older
	}
	if m.Prefix {
		return best
	}
	return min(previous[n], tooFar)
}
