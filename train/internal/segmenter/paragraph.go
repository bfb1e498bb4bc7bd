package segmenter

import (
	"iter"
	"math/rand/v2"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/text/segment"
	"github.com/bough/bough/train/internal/variants"
)

// A token is a gold token, with clean forms.
type token struct {
	form   string
	words  []string       // of a multiword token only
	gold   []corpora.Word // none in a token that a variant adds
	space  bool           // after it
	starts bool           // a sentence
}

// A paragraph is a text to learn from.
type paragraph struct {
	tokens  []token
	weight  float32
	foreign bool // from a treebank with conventions of its own
	lesson  bool // from a small treebank of chosen examples
	// respaced is whether its spaces are guessed. It then teaches only where
	// sentences start, since its tokens may follow other conventions too.
	respaced bool
	fold     int
	// known, if not nil, holds the only questions that the tokens answer rightly.
	known map[question]bool
}

const (
	// maxTokens bounds time and memory: of a larger treebank, a sample is used.
	maxTokens = 500_000
	// A treebank is a set of lessons if the first is this many times as large.
	lessonRatio = 12
	// A paragraph of more sentences than this is cut at random.
	maxSentences = 100

	folds  = 10
	noFold = -1
)

// gather returns the paragraphs of all treebanks, each with its weight and fold.
func gather(treebanks [][]corpora.Sentence, passedOver func(int, string), random *rand.Rand) []paragraph {
	var all []paragraph
	firstSize := 0
	for index, sentences := range treebanks {
		size := 0
		for i := range sentences {
			size += len(sentences[i].Words)
		}
		if reason := misleads(sentences, treebanks[0]); reason != "" && firstSize > 0 {
			if passedOver != nil {
				passedOver(index, reason)
			}
			continue
		}
		respaced := firstSize > 0 && lacksSpacing(sentences) && !lacksSpacing(treebanks[0])
		lesson := size*lessonRatio < firstSize && !respaced
		foreign := firstSize > 0 && !lesson
		if firstSize == 0 {
			firstSize = size
		}
		share := float64(maxTokens) / float64(max(size, 1))
		if foreign {
			share /= float64(len(treebanks))
		}
		seen := 0
		for p := range paragraphsOf(sentences, random) {
			// Folds are made of long blocks, to keep documents together.
			p.fold = int(int64(seen) * 4 * folds / int64(size) % folds)
			seen += len(p.tokens)
			if p.foreign, p.lesson = foreign, lesson; lesson {
				p.weight = 2
			}
			if p.respaced = respaced; respaced {
				respace(p.tokens)
			}
			if random.Float64() < share {
				all = append(all, p)
			}
		}
	}
	return all
}

// misleads returns why a further treebank would spoil what the first one teaches, or "".
func misleads(further, first []corpora.Sentence) string {
	if runsOn(further) && !runsOn(first) {
		return "many of its sentences go on after a full stop"
	}
	return ""
}

// runsOn reports whether many of a treebank's sentences go on after a stop and
// with a capital, as they do where each is a whole tweet.
func runsOn(sentences []corpora.Sentence) bool {
	const sentencesPerRunOn = 4
	count := 0
	for _, s := range sentences {
		for i := 1; i < len(s.Words); i++ {
			next, _ := utf8.DecodeRuneInString(s.Words[i].Form)
			if strings.Trim(s.Words[i-1].Form, ".!?") == "" && unicode.IsUpper(next) {
				count++
				break
			}
		}
	}
	return count*sentencesPerRunOn > len(sentences)
}

