package testkit

import (
	"bytes"
	"encoding/json"
)

// Fault is a row of testdata/cases/faults.jsonl: an input that oidlab once got wrong.
type Fault struct {
	Area, Kind, Call, Input, InputHex string
	Before                            []string
}

// Faults returns the rows in the order of their lines.
func Faults() []Fault {
	var faults []Fault
	for line := range bytes.Lines(CaseFile("faults.jsonl")) {
		var fault Fault
		if err := json.Unmarshal(line, &fault); err != nil {
			panic(err)
		}
		faults = append(faults, fault)
	}
	return faults
}
