package train

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/text/segment"
	"github.com/bough/bough/train/internal/exclude"
)

const (
	// maxSentenceWords bounds the arc weights, which grow with its square.
	maxSentenceWords = 2000
	// maxReported faults fill a screen.
	maxReported = 10
)

// checkData leaves only sound sentences that may be learned from, and a dev set.
// All later steps read the data as it leaves them.
func (r *run) checkData(context.Context) (err error) {
	sets := slices.Concat(r.Treebanks, r.Related, r.Segmentation, [][]corpora.Sentence{r.Dev})
	own, trees := len(r.Treebanks), len(r.Treebanks)+len(r.Related)
	var faults []error
	for i := range sets {
		sets[i] = composed(sets[i])
		if i >= trees && i < len(sets)-1 { // Examples for the segmenter need no trees.
			continue
		}
		sets[i] = slices.DeleteFunc(sets[i], func(s corpora.Sentence) bool {
			err := checkSentence(&s)
			if err != nil {
				faults = append(faults, err)
			}
			return err != nil
		})
	}
	if err := r.reportFaults(faults); err != nil {
		return err
	}
	r.Dev, sets = sets[len(sets)-1], sets[:len(sets)-1]
	if err := r.dropExcluded(sets); err != nil {
		return err
	}
	r.Treebanks, r.Related, r.Segmentation = sets[:own:own], sets[own:trees:trees], sets[trees:]
	for i, set := range sets[:trees] {
		if len(set) == 0 {
			return fmt.Errorf("treebank %d has no sentence to learn from", i+1)
		}
	}
	if err := r.chooseDev(); err != nil {
		return err
	}
	var found int
	r.Raw, found = exclude.New(append(r.relatedDev, r.Dev, r.Exclude)...).Filter(r.Raw)
	if len(r.Raw)+found > 0 {
		r.logf("%d sentences were dropped from the raw text because a dev or excluded set has them", found)
	}
	return nil
}

func (r *run) reportFaults(faults []error) error {
	if len(faults) == 0 {
		return nil
	}
	shown := faults[:min(len(faults), maxReported)]
	if !r.SkipInvalid {
		if len(faults) > len(shown) {
			shown = append(shown, fmt.Errorf("and %d more invalid sentences", len(faults)-len(shown)))
		}
		return errors.Join(shown...)
	}
	for _, err := range shown {
		r.logf("warning: %v", err)
	}
	r.logf("invalid sentences skipped: %d", len(faults))
	return nil
}

// dropExcluded takes the sentences of Exclude out of the sets.
func (r *run) dropExcluded(sets [][]corpora.Sentence) error {
	if len(r.Exclude) == 0 {
		return nil
	}
	excluded := exclude.New(r.Exclude)
	for i, set := range sets {
		name := treebankName(set, i)
		sets[i] = slices.DeleteFunc(set, func(s corpora.Sentence) bool { return excluded.Has(&s) })
		dropped := len(set) - len(sets[i])
		if dropped > 0 && dropped == len(set) {
			return fmt.Errorf("%s is given for training, but all of its sentences are excluded", name)
		} else if dropped > 0 {
			r.logf("%d sentences were dropped from %s because an excluded set has them", dropped, name)
		}
	}
	return nil
}

// chooseDev sets the Related treebanks' dev sentences apart, and makes sure that
// the others are there and can be scored.
func (r *run) chooseDev() error {
	r.relatedDev = make([][]corpora.Sentence, len(r.Related))
	r.Dev = slices.DeleteFunc(r.Dev, func(s corpora.Sentence) bool {
		beside := func(set []corpora.Sentence) bool { return filepath.Dir(set[0].File) == filepath.Dir(s.File) }
		i := slices.IndexFunc(r.Related, beside)
		if i < 0 || slices.ContainsFunc(r.Treebanks, beside) {
			return false
		}
		r.relatedDev[i] = append(r.relatedDev[i], s)
		return true
	})
	if len(r.Dev) == 0 {
		if err := r.holdOut(); err != nil {
			return err
		}
	} else {
		r.warnOfOverlap()
	}
	r.Dev = slices.DeleteFunc(r.Dev, func(s corpora.Sentence) bool {
		err := checkSpelling(&s)
		if err != nil {
			r.logf("warning: left out of the dev set: %v", err)
		}
		return err != nil
	})
	if len(r.Dev) == 0 {
		return errors.New("no sentence of the dev set can be scored")
	}
	return nil
}

func (r *run) warnOfOverlap() {
	seen, shared := exclude.New(r.Treebanks...), 0
	for i := range r.Dev {
		if seen.Has(&r.Dev[i]) {
			shared++
		}
	}
	if shared > 0 {
		r.logf("warning: %d of the %d dev sentences also stand in the training set", shared, len(r.Dev))
	}
}