// paragraphsOf yields the paragraphs of a treebank, none of them empty.
func paragraphsOf(sentences []corpora.Sentence, random *rand.Rand) iter.Seq[paragraph] {
	return func(yield func(paragraph) bool) {
		// If nearly every sentence is a paragraph, the marks would leave no
		// sentence ends to learn from.
		marks := 0
		for i := range sentences {
			if sentences[i].OpensParagraph() {
				marks++
			}
		}
		useful := marks*10 < len(sentences)*9
		for start := 0; start < len(sentences); {
			end := start + 1
			for end < len(sentences) && (!useful || !sentences[end].OpensParagraph()) {
				end++
			}
			unmarked := end-start > maxSentences || end-start == len(sentences)
			for start < end {
				n := end - start
				if unmarked {
					n = min(n, 2+random.IntN(20))
				}
				p := paragraph{weight: 1}
				for i := range n {
					p.add(&sentences[start+i])
				}
				if start += n; len(p.tokens) > 0 && !yield(p) {
					return
				}
			}
		}
	}
}

func (p *paragraph) add(s *corpora.Sentence) {
	clean := func(form string) string {
		return segment.Clean(strings.Join(strings.FieldsFunc(form, segment.IsSpace), " "))
	}
	starts := true
	for t := range s.Tokens() {
		out := token{form: clean(t.Form), space: t.SpaceAfter, starts: starts}
		if out.form == "" || t.First < 1 || t.Last < t.First || t.Last > len(s.Words) {
			continue
		}
		if out.gold = s.Words[t.First-1 : t.Last]; len(out.gold) > 1 {
			for i := range out.gold {
				out.words = append(out.words, clean(out.gold[i].Form))
			}
		}
		p.tokens, starts = append(p.tokens, out), false
	}
}

// text returns the paragraph's text, and where each token lies in it.
func (p paragraph) text() (string, []segment.Span) {
	var b strings.Builder
	spans := make([]segment.Span, len(p.tokens))
	for i, t := range p.tokens {
		spans[i] = segment.Span{Start: b.Len(), End: b.Len() + len(t.form)}
		b.WriteString(t.form)
		if t.space {
			b.WriteByte(' ')
		}
	}
	return b.String(), spans
}

// A unit is a run of tokens that starts and ends where atoms do, and no shorter
// run does.
type unit struct {
	segment.Span
	tokens []token
	atoms  []segment.Atom
}

// units returns the paragraph's text and its units. It returns no units in the
// rare case that clean forms side by side make a text that is not clean.
func (p paragraph) units(reader *segment.Segmenter) (string, []unit) {
	text, spans := p.text()
	if segment.Clean(text) != text {
		return text, nil
	}
	atoms := reader.Atoms(nil, text)
	var units []unit
	firstToken, firstAtom, a := 0, 0, 0
	for i, span := range spans {
		for atoms[a].End < span.End {
			a++
		}
		if atoms[a].End == span.End {
			whole := segment.Span{Start: spans[firstToken].Start, End: span.End}
			units = append(units, unit{whole, p.tokens[firstToken : i+1], atoms[firstAtom : a+1]})
			firstToken, firstAtom = i+1, a+1
		}
	}
	return text, units
}

// words returns the words that a unit divides into, or none if it is one word,
// and whether they are tokens. It is not ok if they are of both sorts.
func (u unit) words() (words []string, separate, ok bool) {
	if len(u.tokens) == 1 {
		return u.tokens[0].words, false, true
	}
	for _, t := range u.tokens {
		words = append(words, t.form)
	}
	return words, true, !slices.ContainsFunc(u.tokens, func(t token) bool { return t.words != nil })
}

// observe shows the paragraph's examples to o.
func (p paragraph) observe(reader *segment.Segmenter, rules *ruleSet, o segment.Observer) {
	text, units := p.units(reader)
	if len(units) == 0 {
		return
	}
	gold := make([]segment.Unit, len(units))
	for i, u := range units {
		steps, ok := rules.steps(text[u.Start:u.End], u)
		gold[i] = segment.Unit{Span: u.Span, Steps: steps, Unsure: !ok, Starts: u.tokens[0].starts}
	}
	reader.Observe(text, gold, o)
}

// unify spells the paragraphs as the model will read them, and returns the raw
// text spelled so.
func unify(paragraphs []paragraph, raw []string, spell func(string) string) []string {
	for _, p := range paragraphs {
		respell(spell)(p.tokens, nil)
	}
	return variants.Each(raw, spell)
}
