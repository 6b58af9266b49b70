package names

import (
	"strings"
	"sync"

	"oidlab/codec/oid"
)

// memo keeps answers that take long to work out, since a walk asks about the same column for each of its rows.
type memo struct {
	lock    sync.Mutex
	answers map[string]*answer
}

// answer is what a name or a dotted OID was found to be.
type answer struct {
	oids   []oid.OID
	object Object
}

// mostAnswers bounds a memo, which starts anew when it is full.
const mostAnswers = 4096

// caches are those for one state of the loaded names.
type caches struct{ lookups, objects memo }

var builtInCaches caches

func (r *Registry) caches() *caches {
	if r == nil || r.loaded == nil {
		return &builtInCaches
	}
	return r.loadedCaches
}

func (m *memo) get(question string) *answer {
	m.lock.Lock()
	found := m.answers[question]
	m.lock.Unlock()
	return found
}

func (m *memo) put(question string, found *answer) {
	m.lock.Lock()
	defer m.lock.Unlock()
	if m.answers == nil || len(m.answers) == mostAnswers {
		m.answers = map[string]*answer{}
	}
	m.answers[strings.Clone(question)] = found // The question may be part of a large input.
}
