package train

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/bough/bough/corpora"
)

const (
	maxSentenceWords = 2000 // the arc weights grow with its square
	maxReported      = 10
)

func (r *run) checkOptions(context.Context) error {
	switch {
	case len(r.Treebanks) == 0:
		return errors.New("there is no treebank to learn from")
	case min(r.RawWords, r.RawPasses, r.Layers, r.Width, r.Vocabulary, r.Epochs, r.BatchWords, r.Threads) < 0 || !(r.LearningRate >= 0):
		return errors.New("no setting may be negative")
	case r.Init != nil && (r.Encoder != "" || r.Layers+r.Width+r.Vocabulary > 0):
		return errors.New("a model to start from fixes the encoder, its layers, its width and its vocabulary")
	case r.Teacher != nil && len(r.Raw) == 0:
		return errors.New("a teacher needs raw text to label")
	case r.Resume && r.Checkpoint == "":
		return errors.New("resuming needs a checkpoint folder")
	}
	return nil
}

// checkData leaves only sound sentences, and a dev set.
func (r *run) checkData(context.Context) error {
	var faults []error
	sets := append(slices.Clone(r.Treebanks), r.Dev)
	for i, set := range sets {
		sets[i] = slices.DeleteFunc(composed(set), func(s corpora.Sentence) bool {
			err := checkSentence(&s)
			if err != nil {
				faults = append(faults, err)
			}
			return err != nil
		})
	}
	if len(faults) > 0 {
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
	}
	r.Treebanks, r.Dev = sets[:len(sets)-1], sets[len(sets)-1]
	for i, set := range r.Treebanks {
		if len(set) == 0 {
			return fmt.Errorf("treebank %d has no sentence to learn from", i+1)
		}
	}
	if len(r.Dev) == 0 {
		return r.holdOut()
	}
	seen, shared := textSet(r.Treebanks...), 0
	for i := range r.Dev {
		if seen[textKey(forms(&r.Dev[i]))] {
			shared++
		}
	}
	if shared > 0 {
		r.logf("warning: %d of the %d dev sentences also stand in the training set", shared, len(r.Dev))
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

// textKey is the same for sentences that differ only in case, punctuation and tokenization.
func textKey(words []string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsNumber(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, strings.Join(words, ""))
}

func textSet(sets ...[]corpora.Sentence) map[string]bool {
	keys := map[string]bool{}
	for _, set := range sets {
		for i := range set {
			keys[textKey(forms(&set[i]))] = true
		}
	}
	return keys
}

func countWords(sets ...[]corpora.Sentence) (n int) {
	for _, set := range sets {
		for _, s := range set {
			n += len(s.Words)
		}
	}
	return n
}
