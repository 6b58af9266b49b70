package main

import (
	"crypto/x509/pkix"
	"encoding/asn1"
	"log"
	"math/big"
	"time"

	"oidlab/codec/ber"
	"oidlab/codec/schema"
)

// certificate is RFC 5280's. It leaves the values of extensions as bytes, whereas Violations checks those too.
type certificate struct {
	TBS struct {
		Version   int `asn1:"optional,explicit,default:0,tag:0"`
		Serial    *big.Int
		Signature pkix.AlgorithmIdentifier
		Issuer    pkix.RDNSequence
		Validity  struct{ NotBefore, NotAfter time.Time }
		Subject   pkix.RDNSequence
		Key       struct {
			Algorithm pkix.AlgorithmIdentifier
			Key       asn1.BitString
		}
		Extensions []pkix.Extension `asn1:"optional,explicit,tag:3"`
	}
	Algorithm pkix.AlgorithmIdentifier
	Signature asn1.BitString
}

// compareChecking takes the first certificates of the SEQUENCE in file, one at a time.
func compareChecking(file []byte) race {
	const count = 140
	var certificates [][]byte
	for e, ok := ber.Parse(file).Element(0).FirstChild(); ok && len(certificates) < count; e, ok = e.Next() {
		certificates = append(certificates, e.Raw())
	}
	var builtIn *schema.Schema
	structure := must(builtIn.Find("Certificate"))
	for _, der := range certificates {
		d := ber.Parse(der)
		if d.Err() != nil || !structure.Matches(d.Element(0)) {
			log.Fatal("a certificate is refused")
		}
	}
	ours := func() {
		for _, der := range certificates {
			structure.Violations(ber.Parse(der))
		}
	}
	peer := func() {
		for _, der := range certificates {
			must(asn1.Unmarshal(der, new(certificate)))
		}
	}
	return run(len(certificates), ours, peer)
}
