// Package subtitles finds what is said in SubRip (SRT) and WebVTT files.
//
// It works in two steps. The first joins the cues into a transcript that has one
// line for each turn, where a turn ends at a new speaker or a pause. The second
// leaves out what is not speech.
package subtitles

import (
	"context"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/bough/bough/internal/lazy"
	"github.com/bough/bough/markup/internal/offsets"
	"github.com/bough/bough/markup/internal/plain"
)

const (
	// After a pause, a capital starts a new block. After a silence anything does,
	// since automatic captions have no capitals.
	pause   = 3 * time.Second
	silence = 15 * time.Second

	// A cue that follows another within this time may be the same text, rolled up.
	instant = 50 * time.Millisecond

	// maxRolled is more lines than a screen of rolling captions has.
	maxRolled = 4
)

// Read returns the speech in a file of subtitles.
func Read(ctx context.Context, source string) (plain.Text, error) {
	t := transcript{namesSpeakers: namesSpeakers(source), hasFullStops: hasFullStops(source)}
	for c := range cues(source) {
		if err := ctx.Err(); err != nil {
			return plain.Text{}, err
		}
		t.add(c)
	}
	turns := t.out.Text()
	out := plain.NewBuilder(turns.String)
	for at := 0; at < len(turns.String); {
		turn, _, _ := strings.Cut(turns.String[at:], turnEnd)
		writeTurn(out, turn, at)
		at += len(turn) + len(turnEnd)
	}
	text := out.Text()
	text.Text = text.Through(turns)
	return text, nil
}

// In a transcript, a line break separates the lines of a turn.
const turnEnd = "\n\n"

type transcript struct {
	out      offsets.Builder
	previous cue
	last     string // The latest line.
	voice    string
	newTurn  bool

	namesSpeakers bool // The cues start with a name and a colon.
	hasFullStops  bool // Sentences in a script without spaces end in one.
}

var (
	dash      = lazy.Regexp(`^(?:[-‐–—] ?([^-\d\s])|[-‐–—] (\d)|>{2,3} ?(.))`)
	shouted   = lazy.Regexp(`^\p{Lu}[\p{Lu}\d .'’#-]{1,24}(?: ?[(\[][^()\[\]]*[)\]])?:(?: |$)`)
	label     = lazy.Regexp(`^[\p{Lu}\p{Lo}][^\s:]{0,30}(?: [^\s:]{1,30}){0,3}: `)
	bracketed = lazy.Regexp(`^\[[^\[\]]{1,25}\]: `)
)

// namesSpeakers reports whether most of the first cues start with a name and a
// colon, as they do in the transcript of a video call.
func namesSpeakers(source string) bool {
	const enough = 50
	all, named := 0, 0
	for c := range cues(source) {
		if len(c.lines) == 0 {
			continue
		}
		all++
		if label().MatchString(c.lines[0].String) {
			named++
		}
		if all == enough {
			break
		}
	}
	return named >= 2 && 3*named >= 2*all
}

func (t *transcript) add(c cue) {
	lines := c.lines[t.repeated(c):]
	gap := c.start - t.previous.end
	if len(c.lines) > 0 {
		t.previous = c
	}
	if len(lines) == 0 {
		return
	}
	goesOn := plain.StartsLower(strings.TrimLeft(lines[0].String, ".… -")) || strings.HasSuffix(t.last, ",")
	t.newTurn = t.newTurn || gap >= silence || gap >= pause && !goesOn
	t.newTurn = t.newTurn || !t.hasFullStops && endsUnspacedSentence(t.last, lines[0].String)
	dashes := 0
	for _, l := range lines {
		if dash().MatchString(l.String) {
			dashes++
		}
	}
	for i, l := range lines {
		if name := label().FindString(l.String); t.namesSpeakers && i == 0 && name != "" {
			l = line{l.From(len(name)), name}
		}
		if l.voice != "" && l.voice != t.voice {
			t.voice, t.newTurn = l.voice, true
		}
		from := t.skipSpeaker(l.String, dashes > 1)
		if from == len(l.String) {
			continue
		}
		if t.out.Len() > 0 {
			separator := "\n"
			if t.newTurn {
				separator = turnEnd
			}
			t.out.AddWhole(separator, t.out.End(), t.out.End())
		}
		t.out.Append(l.From(from))
		t.last, t.newTurn = l.String[from:], false
	}
}

