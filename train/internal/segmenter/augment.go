package segmenter

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/bough/bough/internal/text/letters"
	"github.com/bough/bough/internal/text/spelling"
	"github.com/bough/bough/train/internal/variants"
)

// A change rewrites tokens as other people would have typed them, keeping
// their division. It may alter the slice, but not the words of its tokens.
type change func(tokens []token, random *rand.Rand) []token

// An augmentation is a change with the share of paragraphs that it is made to.
type augmentation struct {
	share float64
	apply change
}

// augmentationsFor returns those for a language.
func augmentationsFor(language spelling.Language) []augmentation {
	return append([]augmentation{
		{0.06, recase(language.Lower)},
		{0.04, recase(language.Upper)},
		{0.04, recase(language.Title)},
		{language.ShareWithoutDiacritics(), respell(language.WithoutDiacritics)},
	}, anyLanguage...)
}

var anyLanguage = []augmentation{
	{0.04, versify},
	{0.10, swapQuotes},
	{0.06, dropSpaces},
	{0.04, closeUpMarks},
	{0.04, addCitations},
	{0.04, addDashes},
	{0.02, addEmoji},
	{0.10, addInitials},
	{0.06, coinWords},
	{0.10, dropStops},
}

// augment returns a few changed copies of p, often none.
func augment(p paragraph, augmentations []augmentation, random *rand.Rand) []paragraph {
	if p.known != nil {
		return nil // a change would move the offsets of its questions
	}
	var out []paragraph
	for _, c := range augmentations {
		share := c.share
		if p.lesson {
			share *= 6
		}
		if random.Float64() >= share {
			continue
		}
		v := p
		v.tokens, v.weight = c.apply(slices.Clone(p.tokens), random), p.weight/2
		if !slices.EqualFunc(v.tokens, p.tokens, func(a, b token) bool { return a.form == b.form && a.space == b.space }) {
			out = append(out, v)
		}
	}
	return out
}

// recase returns the change of letter case by f, of a whole paragraph or of
// some of its sentences. Rules ignore case, so words need no change.
func recase(f func(string) string) change {
	return func(tokens []token, random *rand.Rand) []token {
		all, on := random.IntN(3) > 0, false
		for i, form := range variants.Each(formsOf(tokens), f) {
			if tokens[i].starts {
				on = all || random.IntN(3) == 0
			}
			if on {
				tokens[i].form = form
			}
		}
		return tokens
	}
}

// respell returns the change of every form by f.
func respell(f func(string) string) change {
	return func(tokens []token, _ *rand.Rand) []token {
		for i := range tokens {
			t := &tokens[i]
			if t.form = f(t.form); t.words != nil {
				t.words = variants.Each(t.words, f)
			}
		}
		return tokens
	}
}

func formsOf(tokens []token) []string {
	forms := make([]string, len(tokens))
	for i, t := range tokens {
		forms[i] = t.form
	}
	return forms
}

// versify capitalises words inside sentences as the lines of a poem do.
func versify(tokens []token, random *rand.Rand) []token {
	line := 0
	for i := 1; i < len(tokens); i++ {
		line++
		if tokens[i].starts || tokens[i-1].space && (line >= 4 && isPause(tokens[i-1].form) || line >= 7 && random.IntN(3) == 0) {
			tokens[i].form, line = letters.TitleCase(tokens[i].form), 0
		}
	}
	return tokens
}

func swapQuotes(tokens []token, random *rand.Rand) []token {
	for i, form := range variants.SwapQuotes(formsOf(tokens), random) {
		tokens[i].form = form
	}
	return tokens
}

// is reports whether all characters of form are in one of the tables.
func is(form string, tables ...*unicode.RangeTable) bool {
	return !strings.ContainsFunc(form, func(r rune) bool { return !unicode.In(r, tables...) })
}

func isStop(form string) bool  { return is(form, unicode.Sentence_Terminal) }
func isPause(form string) bool { return is(form, unicode.Terminal_Punctuation) && !isStop(form) }

// dropSpaces leaves out some spaces after punctuation, where a reader could
// still tell the tokens apart.
func dropSpaces(tokens []token, random *rand.Rand) []token {
	for i := 1; i+1 < len(tokens); i++ {
		before, _ := utf8.DecodeLastRuneInString(tokens[i-1].form)
		after, _ := utf8.DecodeRuneInString(tokens[i+1].form)
		evident := isPause(tokens[i].form) && (unicode.IsLetter(after) || unicode.IsDigit(after) && unicode.IsLetter(before)) ||
			isStop(tokens[i].form) && unicode.IsLetter(after) && !unicode.IsLower(after)
		if evident && random.IntN(2) == 0 {
			tokens[i].space = false
		}
	}
	return tokens
}

// closeUpMarks sets punctuation against its word, for treebanks that space it.
func closeUpMarks(tokens []token, _ *rand.Rand) []token {
	for i := 1; i < len(tokens); i++ {
		before, after := tokens[i-1].form, tokens[i].form
		if is(after, unicode.Terminal_Punctuation, unicode.Pe) && !is(before, unicode.P) || is(before, unicode.Ps) {
			tokens[i-1].space = false
		}
	}
	return tokens
}

