// Package annotation is the last stage of parsing. It writes what the network and
// the decoder have found into the words of a sentence.
//
// It works in two steps. [Annotator.Tag] comes before decoding, because UD's
// rules and a caller's scorer read the tags. [Annotator.Attach] comes after it,
// and asks again for the tags of a word whose relation does not allow them.
package annotation

import (
	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/annotation/features"
	"github.com/bough/bough/internal/annotation/lemma"
	"github.com/bough/bough/internal/annotation/tagset"
	"github.com/bough/bough/internal/annotation/ud"
	"github.com/bough/bough/internal/decode"
	"github.com/bough/bough/internal/encode"
	"github.com/bough/bough/internal/model"
)

// An Annotator and its copies serve one goroutine, since they remember recent lemmas.
type Annotator struct {
	// Lemmas are the caller's own, which replace the model's. It may be nil.
	Lemmas *lemma.Overrides

	model   *model.Model
	tags    [len(tagset.Scores{})]*model.Output
	classes *model.Output
	// search is nil if the model has no lemmatizer.
	search  *lemma.Search
	grammar *features.Table
	// bare is set if the sentence last given to Tag has no diacritics.
	bare bool
}

// New returns an annotator for a model.
func New(m *model.Model) Annotator {
	a := Annotator{model: m, tags: m.CombinedOutputs(), classes: m.Output(model.Lemma)}
	if m.Lemmatizer != nil {
		a.search = m.Lemmatizer.NewSearch(m.LemmaTable)
	}
	treebank := ""
	if len(m.Treebanks) > 0 {
		treebank = m.Treebanks[0]
	}
	a.grammar = features.For(m.Language, treebank, a.tags[tagset.Features].Labels)
	return a
}

// Tag fills in the lemma, the parts of speech and the features of each word.
func (a *Annotator) Tag(encoded *encode.Sentence, words []corpora.Word) {
	a.bare = a.search != nil && a.model.Lemmatizer.IsBare(encoded.Forms)
	for i := range words {
		a.decide(encoded, i, &words[i], "")
	}
	a.Lemmas.Apply(words)
}

// Decode writes the labels of an output layer that decodes a sentence by itself.
func Decode(o *model.Output, encoded *encode.Sentence, words []corpora.Word) {
	logits := encoded.AllTagScores(o)
	for i, isName := range encoded.Names {
		if isName { // The network read a stand-in, and knows nothing of the word itself.
			clear(logits[i])
			logits[i][0] = certain
		}
	}
	o.Decode(o.Labels, logits, words)
}

// certain is a logit that no sum of others outweighs. The first class of a layer that
// decodes by itself is the one that says nothing.
const certain = 1e4

// Attach gives the words that were last tagged the heads, relations and confidences of a tree.
// Where the model chose the relations, it also makes the tags fit them.
func (a *Annotator) Attach(encoded *encode.Sentence, words []corpora.Word, tree decode.Tree) {
	for i := range words {
		words[i].Head, words[i].Relation = tree.Heads[i], tree.Relations[i]
	}
	for i, confidence := range tree.Confidence {
		words[i].Confidence = confidence
	}
	if tree.Classes == nil {
		a.Correct(encoded, words)
		return
	}
	for i, class := range tree.Classes {
		if class == ud.NoLabel {
			continue
		}
		if upos := a.fittingUPOS(encoded, i, &words[i]); upos != words[i].UPOS {
			a.decide(encoded, i, &words[i], upos)
		}
		if a.model.Strict && ud.Misfit(&words[i]) { // Only this feature can still be at fault.
			ud.FitExtPos(&words[i])
		}
		a.fitCopula(encoded, i, &words[i])
	}
	a.grammar.Apply(words)
	if a.search != nil {
		a.model.Lemmatizer.JoinParticles(words)
	}
	ud.MarkSplitWords(words, a.tags[tagset.Features].Classes() > 1)
	a.overrule(encoded, words)
}

// Correct gives tagged words what the grammar of their language tells, for a
// caller that wants no tree. Attach does it for any other.
func (a *Annotator) Correct(encoded *encode.Sentence, words []corpora.Word) {
	a.grammar.Apply(words)
	a.overrule(encoded, words)
}

// overrule puts what the caller knows in the place of all else.
func (a *Annotator) overrule(encoded *encode.Sentence, words []corpora.Word) {
	for i, isName := range encoded.Names {
		if isName {
			a.decide(encoded, i, &words[i], "")
		}
	}
	a.Lemmas.Apply(words)
}

// fittingUPOS returns the part of speech that goes with the relation of w, which is word i.
func (a *Annotator) fittingUPOS(encoded *encode.Sentence, i int, w *corpora.Word) string {
	if !ud.Misfit(w) {
		return w.UPOS
	}
	fitted, upos := *w, a.tags[tagset.UPOS]
	ud.Retag(&fitted, upos.Labels, encoded.TagScores(i, upos), a.model.Strict)
	return fitted.UPOS
}

// fitCopula makes the lemma and the relation of a copula agree. The "'s" of "she's late"
// is "be", whatever the tags suggested. An auxiliary that cannot be read as a copula is
// attached as an auxiliary.
func (a *Annotator) fitCopula(encoded *encode.Sentence, i int, w *corpora.Word) {
	if w.Relation != "cop" || a.search == nil || a.model.Lemmatizer.MayBeCopula(w.Lemma) {
		return
	}
	if copula := a.search.Copula(a.taggedAs(encoded.Forms[i], w)); copula != "" {
		w.Lemma = copula
	} else if w.UPOS == "AUX" {
		w.Relation = "aux"
	}
}
