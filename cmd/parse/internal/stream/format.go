package stream

import (
	"path/filepath"
	"regexp"
	"strings"

	"github.com/bough/bough/internal/lines"
	"github.com/bough/bough/parser"
)

// The names of the input formats.
const (
	Text   = "text"
	Lines  = "lines"
	Tokens = "tokens"
	CoNLLU = "conllu"
	JSONL  = "jsonl"
	Auto   = "auto" // Auto is CoNLL-U, JSONL or text, whichever a file turns out to be.
)

// Layout returns the layout that the parser needs for an input format.
func Layout(input string) parser.Layout {
	switch input {
	case Lines:
		return parser.Lines
	case Tokens:
		return parser.Tokens
	}
	return parser.Paragraphs
}

var (
	standardComment = regexp.MustCompile(`^# *(sent_id|text|global\.columns) *=`)
	// A first word line may have lost its last columns.
	firstWordLine = regexp.MustCompile(`^1(-\d+)?(\t[^\t]*){7}`)
	// Comments and records without text are faults, which must not hide the format.
	recordStart = regexp.MustCompile(`^((#|//|\{.*\})[^\r\n]*[\r\n]+)*\{[^\r\n]*"text" *:`)
)

// sniff returns CoNLLU or JSONL if a file that starts with head plainly is that,
// and otherwise "".
func sniff(head string) string {
	text := strings.TrimLeft(head, "\uFEFF \r\n")
	if recordStart.MatchString(text) {
		return JSONL
	}
	for _, line := range lines.Of(text) {
		if standardComment.MatchString(line) || firstWordLine.MatchString(line) {
			return CoNLLU
		}
		if line != "" && line[0] != '#' {
			break
		}
	}
	return ""
}

// extension returns that of a file's name in lower case, passing over .gz.
func extension(name string) string {
	return filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz"))
}

// formatByName returns the format that a file's name speaks for, or "".
func formatByName(name string) string {
	switch extension := extension(name); {
	case strings.HasPrefix(extension, ".conll"):
		return CoNLLU
	case extension == ".jsonl", extension == ".ndjson":
		return JSONL
	}
	return ""
}

// isDecided reports whether head holds more than blank lines, what may be the
// comments before a treebank's first word, or a part of the first record.
func isDecided(head string) bool {
	head = strings.TrimLeft(head, "\uFEFF \r\n")
	if strings.HasPrefix(head, "{") {
		return strings.ContainsAny(head, "\r\n")
	}
	for _, line := range lines.Of(head) {
		if strings.TrimSpace(line) != "" && line[0] != '#' {
			return true
		}
	}
	return false
}
