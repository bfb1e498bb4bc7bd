package textio

import (
	"unicode/utf8"

	"github.com/bough/bough/internal/encodings"
)

// looksBinary tolerates the odd control character in what is otherwise text.
func looksBinary(head []byte) bool {
	controls := 0
	for _, c := range head {
		if encodings.IsStrayControl(rune(c)) {
			controls++
		}
	}
	if utf8.Valid(head[:wholeRunes(head)]) {
		return controls >= 4 && controls > len(head)/4
	}
	return controls >= 2 && controls > len(head)/50
}
