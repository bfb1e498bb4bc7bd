package ud

// The rules about arcs. They span several words, so no decoder that adds up
// single arcs can know them. They are enforced after the fact: the arcs at fault
// lose weight, and the caller decodes again.

import (
	"context"
	"strings"

	"github.com/bough/bough/internal/deptree"
)

// The weights that an arc loses for hanging on a word that should be a leaf,
// and for attaching punctuation across other arcs.
const (
	leafPenalty     float32 = 3
	crossingPenalty float32 = 6
)

const usualRepairs, strictRepairs = 3, 10

// leafDependents lists, for the relations of function words, the only relations
// that their own dependents may have.
var leafDependents = map[string]string{
	"case":     "advmod obl goeswith fixed reparandum conj cc punct",
	"mark":     "advmod obl goeswith fixed reparandum conj cc punct",
	"clf":      "advmod obl goeswith fixed reparandum conj cc punct",
	"aux":      "goeswith fixed reparandum conj cc punct",
	"cop":      "goeswith fixed reparandum conj cc punct",
	"det":      "det case advmod obl clf goeswith fixed flat compound reparandum discourse parataxis conj cc punct",
	"cc":       "goeswith fixed reparandum conj punct",
	"fixed":    "goeswith reparandum conj punct",
	"punct":    "punct",
	"goeswith": "",
}

// Discourage lowers the weights of the arcs that break a rule in the tree that
// was last labelled, and reports whether there were any. The weights are the
// (n+1)×(n+1) matrix from which that tree was decoded. It stops early
// once ctx is done.
//
// A repair can break another rule, so it gives up after some. A strict model gets
// more, with a penalty for dependents of function words that doubles each time.
func (l *Labeler) Discourage(ctx context.Context, weights []float32, repairs int) bool {
	if repairs >= usualRepairs && (!l.relations.strict || repairs >= strictRepairs) {
		return false
	}
	side, found, factor := len(l.heads)+1, false, float32(int(1)<<max(repairs+1-usualRepairs, 0))
	for i, head := range l.heads {
		if head != 0 && !l.mayDepend(i, head-1) {
			weights[(i+1)*side+head] -= factor * leafPenalty
			found = true
		}
	}
	if !deptree.IsProjective(l.heads) {
		l.trial = append(l.trial[:0], l.heads...)
		for range l.heads {
			if !l.movePunctuation(ctx, weights, l.relations.weigh(crossingPenalty)) {
				break
			}
			found = true
		}
	}
	return found
}

func (l *Labeler) relationOf(i int) *relation {
	if l.labels[i] == NoLabel {
		return &noRelation
	}
	return &l.relations.list[l.labels[i]]
}

var noRelation relation

func (l *Labeler) mayDepend(dependent, head int) bool {
	h := l.relationOf(head)
	if !h.isLeaf {
		return true
	}
	d := l.relationOf(dependent).universal
	for allowed := range strings.FieldsSeq(leafDependents[h.universal]) {
		if d == allowed {
			return true
		}
	}
	switch d {
	case "advmod":
		return h.universal != "punct" && l.words[dependent].Feature("Polarity") == "Neg"
	case "appos", "acl", "nmod":
		return h.universal == "det" && l.words[head].Feature("Poss") == "Yes"
	}
	return false
}

// movePunctuation gives one mark that crosses an arc of l.trial a head that does
// not. When two marks cross each other only one need move, so it takes the one
// that loses least.
func (l *Labeler) movePunctuation(ctx context.Context, weights []float32, penalty float32) (moved bool) {
	side := len(l.trial) + 1
	mark, newHead, least := 0, 0, penalty
	for id := 1; id < side; id++ {
		if l.relationOf(id-1).universal != "punct" || !crosses(l.trial, id, l.trial[id-1]) {
			continue
		}
		if ctx.Err() != nil {
			return false
		}
		row := weights[id*side:][:side]
		for head := 1; head < side; head++ {
			loss := row[l.trial[id-1]] - row[head]
			if loss < least && l.relationOf(head-1).universal != "punct" && !isUnder(l.trial, head, id) && !crosses(l.trial, id, head) {
				mark, newHead, least = id, head, loss
			}
		}
	}
	if mark == 0 {
		return false
	}
	row := weights[mark*side:][:side]
	for head, weight := range row {
		if head != newHead && weight >= row[newHead] {
			row[head] -= penalty
		}
	}
	l.trial[mark-1] = newHead
	return true
}

// crosses reports whether an arc from head to the word id would pass over a word
// that is not under head, or cross an arc that passes over id.
func crosses(heads []int, id, head int) bool {
	left, right := min(id, head), max(id, head)
	for _, h := range heads[left : right-1] {
		if (h < left || h > right) && ((h < left) == (id < head) || !isUnder(heads, h, head)) {
			return true
		}
	}
	beyond := heads[id:]
	if id < head {
		beyond = heads[:id-1]
	}
	for _, h := range beyond {
		if left < h && h < right {
			return true
		}
	}
	return false
}

// isUnder reports whether id is top or one of its descendants.
func isUnder(heads []int, id, top int) bool {
	for id != top && id != 0 {
		id = heads[id-1]
	}
	return id == top
}
