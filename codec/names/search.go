package names

import (
	"cmp"
	"slices"
	"strings"

	"oidlab/codec/internal/text/scan"
)

// How well a name matches, best first.
const (
	matchExact = iota
	matchStart
	matchInside
	matchTypo // plus the number of typos
)

type hit struct {
	table        *table
	start, score int
}

// Search returns up to limit OIDs with a name like query, the best first, each
// with the name that matched. Letter case is ignored, and one typo is allowed,
// or two in a long name. A dotted query gives that OID and its children.
func (r *Registry) Search(query string, limit int) []Entry {
	query = strings.TrimSpace(query)
	if query == "" || len(query) > 200 || limit <= 0 {
		return nil
	}
	if scan.All(query, scan.Digit|scan.Dot) {
		query = strings.Trim(query, ".")
		all := append([]Entry{{query, r.name(query)}}, r.Children(query, limit)...)
		all = slices.DeleteFunc(all, func(e Entry) bool { return e.Name == "" || !strings.Contains(e.OID, ".") }) // A root arc alone is no OID.
		return all[:min(len(all), limit)]
	}

	var hits []hit
	for _, t := range r.tables() {
		hits = t.appendMatches(hits, lowerASCII(query))
		if compact := strings.ReplaceAll(query, " ", ""); compact != query {
			hits = t.appendMatches(hits, lowerASCII(compact))
		}
	}
	if len(hits) == 0 && len(query) >= 4 {
		r.needEnterprises()
	}
	for _, t := range r.tables() {
		if len(hits) < min(limit, 3) && len(query) >= 4 && t.base == "" {
			hits = t.appendNearMisses(hits, lowerASCII(t.bare(query)))
		}
	}
	slices.SortFunc(hits, func(a, b hit) int { return cmp.Or(a.score-b.score, a.start-b.start) })

	var found []Entry
	seen := map[string]bool{}
	for _, h := range hits {
		dotted, _ := h.table.lineAt(h.start)
		_, name := h.table.nameAt(h.start)
		if dotted = h.table.base + dotted; !seen[dotted] && len(found) < limit && strings.Contains(dotted, ".") {
			seen[dotted], found = true, append(found, Entry{dotted, h.table.bare(name)})
		}
		if len(found) == limit {
			break
		}
	}
	return found
}

func lowerASCII(text string) string {
	lower := []byte(text)
	for i, c := range lower {
		lower[i] = scan.Lower(c)
	}
	return scan.String(lower)
}

// hit scores a name: by the kind of match, then the table, then the shorter name, then the star.
func (t *table) hit(start int, name string, match int) hit {
	score := match<<12 | min(len(t.bare(name)), 255)<<1
	if t.base != "" {
		score |= 1 << 10
	}
	if name[0] != likeliestMark && (t == &builtIn || t.base != "") {
		score |= 1
	}
	return hit{t, start, score}
}

func (t *table) appendMatches(hits []hit, query string) []hit {
	t.prepare()
	t.lowerOnce.Do(func() { t.lower = lowerASCII(t.text) })
	for at := scan.Find(t.lower, 0, query); at < len(t.lower); at = scan.Find(t.lower, at+1, query) {
		start, name := t.nameAt(at)
		end := start + len(name)
		bareStart := end - len(t.bare(name))
		if start == 0 || t.text[start-1] != '\t' || at+len(query) > end || at+len(query) <= bareStart {
			continue // in the dotted OID, or in the module alone
		}
		match := matchInside
		if at <= bareStart && at+len(query) == end {
			match = matchExact
		} else if at <= bareStart {
			match = matchStart
		}
		hits, at = append(hits, t.hit(start, name, match)), end
	}
	return hits
}

func (t *table) appendNearMisses(hits []hit, query string) []hit {
	allowed := 1 + min(len(query)/10, 1)
	rows := make([]int, 3*(len(query)+1))
	t.eachName(func(start int, name string) {
		if typos := prefixDistance(query, t.bare(name), allowed, rows); typos <= allowed {
			hits = append(hits, t.hit(start, name, matchTypo+typos))
		}
	})
	return hits
}

// prefixDistance returns the fewest insertions, deletions, changes and swaps
// that turn query into a start of name, or more than allowed. rows is scratch space.
func prefixDistance(query, name string, allowed int, rows []int) int {
	n, far := len(query), allowed+1
	if len(name)+allowed < n {
		return far
	}
	older, previous, current := rows[:n+1], rows[n+1:2*n+2], rows[2*n+2:]
	for k := range min(n, far) + 1 {
		previous[k] = k
	}
	best := far
	// Only a band around the diagonal can stay within allowed.
	for i := 1; i <= min(len(name), n+allowed); i++ {
		c, low, high := scan.Lower(name[i-1]), max(i-allowed, 1), min(i+allowed, n)
		current[low-1] = min(i, far)
		lowest := current[low-1]
		for k := low; k <= high; k++ {
			cost := previous[k-1]
			if query[k-1] != c {
				cost = min(cost, previous[k], current[k-1]) + 1
				if i > 1 && k > 1 && query[k-2] == c && query[k-1] == scan.Lower(name[i-2]) {
					cost = min(cost, older[k-2]+1)
				}
			}
			current[k], lowest = cost, min(lowest, cost)
		}
		if high == n {
			best = min(best, current[n])
		} else {
			current[high+1] = far
		}
		if lowest > allowed {
			break
		}
		older, previous, current = previous, current, older
	}
	return best
}
