package ud

// The rules about a label that depend on the labels around it.

import (
	"slices"
	"strings"

	"github.com/bough/bough/corpora"
)

func (l *Labeler) checkContext() {
	for i := range l.labels {
		switch universal := l.relationOf(i).universal; {
		case universal == "obl" && l.isPlainNominal(l.heads[i]-1),
			universal == "goeswith" && !l.continuesWord(i),
			universal == "fixed" && l.relations.strict && (l.tags[i] == propn || l.tags[l.heads[i]-1] == propn):
			l.reconsider(i)
		}
	}
}

// isPlainNominal reports whether word i heads a noun phrase that is no clause.
// Its modifiers are nmod, not obl.
func (l *Labeler) isPlainNominal(i int) bool {
	if parseTag(l.words[i].UPOS)&(noun|propn|pron) == 0 ||
		!slices.Contains([]string{"nsubj", "obj", "iobj", "obl", "vocative", "dislocated", "expl", "nmod"}, l.relationOf(i).universal) {
		return false
	}
	for j, head := range l.heads {
		if head == i+1 && slices.Contains([]string{"cop", "nsubj", "csubj"}, l.relationOf(j).universal) {
			return false
		}
	}
	return true
}

// continuesWord reports whether word i follows its head, or another part of it,
// after a space.
func (l *Labeler) continuesWord(i int) bool {
	if i == 0 || strings.Contains(l.words[i-1].Misc, "SpaceAfter=No") {
		return false
	}
	return l.heads[i] == i || l.heads[i-1] == l.heads[i] && l.relationOf(i-1).universal == "goeswith"
}

// reconsider penalizes the label of word i, which may then yield to one that
// takes no role.
func (l *Labeler) reconsider(i int) {
	logits, bias := l.row(i)
	doubted := l.relationOf(i).universal
	top := logits[l.labels[i]] + bias[l.labels[i]] - l.relations.weigh(penalty)
	for label, r := range l.relations.list {
		if score := logits[label] + bias[label]; score > top && r.role == free && r.universal != doubted {
			l.labels[i], top = label, score
		}
	}
}

// MarkSplitWords gives a word that was typed in parts the tags that UD fixes
// for it: the first part is a typo, and the others have no tags of their own.
// It leaves alone the kinds of tag that the model does not predict.
func MarkSplitWords(words []corpora.Word, hasFeatures bool) {
	for i := range words {
		w := &words[i]
		if w.Relation != "goeswith" || w.Head < 1 || parseTag(w.UPOS) == unknown {
			continue
		}
		w.Lemma, w.UPOS, w.Features = "", "X", ""
		if hasFeatures {
			words[w.Head-1].SetFeature("Typo", "Yes")
		}
	}
}

// Misfit reports whether w has a relation that its tag does not allow.
func Misfit(w *corpora.Word) bool { return allowedTags(w)&outerTag(w) == 0 }

func allowedTags(w *corpora.Word) tagSet {
	universal, _, _ := strings.Cut(w.Relation, ":")
	return dependentTags(universal)
}

// usualTags names, for a relation of function words, the part of speech that most of them have.
var usualTags = map[string]string{
	"det": "DET", "nummod": "NUM", "advmod": "ADV", "expl": "PRON", "aux": "AUX", "cop": "AUX", "case": "ADP", "mark": "SCONJ", "cc": "CCONJ",
}

// FitExtPos removes the feature ExtPos of a misfit. If its own tag does not fit
// its relation either, it gets the value that the relation asks for.
func FitExtPos(w *corpora.Word) {
	w.SetFeature("ExtPos", "")
	if Misfit(w) {
		universal, _, _ := strings.Cut(w.Relation, ":")
		w.SetFeature("ExtPos", usualTags[universal])
	}
}

// Retag gives a misfit the likeliest of the tags that its relation allows,
// unless the model is sure of the tag too and is not strict. Logits has one for each of tags.
func Retag(w *corpora.Word, tags []string, logits []float32, strict bool) {
	if outerTag(w) != parseTag(w.UPOS) {
		return // The fault lies with ExtPos.
	}
	top, allowed := slices.Max(logits)-tagPenalty, allowedTags(w)&^unknown
	if strict {
		top = forbidden
	}
	for j, name := range tags {
		if logits[j] > top && parseTag(name)&allowed != 0 {
			w.UPOS, top = name, logits[j]
		}
	}
}
