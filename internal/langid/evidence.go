package langid

import (
	"iter"
	"math"
	"slices"

	"github.com/bough/bough/internal/langid/ngrams"
	"github.com/bough/bough/internal/langid/words"
)

const nat = ngrams.Unit

// These were chosen on held-out lines, on dev sets, and on the Universal
// Declaration of Human Rights in languages that we lack.
const (
	// Any text has foreign words, so one word costs a class no more than this
	// against the best class. English words are the commonest of them.
	maxLoss          = 8 * nat
	maxLossToEnglish = 6 * nat
	maxNameLoss      = 3 * nat

	// The class of the remaining languages loses this much on a word. It gains on a
	// short word that no class lists, which is likely a function word of another language.
	restLossIfListed = 17 * nat / 8
	restLossIfShort  = -3 * nat / 4
	restLossIfLong   = nat / 2
	shortWord        = 5

	// A word whose letters are all this unlikely is in a script that no class has.
	foreignLetter = -12 * nat

	// These are the handicaps before any word is read.
	unexpectedPrior = -4 * nat
	otherPrior      = -4 * nat
	restPrior       = -9 * nat

	// Words are not independent, so their evidence is divided by this.
	temperature = 1.2
)

const (
	// A part's vote is full with so many words. After those, reading stops at a sure lead.
	fullWords = 8
	sureLead  = 14 * nat
	maxWords  = 80
)

// Evidence is what some words say about their language.
type evidence struct {
	scores       ngrams.Scores
	words, names int
}

// weight is the size of a part's vote.
func (e *evidence) weight() float64 { return min(1, (float64(e.words)+float64(e.names)/8)/fullWords) }

// A distribution has a number for each of our languages, and then one for all others.
type distribution [ngrams.MaxClasses]float64

func (d *detector) prior(candidates []string) (scores ngrams.Scores) {
	for class, code := range d.Classes[:d.ours] {
		if len(candidates) > 0 && !slices.Contains(candidates, code) {
			scores[class] = unexpectedPrior
		}
	}
	for class := d.ours; class < d.rest; class++ {
		scores[class] = otherPrior
	}
	scores[d.rest] = restPrior
	return scores
}

// read weighs the words of text until one class is sure. If the text stands
// alone, it reads more, since the first words may be a quotation.
func (d *detector) read(text string, prior *ngrams.Scores, isAlone bool) evidence {
	e := evidence{scores: *prior}
	enough := fullWords
	if isAlone {
		enough *= 2
	}
	var losses ngrams.Scores
	for word, isName := range distinctWords(text) {
		if d.charge(&losses, word, isName) {
			e.names++
		} else {
			e.words++
		}
		for class, loss := range losses[:d.rest+1] {
			e.scores[class] += loss
		}
		if e.words >= enough && e.words%4 == 0 && d.lead(&e.scores) >= sureLead {
			break
		}
	}
	return e
}

// distinctWords yields the first words of text, and whether each is a name. A word
// that is repeated, as in a log, is no new evidence.
func distinctWords(text string) iter.Seq2[[]rune, bool] {
	return func(yield func([]rune, bool) bool) {
		seen := make([]uint64, 0, maxWords)
		for s := words.NewScanner(text); len(seen) < maxWords && s.Scan(); {
			if s.IsCode {
				continue
			}
			hash := ngrams.WordHash(s.Letters())
			isNew := !slices.Contains(seen, hash)
			if seen = append(seen, hash); isNew && !yield(s.Letters(), s.IsName) {
				return
			}
		}
	}
}

// charge sets each class's score to what it loses against the one that fits the
// word best, as a number below zero. It reports whether the word counted as a name.
func (d *detector) charge(scores *ngrams.Scores, word []rune, isName bool) bool {
	listed := d.Score(scores, word)
	best := slices.Max(scores[:d.rest])
	switch {
	case words.IsSyllabic(word[0]):
		scores[d.rest] = best - maxLoss
	case best < foreignLetter*int32(len(word)):
		best, isName = best+maxLoss, false
		scores[d.rest] = best
	case isName:
		scores[d.rest] = best - maxNameLoss
	case listed != 0:
		scores[d.rest] = best - restLossIfListed
	case len(word) <= shortWord:
		scores[d.rest] = best - restLossIfShort
	default:
		scores[d.rest] = best - restLossIfLong
	}
	floor := max(best-maxLoss, scores[d.english]-maxLossToEnglish)
	if isName {
		floor = best - maxNameLoss
	}
	for class, score := range scores[:d.rest+1] {
		scores[class] = max(score, floor) - best
	}
	return isName
}

// lead returns how far the best class is ahead of the second.
func (d *detector) lead(scores *ngrams.Scores) int32 {
	first, second := int32(math.MinInt32), int32(math.MinInt32)
	for _, score := range scores[:d.rest+1] {
		first, second = max(first, score), max(second, min(first, score))
	}
	return first - second
}

// addPosterior adds the vote of one part.
func (d *detector) addPosterior(votes *distribution, e *evidence) {
	const negligible = -16 * nat
	var odds distribution
	best, sum := slices.Max(e.scores[:d.rest+1]), 0.0
	for class, score := range e.scores[:d.rest+1] {
		if score-best > negligible {
			p := math.Exp(float64(score-best) / (temperature * nat))
			odds[min(class, d.ours)] += p
			sum += p
		}
	}
	for class, p := range odds[:d.ours+1] {
		votes[class] += e.weight() * p / sum
	}
}

// LogProbability returns how likely the words of text are, in nats, in the
// language that fits them best, be it ours or not. It serves to compare readings
// of the same bytes, so it reads all of text and passes over no word.
func LogProbability(text string) float64 {
	d := load()
	var scores ngrams.Scores
	var sums [ngrams.MaxClasses]int64
	for s := words.NewScanner(text); s.Scan(); {
		d.Score(&scores, s.Letters())
		floor := slices.Max(scores[:d.rest]) - maxLoss
		for class, score := range scores[:d.rest] {
			sums[class] += int64(max(score, floor))
		}
	}
	return float64(slices.Max(sums[:d.rest])) / nat
}