// checkSpelling reports a token that no parse of the raw text can spell, which
// would make the two texts differ for the scorer.
func checkSpelling(s *corpora.Sentence) error {
	dropped := func(r rune) bool { return segment.IsSpace(r) && !unicode.Is(unicode.Zs, r) }
	for t := range s.Tokens() {
		first, _ := utf8.DecodeRuneInString(t.Form)
		if strings.ContainsFunc(t.Form, dropped) || strings.TrimFunc(t.Form, segment.IsSpace) == "" {
			return located(s, fmt.Sprintf("the form %+q has a character that raw text takes for white space", t.Form))
		}
		if unicode.IsMark(first) || !norm.NFC.PropertiesString(t.Form).BoundaryBefore() {
			return located(s, fmt.Sprintf("the form %+q starts with a character that joins the one before it", t.Form))
		}
	}
	return nil
}

// composed returns a copy of the sentences in NFC, which is how the parser
// shows text to a model.
func composed(sentences []corpora.Sentence) []corpora.Sentence {
	sentences = slices.Clone(sentences)
	for i := range sentences {
		s := &sentences[i]
		s.Text, s.Words, s.Multiwords = norm.NFC.String(s.Text), slices.Clone(s.Words), slices.Clone(s.Multiwords)
		for j, w := range s.Words {
			s.Words[j].Form, s.Words[j].Lemma = norm.NFC.String(w.Form), norm.NFC.String(w.Lemma)
		}
		for j, m := range s.Multiwords {
			s.Multiwords[j].Form = norm.NFC.String(m.Form)
		}
	}
	return sentences
}

// holdOut takes a tenth of the first treebank, or about 1,000 sentences if that
// is less, in runs that keep the context of the sentence ends.
func (r *run) holdOut() error {
	all := r.Treebanks[0]
	if len(all) < 2 {
		return errors.New("one sentence is too few to hold out a dev set")
	}
	length, every := min(max(len(all)/50, 1), 10), min(max(len(all)/1000, 10), len(all))
	r.Treebanks[0] = nil
	for i, s := range all {
		if i/length%every == every-1 {
			r.Dev = append(r.Dev, s)
		} else {
			r.Treebanks[0] = append(r.Treebanks[0], s)
		}
	}
	r.logf("no dev set: holding out %d of the %d training sentences", len(r.Dev), len(all))
	return nil
}

func checkSentence(s *corpora.Sentence) error {
	if err := s.CheckTree(); err != nil {
		return err
	}
	var spelled strings.Builder
	for token := range s.Tokens() {
		spelled.WriteString(token.Form)
	}
	unspaced := func(s string) string { return strings.Join(strings.Fields(s), "") }
	var cause string
	if i := slices.IndexFunc(s.Words, func(w corpora.Word) bool { return w.Relation == "" }); i >= 0 {
		cause = fmt.Sprintf("word %d has no relation", i+1)
	} else if len(s.Words) > maxSentenceWords {
		cause = fmt.Sprintf("its %d words are more than the %d that training takes", len(s.Words), maxSentenceWords)
	} else if text, tokens := []rune(unspaced(s.Text)), []rune(unspaced(spelled.String())); s.Text != "" && !slices.Equal(text, tokens) {
		at := 0
		for at < min(len(text), len(tokens)) && text[at] == tokens[at] {
			at++
		}
		around := func(r []rune) string { return string(r[max(at-10, 0):min(at+10, len(r))]) }
		cause = fmt.Sprintf("# text has %q where the tokens spell %q", around(text), around(tokens))
	} else {
		return nil
	}
	return located(s, cause)
}

// located returns an error that names the sentence, and its file and line if it has them.
func located(s *corpora.Sentence, cause string) error {
	name, ok := s.Comment("sent_id")
	if !ok {
		name = fmt.Sprintf("%.40q", strings.Join(forms(s), " "))
	}
	err := fmt.Errorf("sentence %s: %s", name, cause)
	if s.Line > 0 {
		err = &corpora.ParseError{File: s.File, Line: s.Line, Err: err}
	}
	return err
}

func forms(s *corpora.Sentence) []string {
	words := make([]string, len(s.Words))
	for i, w := range s.Words {
		words[i] = w.Form
	}
	return words
}

// treebankName names the set with the given index by its folder and file, such
// as "de-gsd/train", without giving away where that folder is kept.
func treebankName(set []corpora.Sentence, index int) string {
	if len(set) == 0 || set[0].File == "" {
		return fmt.Sprint("treebank ", index+1)
	}
	dir, file := filepath.Split(filepath.Clean(set[0].File))
	file = strings.TrimSuffix(strings.TrimSuffix(file, ".gz"), ".conllu")
	return filepath.ToSlash(filepath.Join(filepath.Base(dir), file))
}

func countWords(sets ...[]corpora.Sentence) (n int) {
	for _, set := range sets {
		for _, s := range set {
			n += len(s.Words)
		}
	}
	return n
}
