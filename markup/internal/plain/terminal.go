package plain

import "strings"

// EscapeLength returns the length of the terminal's escape sequence that starts
// s, or 0. Colour codes and their like come along with what is pasted from a log.
func EscapeLength(s string) int {
	const longest = 2 << 10 // A search without end would take quadratic time.
	s = s[:min(len(s), longest)]
	switch {
	case strings.HasPrefix(s, "\x1b["): // A colour, or a move of the cursor (ECMA-48).
		rest := strings.TrimLeft(s[2:], "0123456789:;?")
		if rest != "" && '@' <= rest[0] && rest[0] <= '~' {
			return len(s) - len(rest) + 1
		}
	case strings.HasPrefix(s, "\x1b]"): // A window's title, or a link's address.
		end := 2 + strings.IndexAny(s[2:], "\a\x1b\r\n")
		if strings.HasPrefix(s[end:], "\x1b\\") {
			return end + 2
		}
		if s[end] == '\a' {
			return end + 1
		}
	case strings.HasPrefix(s, "\x1b(B"): // This is part of a reset.
		return 3
	}
	return 0
}