// atSentenceEnds calls edit with the final stop of some sentences, and puts
// what it returns in the stop's place.
func atSentenceEnds(tokens []token, random *rand.Rand, edit func(before *token, stop token) []token) []token {
	out := make([]token, 0, len(tokens))
	for i, t := range tokens {
		if (i+1 == len(tokens) || tokens[i+1].starts) && !t.starts && i > 0 && isStop(t.form) && random.IntN(2) == 0 {
			edited := edit(&out[len(out)-1], t)
			edited[len(edited)-1].space = t.space
			out = append(out, edited...)
		} else {
			out = append(out, t)
		}
	}
	return out
}

// addCitations adds marks such as [7] or ¹² to the ends of sentences.
func addCitations(tokens []token, random *rand.Rand) []token {
	return atSentenceEnds(tokens, random, func(before *token, stop token) []token {
		number := func() token { return token{form: strconv.Itoa(1 + random.IntN(1+random.IntN(60)))} }
		mark := []token{{form: "["}, number(), {form: "]"}}
		switch random.IntN(8) {
		case 0:
			mark = append(mark, token{form: "["}, number(), token{form: "]"})
		case 1:
			mark = slices.Insert(mark, 2, token{form: ",", space: true}, number())
		case 2:
			superscripts := []rune("¹²³⁴⁵⁶⁷⁸⁹")
			stop.space = false
			return []token{stop, {form: string(superscripts[random.IntN(len(superscripts))])}}
		}
		if random.IntN(4) == 0 {
			before.space = random.IntN(3) > 0
			return append(mark, stop)
		}
		stop.space = random.IntN(4) == 0
		return append([]token{stop}, mark...)
	})
}

// dropStops leaves out the full stops of some short sentences, as headings and
// messages do.
func dropStops(tokens []token, random *rand.Rand) []token {
	const longest = 12 // tokens
	out, start := make([]token, 0, len(tokens)), 0
	for i, t := range tokens {
		if t.starts {
			start = i
		}
		last := i+1 == len(tokens) || tokens[i+1].starts
		if last && t.form == "." && i > start && i-start <= longest && random.IntN(2) == 0 {
			out[len(out)-1].space = true
		} else {
			out = append(out, t)
		}
	}
	return out
}

// addEmoji adds an emoji to the ends of sentences.
func addEmoji(tokens []token, random *rand.Rand) []token {
	return atSentenceEnds(tokens, random, func(_ *token, stop token) []token {
		face := token{form: string(rune(0x1F600 + random.IntN(0x40)))}
		stop.space = random.IntN(3) > 0
		return []token{stop, face}
	})
}

// addDashes turns spaced dashes, and some commas, into dashes without spaces.
func addDashes(tokens []token, random *rand.Rand) []token {
	dashes := []string{"--", "--", "—", "—", "–", "---"}
	for i := 1; i+1 < len(tokens); i++ {
		t := &tokens[i]
		fits := t.space && !t.starts && !tokens[i+1].starts && is(tokens[i-1].form, unicode.L) && is(tokens[i+1].form, unicode.L)
		if fits && (is(t.form, unicode.Pd) && tokens[i-1].space || t.form == "," && random.IntN(3) == 0) {
			t.form, t.space, tokens[i-1].space = dashes[random.IntN(len(dashes))], false, false
		}
	}
	return tokens
}

// isName reports whether a token is tagged as a proper noun and written as one.
func isName(t token) bool {
	r, n := utf8.DecodeRuneInString(t.form)
	return len(t.gold) == 1 && t.gold[0].UPOS == "PROPN" && unicode.IsUpper(r) && n < len(t.form) && is(t.form[n:], unicode.Ll)
}

// addInitials gives names a middle initial.
func addInitials(tokens []token, random *rand.Rand) []token {
	out := make([]token, 0, len(tokens))
	for i, t := range tokens {
		if i > 0 && !t.starts && tokens[i-1].space && isName(tokens[i-1]) && isName(t) && t.gold[0].HasRelation("flat") {
			// Any capital of the paragraph is in the right script.
			r, _ := utf8.DecodeRuneInString(tokens[random.IntN(len(tokens))].form)
			if r = unicode.ToUpper(r); unicode.IsUpper(r) {
				out = append(out, token{form: string(r) + ".", space: true})
			}
		}
		out = append(out, t)
	}
	return out
}

// coinWords shuffles the inner letters of some long words, since text from
// other fields has far more unknown words than a treebank's own.
func coinWords(tokens []token, random *rand.Rand) []token {
	for i := range tokens {
		t := &tokens[i]
		if runes := []rune(t.form); len(runes) > 5 && t.words == nil && is(t.form, unicode.Lu, unicode.Ll) && random.IntN(2) == 0 {
			inner := runes[1 : len(runes)-1]
			random.Shuffle(len(inner), func(a, b int) { inner[a], inner[b] = inner[b], inner[a] })
			t.form = string(runes)
		}
	}
	return tokens
}
