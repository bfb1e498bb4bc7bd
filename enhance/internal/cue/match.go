package cue

import (
	"strings"

	"github.com/bough/bough/corpora"
)

// longestRun is the most words that an entry may span.
const longestRun = 6

// At returns the cues of the longest entry that starts at the first of the
// words, and how many words it spans. That is 1 if there is no such entry.
func (l *Language) At(words []corpora.Word) (cues Set, length int) {
	w := &words[0]
	if w.UPOS == "PUNCT" || w.UPOS == "PROPN" && !l.Topic && len(w.Form) > len("ni") {
		return 0, 1 // "May" and "Will" are names here. Taggers take only the shortest cues for names.
	}
	form := fold(w.Form)
	keys := [...]string{form, w.Lemma}
	length = 1
	for i, key := range keys {
		if i > 0 && key == form {
			break
		}
		e := l.words[key]
		if length == 1 {
			cues |= e.cues
		}
		if !e.continues {
			continue
		}
		if runCues, n := l.run(key, words); n > length {
			cues, length = runCues, n
		}
	}
	if length == 1 && inflects(w) {
		for _, a := range l.stems {
			if strings.HasPrefix(form, a.text) {
				cues |= a.cues
			}
		}
	}
	return cues, length
}

// Of returns the cues of a lemma.
func (l *Language) Of(lemma string) Set { return l.words[lemma].cues }

// run looks for the longest entry of several words, of which the first is given.
func (l *Language) run(first string, words []corpora.Word) (cues Set, length int) {
	var room [64]byte
	key := append(room[:0], first...)
	for n := 1; n < min(len(words), longestRun); n++ {
		if !l.Unspaced {
			key = append(key, '_')
		}
		key = append(key, fold(words[n].Form)...)
		e := l.words[string(key)]
		if e.cues != 0 {
			cues, length = e.cues, n+1
		}
		if !e.continues {
			break
		}
	}
	return cues, length
}

// Inflection returns the cues of a word's endings and of its negative prefix.
func (l *Language) Inflection(w *corpora.Word) (cues Set) {
	if len(l.endings) == 0 && len(l.negativePrefixes) == 0 {
		return 0
	}
	isVerb := inflects(w)
	if !isVerb && !l.Final {
		return 0
	}
	form := fold(w.Form)
	for i := range l.endings {
		a := &l.endings[i]
		if a.cues.Has(onNouns) == isVerb || len(form) <= len(a.text) {
			continue
		}
		if a.fits(form, w.Lemma, l.Topic) {
			cues |= a.cues
		}
	}
	for _, p := range l.negativePrefixes {
		if isVerb && (w.UPOS != "ADJ" || l.Unspaced) && w.Lemma != "" && strings.HasPrefix(form, p) && !strings.HasPrefix(w.Lemma, p) {
			cues |= Not
		}
	}
	return cues
}

// fits reports whether a form has the ending. What the lemma has too, such as the -se
// of the Turkish "benimse", is no ending, unless lemmas hold all of a word's morphemes.
func (a *affix) fits(form, lemma string, wholeLemma bool) bool {
	switch {
	case a.onStem:
		rest, ok := strings.CutPrefix(form, lemma)
		return ok && lemma != "" && strings.HasPrefix(rest, a.text)
	case a.inside:
		return strings.Contains(form[1:], a.text) && !strings.Contains(lemma, a.text)
	}
	return strings.HasSuffix(form, a.text) && strings.HasSuffix(lemma, a.lemmaEnding) && (wholeLemma || !strings.HasSuffix(lemma, a.text))
}

func inflects(w *corpora.Word) bool { return w.UPOS == "VERB" || w.UPOS == "AUX" || w.UPOS == "ADJ" }
