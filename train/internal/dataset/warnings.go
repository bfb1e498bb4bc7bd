package dataset

// Warnings of labels that are probably mistakes.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/annotation/ud"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/train/internal/job"
)

// renameRoots gives each root the relation that the parser will give it, and warns once
// of each other name.
func renameRoots(j job.Job, d *Data) {
	sets := append(Sentences(d.Treebanks), d.Dev)
	for _, s := range d.Treebanks {
		sets = append(sets, s.Dev)
	}
	warned := map[string]bool{}
	for _, s := range slices.Concat(sets...) {
		root := slices.IndexFunc(s.Words, func(w corpora.Word) bool { return w.Head == 0 })
		if root < 0 || s.Words[root].Relation == ud.Root {
			continue
		}
		if name := s.Words[root].Relation; !warned[name] {
			warned[name] = true
			j.Logf("warning: %v", atWord(&s, root, fmt.Sprintf("the relation %q of a word with head 0 is learned and written as %q, so it will count as an error against this file", name, ud.Root)))
		}
		s.Words[root].Relation = ud.Root
	}
}

var (
	universalTags      = strings.Fields("ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X")
	universalRelations = strings.Fields(`acl advcl advmod amod appos aux case cc ccomp clf compound conj cop csubj dep det discourse dislocated
		expl fixed flat goeswith iobj list mark nmod nsubj nummod obj obl orphan parataxis punct reparandum root vocative xcomp`)
)

// warnOfUnknownLabels names the first place of each label that the known model lacks or,
// without one, that Universal Dependencies lacks. Such a label is learned all the same.
func warnOfUnknownLabels(j job.Job, sets []Set, known *model.Header) {
	type label struct{ kind, name string }
	seen, owner := map[label]bool{}, "Universal Dependencies"
	accept := func(kind string, names []string) {
		for _, name := range names {
			seen[label{kind, name}] = true
		}
	}
	if known == nil {
		accept("relation", universalRelations)
		accept("UPOS", universalTags)
	} else {
		owner = "the model"
		accept("relation", append([]string{ud.Root}, known.Relations...))
		accept("UPOS", known.Labels[model.UPOS])
		accept("XPOS", known.Labels[model.XPOS])
		accept("feature", strings.Split(strings.Join(known.Labels[model.Features], "|"), "|"))
	}
	count := 0
	for _, s := range slices.Concat(Sentences(sets)...) {
		for i, w := range s.Words {
			universal, _, _ := strings.Cut(w.Relation, ":")
			labels := []label{{"relation", universal}, {"UPOS", w.UPOS}}
			if known != nil {
				labels = []label{{"relation", w.Relation}, {"UPOS", w.UPOS}, {"XPOS", w.XPOS}}
				for feature := range strings.SplitSeq(w.Features, "|") {
					labels = append(labels, label{"feature", feature})
				}
			}
			for _, l := range labels {
				if l.name == "" || seen[l] {
					continue
				}
				seen[l], count = true, count+1
				if count <= maxReported {
					j.Logf("warning: %v", atWord(&s, i, fmt.Sprintf("%s has no %s %q; it is learned as a new one, so correct it if it is mistyped", owner, l.kind, l.name)))
				}
			}
		}
	}
	if count > maxReported {
		j.Logf("warning: and %d more labels that %s lacks", count-maxReported, owner)
	}
}