// skipSpeaker returns the length of the dash or the name with which a line shows
// a new speaker, and starts a turn if there is one. In the middle of a sentence,
// a lone dash is only a dash.
func (t *transcript) skipSpeaker(text string, isDialogue bool) int {
	from := 0
	end, _ := utf8.DecodeLastRuneInString(t.last)
	mayStart := t.newTurn || t.last == "" || plain.EndsSentence(t.last) || strings.ContainsRune("])♪♫♬", end)
	if m := dash().FindStringSubmatchIndex(text); m != nil && (isDialogue || mayStart || text[0] == '>') {
		from, t.newTurn = max(m[2], m[4], m[6]), true
	}
	if mayStart || t.newTurn || !strings.ContainsFunc(t.last, unicode.IsLower) {
		if name := shouted().FindString(text[from:]) + bracketed().FindString(text[from:]); name != "" {
			from, t.newTurn = from+len(name), true
		}
	}
	return from
}

// repeated returns how many of the first lines of c only repeat the last lines
// of the cue before, as they do in captions that roll up the screen.
func (t *transcript) repeated(c cue) int {
	before := t.previous
	if c.start-before.end > instant {
		return 0
	}
	isLone := len(c.lines) == 1 && len(before.lines) == 1
	if isLone && min(c.end-c.start, before.end-before.start) > instant {
		return 0 // It was said twice.
	}
	for n := min(len(c.lines), len(before.lines), maxRolled); n > 0; n-- {
		same := true
		for i, l := range before.lines[len(before.lines)-n:] {
			same = same && l.String == c.lines[i].String
		}
		if same {
			return n
		}
	}
	return 0
}

// notSpeech matches the description of a sound, a note of music, and the dots or
// dashes that say that a sentence goes on in the next cue.
var notSpeech = lazy.Regexp(`\[[^\[\]]*\]|\([^()]*\)|（[^（）]*）|[♪♫♬]+|(?:\.\.\.|…)\n(?:\.\.\.|…)|(?:,| )-\n-`)

// writeTurn writes the speech in a turn that starts at offset base.
func writeTurn(out *plain.Builder, turn string, base int) {
	at := 0
	for _, m := range notSpeech().FindAllStringIndex(turn, -1) {
		found, before, after := turn[m[0]:m[1]], turn[at:m[0]], turn[m[1]:]
		gap := plain.Wrap
		switch {
		case strings.ContainsAny(found[:1], "[(") || strings.HasPrefix(found, "（"):
			if !isSound(found, before, after) {
				continue
			}
		case strings.ContainsAny(found, "♪♫♬"):
			gap = plain.Block
		case found[0] == ',':
			m[0]++
		}
		out.Copy(base+at, base+m[0])
		out.Gap(gap)
		at = m[1]
	}
	out.Copy(base+at, base+len(turn))
	out.Gap(plain.Block)
}

// isSound reports whether the text in brackets describes a sound or a manner of
// speaking, and is not an aside within a sentence.
func isSound(found, before, after string) bool {
	const longest = 12 // More words than this are a remark.
	if !strings.ContainsFunc(found, unicode.IsLetter) || strings.ContainsAny(found, `@/:"`) || strings.Count(found, " ") >= longest {
		return false
	}
	endsLine := after == "" || after[0] == '\n'
	startsLine := before == "" || strings.HasSuffix(before, "\n")
	betweenSentences := strings.TrimSpace(before) == "" || plain.EndsSentence(before)
	if found[0] == '[' {
		return startsLine || endsLine || betweenSentences || after[0] == ' ' && !strings.ContainsAny(found, "0123456789")
	}
	const fewWords = 6
	isShouted := !strings.ContainsFunc(found, unicode.IsLower)
	isSentence := plain.EndsSentence(found) || strings.Count(found, " ") >= fewWords
	if isSentence && !isShouted {
		return false
	}
	return betweenSentences && (endsLine || startsLine || after[0] == ' ' && !plain.StartsLower(after[1:])) || isShouted && startsLine && endsLine
}
