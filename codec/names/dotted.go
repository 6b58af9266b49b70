package names

import "strings"

// NameOfDotted is Name for the text that OID.String gives, and spares reading it back. Other text has no name.
func (r *Registry) NameOfDotted(dotted string) string {
	if strings.IndexByte(dotted, '.') < 0 {
		return ""
	}
	return r.name(dotted)
}
