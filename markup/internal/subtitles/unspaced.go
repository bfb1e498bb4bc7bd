package subtitles

// Chinese, Japanese and Thai subtitles are mostly written without full stops, and
// have neither capitals nor spaces to show where a sentence ends. The end of a
// cue is then the best sign there is.

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/bough/bough/markup/internal/plain"
)

// hasFullStops reports whether a fair share of the first cues in a script without
// spaces have a full stop. Question marks do not count, since all files have them.
func hasFullStops(source string) bool {
	const enough, longest = 200, 256 << 10
	all, stopped := 0, 0
	for c := range cues(source[:min(len(source), longest)]) {
		if len(c.lines) == 0 {
			continue
		}
		if last := c.lines[len(c.lines)-1].String; strings.ContainsFunc(last, plain.IsUnspaced) {
			all++
			if strings.ContainsAny(last, "。．｡") {
				stopped++
			}
		}
		if all == enough {
			break
		}
	}
	return stopped > 0 && 5*stopped >= all
}

// What a cue ends in, or the next one starts with, when a sentence goes on: a
// comma, a dash or an arrow, a Japanese particle of case, topic or conjunction, or
// a Chinese conjunction or preposition.
var (
	openEnds   = strings.Fields("， 、 , ： ； ― — → ➡ は が を に へ と も や ば たら ながら 但是 可是 因为 因為 所以 如果 而且 虽然 雖然 或者 把 被 从 從")
	closedEnds = strings.Fields("こんにちは こんばんは それでは どうも いつも こと もっと ずっと ちょっと さすが いや 本当に")
	openStarts = strings.Fields("を という って 的话 的話 的时候 的時候")
)

// endsUnspacedSentence reports whether the last line of a cue, in a file without
// full stops, is in a script without spaces and ends a sentence before next.
func endsUnspacedSentence(last, next string) bool {
	// The line may well end in a number or a Latin name.
	if !strings.ContainsFunc(last, plain.IsUnspaced) {
		return false
	}
	if first, _ := utf8.DecodeRuneInString(next); unicode.IsLower(first) && !strings.ContainsFunc(next, plain.IsUnspaced) {
		return false
	}
	hasAny := func(s string, has func(s, part string) bool, parts []string) bool {
		for _, part := range parts {
			if has(s, part) {
				return true
			}
		}
		return false
	}
	isOpen := hasAny(last, strings.HasSuffix, openEnds) && !hasAny(last, strings.HasSuffix, closedEnds)
	return !isOpen && !hasAny(next, strings.HasPrefix, openStarts)
}
