package plain

import (
	"strings"

	"github.com/bough/bough/internal/lazy"
)

var statement = lazy.Regexp(`^(\$ |#include|#define|/\*|//|\}|>>> )|(\{|\*/|\);|[=_].*;)$| :?= `)

// ProgramBytes of a text are enough for [IsProgram].
const ProgramBytes = 1000

// IsProgram reports whether at least a third of the lines of text are statements
// of a program, or commands.
func IsProgram(text string) bool {
	lines, statements := 0, 0
	for _, line := range Lines(text) {
		line = strings.TrimSpace(line)
		if line != "" {
			lines++
		}
		if strings.ContainsAny(line, "$#/{}>;=") && statement().MatchString(line) {
			statements++
		}
	}
	return statements > 0 && 3*statements >= lines
}
