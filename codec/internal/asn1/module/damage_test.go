package module_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	. "oidlab/codec/internal/testkit"
)

func TestADamagedModuleKeepsItsOtherTypes(t *testing.T) {
	random := Random()
	for _, file := range []string{
		"rfc4511-ldap/Lightweight-Directory-Access-Protocol-V3.asn", "rfc3447-pkcs1/PKCS-1.asn",
		"rfc5912-pkix09/AlgorithmInformation-2009.asn", "otp-pkcs5/PKCS5v2-0.asn", "rfc5912-pkix09/PKIX1Implicit-2009.asn",
	} {
		text := string(Public(t, "modules/sets/"+file))
		whole := len(resolve(text).types)
		tokens := regexp.MustCompile(`--.*|::=|[\w&-]+|\s+|.`).FindAllString(text, -1)
		for range 150 {
			damaged := slices.Clone(tokens)
			at := random.IntN(len(tokens))
			damaged[at] = " " + tokens[random.IntN(len(tokens))] + " "
			// The assignment itself, and the next if its name is taken for a part of it.
			if got := resolve(strings.Join(damaged, "")); len(got.types) < whole-2 {
				t.Errorf("%s: %d of %d types are left after %q", file, len(got.types), whole, damaged[max(at-8, 0):at+1])
			}
		}
	}
}
