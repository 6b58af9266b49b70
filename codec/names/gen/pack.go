package main

import (
	"slices"
	"strconv"
	"strings"
)

// pack writes the lines in the form that ../packed.go describes.
func pack(lines [][]string, details map[string]string) string {
	var text strings.Builder
	var previous, modules []string
	for _, line := range lines {
		arcs := strings.Split(line[0], ".")
		fields := []string{relative(previous, arcs)}
		rest := line[1:]
		if shared := sharedModules(rest); shared != nil {
			if !slices.Equal(shared, modules) {
				text.WriteString("@ " + strings.Join(shared, " ") + "\n")
			}
			mark, _ := cutMark(rest[0])
			fields = append(fields, mark+"::"+bare(rest[0]))
			modules, rest = shared, rest[len(shared):]
		}
		fields = append(fields, rest...)
		if detail := details[line[0]]; detail != "" {
			fields = append(fields, "="+detail)
		}
		text.WriteString(strings.Join(fields, "\t") + "\n")
		previous = arcs
	}
	return text.String()
}

// sharedModules returns the modules of a line's first name, which is repeated once for each of them.
func sharedModules(all []string) (modules []string) {
	for _, name := range all {
		if moduleOf(name) == "" || bare(name) != bare(all[0]) {
			break
		}
		modules = append(modules, moduleOf(name))
	}
	return modules
}

// maxDropped keeps the table readable: an OID whose delta would drop more arcs is written in full.
const maxDropped = 3

func relative(previous, arcs []string) string {
	shared := 0
	for shared < min(len(previous), len(arcs)) && previous[shared] == arcs[shared] {
		shared++
	}
	dropped := len(previous) - shared
	if shared < 2 || dropped > maxDropped {
		return strings.Join(arcs, ".")
	}
	if dropped > 0 && len(arcs) == shared+1 {
		if before, err := strconv.Atoi(previous[shared]); err == nil && strconv.Itoa(before+1) == arcs[shared] {
			return strings.Repeat("<", dropped-1) + "+"
		}
	}
	return strings.Repeat("<", dropped) + "." + strings.Join(arcs[shared:], ".")
}
