package spelling

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// A mapping replaces characters, none of which is ASCII. A nil one replaces none.
type mapping struct {
	to map[rune]string
	// filter has a bit for the low bits of each key, which spares most characters the map.
	filter [16]uint64
}

// newMapping reads a list of the table, and adds the capitals.
func newMapping(pairs string) *mapping {
	if pairs == "" {
		return nil
	}
	m := &mapping{to: map[rune]string{}}
	for pair := range strings.FieldsSeq(pairs) {
		from, to, _ := strings.Cut(pair, "=")
		r, _ := utf8.DecodeRuneInString(from)
		m.add(r, to)
		if capital := unicode.ToUpper(r); capital != r && capital >= utf8.RuneSelf {
			m.add(capital, strings.ToUpper(to))
		}
	}
	return m
}

func (m *mapping) add(r rune, to string) {
	m.to[r] = to
	m.filter[r>>6&15] |= 1 << (r & 63)
}

func (m *mapping) lookup(r rune) (to string, ok bool) {
	if m == nil || m.filter[r>>6&15]&(1<<(r&63)) == 0 {
		return "", false
	}
	to, ok = m.to[r]
	return to, ok
}

// apply returns form itself if it has nothing to replace, or if nothing would be left.
func (m *mapping) apply(form string) string {
	if m == nil {
		return form
	}
	var mapped []byte
	copied := 0
	for i, r := range form {
		to, ok := m.lookup(r)
		if !ok {
			continue
		}
		end := i + utf8.RuneLen(r)
		if next, _ := utf8.DecodeRuneInString(form[end:]); unicode.IsUpper(r) && unicode.IsLower(next) {
			// "Ärger" is typed "Aerger", and "ÄRGER" is typed "AERGER".
			_, size := utf8.DecodeRuneInString(to)
			to = to[:size] + strings.ToLower(to[size:])
		}
		mapped, copied = append(append(mapped, form[copied:i]...), to...), end
	}
	if copied == 0 || len(mapped) == 0 && copied == len(form) {
		return form
	}
	return string(append(mapped, form[copied:]...))
}
