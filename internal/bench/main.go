// Command bench runs the Go codec beside crypto/x509, encoding/asn1 and cryptobyte, checks
// that the answers agree, and prints the ratios as JSON for web/bench/run.js.
package main

import (
	"bytes"
	"crypto/x509"
	"encoding/json"
	"log"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/crypto/cryptobyte"
	"golang.org/x/crypto/cryptobyte/asn1"

	"oidlab/codec/ber"
	"oidlab/codec/oid"
)

// race holds the median nanoseconds of both sides, for one item.
type race struct {
	Ours, Peer float64
}

// run takes turns, so that a busy machine slows both sides alike.
func run(items int, ours, peer func()) race {
	const rounds = 201
	var times [2][]float64
	for range rounds {
		for side, work := range []func(){ours, peer} {
			start := time.Now()
			work()
			times[side] = append(times[side], float64(time.Since(start))/float64(items))
		}
	}
	slices.Sort(times[0])
	slices.Sort(times[1])
	return race{times[0][rounds/2], times[1][rounds/2]}
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: run ./bench.sh")
	}
	results := compareOIDs(strings.Fields(string(must(os.ReadFile(os.Args[1])))))
	certificates := must(os.ReadFile(os.Args[2]))
	results["index"], results["check"] = compareIndexing(certificates), compareChecking(certificates)
	must(os.Stdout.Write(must(json.Marshal(results))))
}

func compareOIDs(dotted []string) map[string]any {
	var encoded [][]byte
	var values []oid.OID
	var references []x509.OID
	for _, text := range dotted {
		der, reference := must(oid.AppendDER(nil, text)), must(x509.ParseOID(text))
		if !bytes.Equal(der[2:], must(reference.MarshalBinary())) || string(must(oid.AppendDotted(nil, der))) != reference.String() {
			log.Fatalf("the answers for %s differ", text)
		}
		encoded, references = append(encoded, der), append(references, reference)
		values = append(values, must(oid.Decode(der)))
	}
	buffer := make([]byte, 0, 256)
	encode := func() {
		for _, text := range dotted {
			must(oid.AppendDER(buffer, text))
		}
	}
	decode := func() {
		for _, der := range encoded {
			must(oid.AppendDotted(buffer, der))
		}
	}
	// Like x509.OID.String, this starts from a checked OID and allocates its result.
	format := func() {
		for _, value := range values {
			if value.String() == "" {
				log.Fatal("package oid gave no text")
			}
		}
	}
	return map[string]any{
		"allocations": testing.AllocsPerRun(3, encode) + testing.AllocsPerRun(3, decode),
		"encode": run(len(dotted), encode, func() {
			for _, text := range dotted {
				must(x509.ParseOID(text))
			}
		}),
		"decode": run(len(dotted), format, func() {
			for _, reference := range references {
				if reference.String() == "" {
					log.Fatal("crypto/x509 gave no text")
				}
			}
		}),
	}
}

func walk(input cryptobyte.String) (count int) {
	for !input.Empty() {
		var contents cryptobyte.String
		var tag asn1.Tag
		if !input.ReadAnyASN1(&contents, &tag) {
			log.Fatal("cryptobyte refuses the certificates")
		}
		if count++; tag&0x20 != 0 {
			count += walk(contents)
		}
	}
	return count
}

func compareIndexing(certificates []byte) race {
	doc, outsideGuesses := ber.Parse(certificates), 0
	for i := range doc.Len() {
		if !doc.Element(i).Encapsulated() {
			outsideGuesses++
		}
	}
	if doc.Verdict != ber.DER || outsideGuesses != walk(certificates) {
		log.Fatal("the element counts differ")
	}
	return run(1, func() { ber.Parse(certificates) }, func() { walk(certificates) })
}
