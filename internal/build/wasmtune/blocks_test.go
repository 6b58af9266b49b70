package wasmtune

import (
	"bytes"
	"slices"
	"testing"
)

func readPanics(t *testing.T, steps ...func(*program) error) *program {
	t.Helper()
	sections, err := readSections(compile(t, panics, "build"))
	if err != nil {
		t.Fatal(err)
	}
	p, err := readProgram(sections)
	if err != nil {
		t.Fatal(err)
	}
	for _, step := range steps {
		if err := step(p); err != nil {
			t.Fatal(err)
		}
	}
	return p
}

func TestAFlowIsWrittenAsItWasRead(t *testing.T) {
	p := readPanics(t)
	read := 0
	for i, body := range p.bodies {
		f, ok := readFlow(body)
		if !ok {
			continue
		}
		read++
		// A jump may name any pc of its block, so the first writing may differ from Go's in that.
		again, ok := readFlow(f.bytes())
		if !ok || !slices.EqualFunc(again.blocks, f.blocks, slices.Equal) || !bytes.Equal(again.bytes(), f.bytes()) {
			t.Errorf("%s changed", p.names[i])
		}
	}
	if read < len(p.bodies)*9/10 {
		t.Errorf("only %d of %d functions were read", read, len(p.bodies))
	}
}

// valueAt reads a table as the runtime does.
func valueAt(table []byte, pc int) int {
	r := reader{code: table}
	value := noValue
	for start := 0; len(table) > 0 && start <= pc; start += r.number() {
		zigzag := r.number()
		value += -(zigzag & 1) ^ zigzag>>1
	}
	return value
}

// seen is what the runtime learns from a return address.
type seen struct {
	call                instruction
	frameSize, stackMap int
	resumesAfter        bool
	isDeferReturn       bool
}

func callsSeen(p *program, index int, tables pcTables) (all []seen) {
	record := p.table.functions[index]
	f, ok := readFlow(p.bodies[index])
	if !ok {
		return nil
	}
	for b, block := range f.blocks {
		for at := range block {
			if !isReturnAddress(block, at) {
				continue
			}
			pc, deferReturn := pcOf(block[at]), int(record.get(funcDeferReturn))
			rest := block[at+slices.IndexFunc(block[at:], isCall):]
			s := seen{call: rest[0], frameSize: valueAt(tables[funcPCSP], pc)}
			if pc > 0 && p.callee(rest[0]) != "runtime.sigpanic" {
				s.stackMap = valueAt(tables[record.pcField(pcStackMap)], pc-1)
			}
			if slices.Equal(rest[1:], afterCall) {
				s.resumesAfter = f.blockAt[pc] == b+1
				s.isDeferReturn = deferReturn != 0 && pc == deferReturn+1 && f.blockAt[deferReturn] == b
			}
			all = append(all, s)
		}
	}
	return all
}

func TestRenumberedCallsTellTheRuntimeTheSame(t *testing.T) {
	before, after := readPanics(t, blankDebugTables), readPanics(t, blankDebugTables, renumberBlocks)
	oldTables, newTables := before.table.readPCValues(), after.table.readPCValues()
	changed := 0
	for i, name := range before.names {
		if !bytes.Equal(before.bodies[i], after.bodies[i]) {
			changed++
		}
		got, want := callsSeen(after, i, newTables[i]), callsSeen(before, i, oldTables[i])
		// Calls that nothing leads to are dropped; the rest keep their order.
		for _, call := range got {
			at := slices.Index(want, call)
			if at < 0 {
				t.Fatalf("%s: %+v is new", name, call)
			}
			want = want[at+1:]
		}
	}
	if changed < len(before.bodies)*8/10 {
		t.Errorf("only %d of %d functions were renumbered", changed, len(before.bodies))
	}
}
