package ber

import (
	"fmt"

	"oidlab/codec/diag"
)

// report records a finding about n, which may be nil. In encapsulated elements it is only a note.
func (p *parser) report(n *node, r *rule, offset, length int, args ...any) {
	severity, prefix := r.severity, ""
	if n != nil && severity == breaksBER {
		n.flags |= hasError
	} else if n != nil && severity == breaksDER {
		n.flags |= hasWarning
	}
	switch {
	case r == encapsulatedTooDeep: // It does not count against the encapsulated elements around it.
	case p.inEncapsulated:
		severity, prefix = diag.SeverityNote, "in what seems to be nested DER, "
		p.encapsulatedFindings++
	case severity == breaksBER:
		p.Verdict = Invalid
	case severity == breaksDER:
		if p.warnings++; p.Verdict == DER {
			p.Verdict = BER
		}
	}
	p.Findings++
	kept, isFirstError := p.Findings <= diag.MaxDiagnostics, severity == breaksBER && p.firstError == nil
	if !kept && !isFirstError {
		return
	}
	d := diag.Diagnostic{
		Severity: severity, Code: r.code, Message: prefix + fmt.Sprintf(r.message, args...),
		Unit: diag.InBytes, Offset: offset, Length: length,
	}
	if r.clause != "" {
		d.Clause = "X.690 " + r.clause
	}
	if kept {
		p.Diagnostics = append(p.Diagnostics, d)
	}
	if isFirstError {
		p.firstError = (*diag.Error)(&d)
	}
}

// reportFraming reports a bad header. In tryEncapsulated it ends the attempt instead, since the bytes are then not DER.
func (p *parser) reportFraming(n *node, r *rule, offset, length int) {
	if p.inEncapsulated {
		p.stopped = true
	} else {
		p.report(n, r, offset, length)
	}
}

// reportContents reports a finding in the contents of n. If the range is empty or at is negative, it points at the header.
func (p *parser) reportContents(n *node, r *rule, at, length int, args ...any) {
	if length == 0 || at < 0 {
		at, length = int(n.offset), int(n.headerLen)
	}
	p.report(n, r, at, length, args...)
}

// reportOID reports an error from oid.CheckContents, with its code and message.
func (p *parser) reportOID(n *node, cause diag.Diagnostic) {
	broken := &rule{breaksBER, cause.Code, "", "%s"}
	if cause.Code != diag.CodeLimit {
		broken.clause = typeClauses[n.identifier].contents
	}
	p.reportContents(n, broken, n.contentsStart()+cause.Offset, cause.Length, cause.Message)
}
