package names

import (
	"cmp"
	"slices"
	"strings"

	"oidlab/codec/internal/text/scan"
	"oidlab/codec/internal/text/spelling"
)

// How well a name matches, best first.
const (
	matchExact = iota
	matchStart
	matchInside
	matchTypo // plus the number of typos
)

// hit is a name that matches, at offset start in its table's text. A lower score is better.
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
			hits = t.appendNearMisses(hits, t.bare(query))
		}
	}
	slices.SortFunc(hits, func(a, b hit) int { return cmp.Or(a.score-b.score, a.start-b.start) })

	var found []Entry
	seen := map[string]bool{}
	for _, h := range hits {
		dotted, _ := h.table.lineAt(h.start)
		_, name := h.table.nameAt(h.start)
		if dotted = h.table.base + dotted; !seen[dotted] && strings.Contains(dotted, ".") {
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

// hit scores a name by the kind of match, then the table, then its length, and then its likeliestMark.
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
	m := spelling.Matcher{Word: query, MaxEdits: 1 + min(len(query)/10, 1), Prefix: true, Swaps: true}
	t.eachName(func(start int, name string) {
		if typos := m.Distance(t.bare(name)); typos <= m.MaxEdits {
			hits = append(hits, t.hit(start, name, matchTypo+typos))
		}
	})
	return hits
}
