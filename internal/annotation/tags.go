package annotation

import (
	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/annotation/lemma"
	"github.com/bough/bough/internal/annotation/tagset"
	"github.com/bough/bough/internal/encode"
)

// decide is the one place where a word, which is word i, gets its tags and its lemma.
// They are the network's best combination that has the required UPOS, unless that is
// empty. A word that the caller calls a name is a proper noun in any case, and an
// auxiliary must have an auxiliary's lemma.
func (a *Annotator) decide(encoded *encode.Sentence, i int, w *corpora.Word, required string) {
	isName := i < len(encoded.Names) && encoded.Names[i]
	if isName {
		required = "PROPN"
	}
	var scores tagset.Scores
	for kind, o := range a.tags {
		scores[kind] = encoded.TagScores(i, o)
	}
	set, labels := a.model.Combinations, a.tags[tagset.UPOS].Labels
	a.write(encoded, i, w, set.Best(&scores))

	falseAuxiliary := required == "" && w.UPOS == "AUX" && a.search != nil && !a.model.Lemmatizer.MayBeAuxiliary(w.Lemma)
	if falseAuxiliary || required != "" && w.UPOS != required {
		c, found := set.BestWith(&scores, func(upos uint16) bool {
			return labels[upos] == required || falseAuxiliary && labels[upos] != "AUX"
		})
		switch {
		case found:
			a.write(encoded, i, w, c)
		case isName: // The other tags were chosen to go with another part of speech.
			w.UPOS, w.XPOS, w.Features = required, "", ""
		case required != "":
			w.UPOS = required
		}
	}
	if isName {
		w.Lemma = w.Form
	}
}

// write gives w, which is word i, a combination of tags and the lemma that goes with it.
func (a *Annotator) write(encoded *encode.Sentence, i int, w *corpora.Word, c tagset.Combination) {
	label := func(kind int) string { return a.tags[kind].Labels[c[kind]] }
	w.UPOS, w.XPOS, w.Features = label(tagset.UPOS), label(tagset.XPOS), label(tagset.Features)
	// The caller's form need not be in NFC, as the encoded one is.
	form, logits := encoded.Forms[i], func() []float32 { return encoded.TagScores(i, a.classes) }
	if a.search != nil {
		w.Lemma = a.search.Lemma(a.taggedAs(form, w), logits)
	} else {
		w.Lemma = a.model.LemmaByRule(form, w.UPOS, logits())
	}
}

func (a *Annotator) taggedAs(form string, w *corpora.Word) lemma.Word {
	return lemma.Word{Form: form, UPOS: w.UPOS, XPOS: w.XPOS, Features: w.Features, Bare: a.bare}
}
