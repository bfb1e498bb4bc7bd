package train

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/eval"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/parser"
)

const (
	toyText = "The fox greeted old goats. The judge warned crows."
	toyTree = "the/DET/2/det fox/NOUN/3/nsubj greet/VERB/0/root old/ADJ/5/amod goat/NOUN/3/obj ./PUNCT/3/punct\n" +
		"the/DET/2/det judge/NOUN/3/nsubj warn/VERB/0/root crow/NOUN/3/obj ./PUNCT/3/punct\n"
)

func expectTree(t *testing.T, p *parser.Parser, want string) {
	t.Helper()
	sentences, err := p.Parse(t.Context(), toyText)
	if err != nil {
		t.Fatal(err)
	}
	got := ""
	for _, s := range sentences {
		var words []string
		for _, w := range s.Words {
			words = append(words, fmt.Sprintf("%s/%s/%d/%s", w.Lemma, w.UPOS, w.Head, w.Relation))
		}
		got += strings.Join(words, " ") + "\n"
	}
	if got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func expectText(t *testing.T, got any, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(fmt.Sprint(got), part) {
			t.Errorf("%q is missing from: %v", part, got)
		}
	}
}

func logged(o *Options) *[]string {
	var lines []string
	o.Log = func(line string) { lines = append(lines, line) }
	return &lines
}

func TestFromScratch(t *testing.T) {
	o := toyOptions(t)
	o.Name, o.Notes = "toy", "Licence:\nCC0"
	log := logged(&o)
	p, _ := mustRun(t, o)
	expectTree(t, p, toyTree)
	expectText(t, p.Card(), "toy\n", "Licence\n  CC0", "random weights", "LAS 100.00")
	expectText(t, *log, "epoch 6 of 6", "also stand in the training set")
}

func TestFromEncoder(t *testing.T) {
	o := toyOptions(t)
	o.Encoder, o.Vocabulary = toyCheckpoint(t, "bert"), 28
	for width, origin := range map[int]string{64: "started from 0", 128: "and the embeddings of"} {
		o.Width = width
		p, _ := mustRun(t, o)
		expectTree(t, p, toyTree)
		expectText(t, p.Card(), origin)
	}
}

func TestFrozenLayersAndMergedWords(t *testing.T) {
	o := toyOptions(t)
	o.Encoder, o.Layers, o.Freeze, o.Epochs = toyCheckpoint(t, "bert"), 2, 1, 10
	p, _ := mustRun(t, o)
	expectTree(t, p, toyTree)
	expectText(t, p.Card(), "merged after 1 layers")
}

func TestPruning(t *testing.T) {
	o := toyOptions(t)
	o.Width = 128
	o.Init, _ = mustRun(t, o)
	o.Teacher, o.Raw, o.Cache = o.Init, strings.Split(corpora.RawText(toyTreebank(t, 30, 3)), "\n\n"), t.TempDir()
	o.Layers, o.Width, o.Epochs, o.LearningRate, o.Heads, o.FeedForward = 0, 0, 1, 1e-4, 2, 64
	p, first := mustRun(t, o)
	expectTree(t, p, toyTree)
	expectText(t, p.Card(), "2 attention heads and 64 feed-forward units")
	if _, second := mustRun(t, o); !bytes.Equal(first, second) {
		t.Error("cached vectors give another model")
	}
	o.Heads = 5
	_, err := Run(t.Context(), o)
	expectText(t, err, "only 4 heads")
}

func TestPruningTheVocabulary(t *testing.T) {
	o := toyOptions(t)
	var whole []byte
	o.Init, whole = mustRun(t, o)
	before, err := model.Load(whole)
	if err != nil {
		t.Fatal(err)
	}
	// At such a rate nothing is learned, so each embedding must have stayed with its piece.
	o.Layers, o.Width, o.Epochs, o.LearningRate, o.Vocabulary = 0, 0, 1, 1e-9, len(before.Vocabulary.Lengths)-8
	p, _ := mustRun(t, o)
	expectTree(t, p, toyTree)
	expectText(t, p.Card(), fmt.Sprintf(" %d pieces", o.Vocabulary))
}

func TestFromModelLearnsNewLabels(t *testing.T) {
	o := toyOptions(t)
	o.Init, _ = mustRun(t, o)
	o.Layers, o.Width, o.Epochs, o.LearningRate = 0, 0, 12, 0
	for _, s := range slices.Concat(o.Treebanks[0], o.Dev) {
		s.Words[0].Relation, s.Words[0].UPOS = "det:new", "PRON"
	}
	p, _ := mustRun(t, o)
	expectTree(t, p, strings.ReplaceAll(toyTree, "DET/2/det", "PRON/2/det:new"))
}

func TestColumnsThatTheTreebankLacksStayEmpty(t *testing.T) {
	o := toyOptions(t)
	for _, s := range o.Treebanks[0] {
		for i := range s.Words {
			s.Words[i].Lemma, s.Words[i].Features = "", ""
		}
	}
	o.Dev = nil
	log := logged(&o)
	p, _ := mustRun(t, o)
	expectText(t, *log, "holding out 9 of the 90")
	s, err := p.ParseSentence(t.Context(), "The fox greeted goats.")
	if w := s.Word(2); err != nil || w.Lemma+w.XPOS+w.Features != "" || w.Relation != "nsubj" {
		t.Errorf("got %+v, %v", w, err)
	}
}

func TestDistillation(t *testing.T) {
	o := toyOptions(t)
	o.Teacher, _ = mustRun(t, o)
	o.Raw, o.Cache = strings.Split(corpora.RawText(toyTreebank(t, 60, 3)), "\n\n"), t.TempDir()
	p, first := mustRun(t, o)
	expectTree(t, p, toyTree)
	expectText(t, p.Card(), "model-labelled")
	if files, _ := os.ReadDir(o.Cache); len(files) != 1 {
		t.Errorf("the cache holds %d files, want 1", len(files))
	}
	if _, second := mustRun(t, o); !bytes.Equal(first, second) {
		t.Error("cached labels give another model")
	}
}

// relabelled returns a toy treebank from the folder dir, whose objects have another relation.
func relabelled(t *testing.T, n int, seed uint64, dir, relation string) []corpora.Sentence {
	sentences := toyTreebank(t, n, seed)
	for i := range sentences {
		s := &sentences[i]
		s.File, s.Words[len(s.Words)-2].Relation = filepath.Join(dir, "train.conllu"), relation
	}
	return sentences
}

// The student's own few sentences are outweighed by the teacher's, whose labels
// therefore must follow the conventions that were asked for.
func TestTeacherOfSeveralLanguages(t *testing.T) {
	o := toyOptions(t)
	o.Language, o.Epochs, o.LearningRate = "xx", 24, 2e-3
	o.Treebanks[0], o.Dev = relabelled(t, 90, 1, "xx", "iobj"), slices.Concat(relabelled(t, 9, 2, "xx", "iobj"), relabelled(t, 9, 2, "yy", "obj"))
	o.Related = [][]corpora.Sentence{relabelled(t, 90, 3, "yy", "obj"), relabelled(t, 90, 4, "zz", "obl")}
	log := logged(&o)
	teacher, _ := mustRun(t, o)
	expectTree(t, teacher, strings.ReplaceAll(toyTree, "3/obj", "3/iobj"))
	expectText(t, *log, "yy/train LAS 100.00")

	o = toyOptions(t)
	o.Teacher, o.Language, o.Raw = teacher, "yy", strings.Split(corpora.RawText(toyTreebank(t, 300, 5)), "\n\n")
	o.Treebanks[0], o.Epochs, o.RawPasses = slices.Concat(relabelled(t, 3, 6, "new", "obj"), relabelled(t, 3, 7, "new", "obl")), 1, 3
	_, err := Run(t.Context(), o)
	expectText(t, err, "choose its conventions", `"zz/train"`)
	for conventions, relation := range map[string]string{"yy/train": "obj", "zz/train": "obl"} {
		o.Conventions = conventions
		student, _ := mustRun(t, o)
		sentences, err := student.ParseWords(t.Context(), strings.Fields("The fox greeted goats ."))
		if err != nil || sentences.Words[3].Relation != relation {
			t.Errorf("like %s: got %+v, %v", conventions, sentences.Words, err)
		}
	}
}

// The teacher has its labels in another order. At a rate that changes nothing,
// the model must still be the one that it started from.
func TestInitKeepsItsLabelsBesideATeacher(t *testing.T) {
	o := toyOptions(t)
	initial, _ := mustRun(t, o)
	other := toyOptions(t)
	other.Epochs, other.Treebanks[0] = 1, append(other.Treebanks[0], read(t, strings.Repeat("1\tgoats\tgoat\tNOUN\t_\tNumber=Plur\t0\troot\t_\t_\n2\t.\t.\tPUNCT\t_\t_\t1\tpunct\t_\t_\n\n", 99))...)
	o.Teacher, _ = mustRun(t, other)
	o.Init, o.Raw, o.Layers, o.Width, o.Epochs, o.LearningRate = initial, []string{"The owl helped goats."}, 0, 0, 1, 1e-9
	p, _ := mustRun(t, o)
	expectTree(t, p, toyTree)
}

func TestKeepNetwork(t *testing.T) {
	o := toyOptions(t)
	o.Init, _ = mustRun(t, o)
	o.KeepNetwork, o.Layers, o.Width, o.Epochs, o.Language = true, 0, 0, 0, "xx"
	log := logged(&o)
	result, err := Train(t.Context(), o)
	if err != nil {
		t.Fatal(err)
	}
	before, _ := modelOf(o.Init)
	after, _ := model.Load(result.Model)
	if !reflect.DeepEqual(before.Net.Tensors(), after.Net.Tensors()) || after.Language != "xx" || strings.Contains(fmt.Sprint(*log), "epoch") {
		t.Errorf("the network changed, or the language is %q; log: %v", after.Language, *log)
	}
	if las := result.FromTokens.Score(eval.LAS).F1(); las != 1 {
		t.Errorf("LAS on dev is %g", las)
	}
}

func TestExcludedSentencesReachNoStep(t *testing.T) {
	o := toyOptions(t)
	secret := read(t, "1\tCafe\u0301\t_\tX\t_\t_\t0\troot\t_\t_\n2\tzzz\t_\tX\t_\t_\t1\tdep\t_\t_\n\n")
	o.Epochs, o.Raw = 1, []string{"The owl sat."}
	_, want := mustRun(t, o)
	o.Exclude, o.Raw = secret, append(o.Raw, slices.Repeat([]string{"CAFÉ, zzz!"}, 50)...)
	o.Treebanks[0] = append(o.Treebanks[0], secret...)
	if _, got := mustRun(t, o); !bytes.Equal(got, want) {
		t.Error("the excluded sentence changed the model")
	}
	o.Treebanks = append(o.Treebanks, secret)
	_, err := Run(t.Context(), o)
	expectText(t, err, "all of its sentences are excluded")
}

func TestDevFormsThatRawTextCannotSpell(t *testing.T) {
	o := toyOptions(t)
	o.Epochs = 1
	for i, form := range []string{"o\ufeffwl", "o\u2028wl", "\u0301owl"} {
		o.Dev[i].Words[1].Form, o.Dev[i].Text = form, ""
	}
	log := logged(&o)
	result, err := Train(t.Context(), o)
	if err != nil || result.FromText == nil {
		t.Fatalf("got %v; log: %v", err, *log)
	}
	before, _, _ := strings.Cut(strings.Join(*log, "\n"), "epoch 1 of")
	if strings.Count(before, "left out of the dev set: toy.conllu:") != 3 {
		t.Errorf("the log is %v", *log)
	}
}

func TestRareLabelsAreKept(t *testing.T) {
	o := toyOptions(t)
	o.Epochs, o.Treebanks[0] = 1, toyTreebank(t, 600, 1)
	o.Treebanks[0][0].Words[0].Features = "Person=2"
	if p, _ := mustRun(t, o); !slices.Contains(p.Labels().Features, "Person=2") {
		t.Errorf("the features are %q", p.Labels().Features)
	}
}

func TestCheckpointIsNeverLostSilently(t *testing.T) {
	o := toyOptions(t)
	o.Checkpoint = filepath.Join(t.TempDir(), "run")
	stop := func(before func()) error {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		o.Progress = func(string, float64, time.Duration) { before(); cancel() }
		_, err := Run(ctx, o)
		return err
	}
	if err := stop(func() {}); !errors.Is(err, context.Canceled) || errors.Is(err, ErrNotSaved) {
		t.Fatalf("got %v, want a cancellation", err)
	}
	if err := stop(func() {}); !errors.Is(err, ErrCheckpointExists) {
		t.Errorf("without Resume: got %v", err)
	}
	o.Restart = true
	if err := stop(func() { _ = os.RemoveAll(o.Checkpoint) }); !errors.Is(err, context.Canceled) || !errors.Is(err, ErrNotSaved) {
		t.Errorf("with a save that fails: got %v", err)
	}
}

func TestEveryStepHeedsTheContext(t *testing.T) {
	for _, line := range []string{"training words", "training the segmenter", "epoch 2 of 2"} {
		o := toyOptions(t)
		ctx, cancel := context.WithCancel(t.Context())
		o.Epochs, o.Log = 2, func(got string) {
			if ctx.Err() != nil {
				t.Errorf("cancelled at %q, but the run went on to %q", line, got)
			} else if strings.Contains(got, line) {
				cancel()
			}
		}
		if _, err := Run(ctx, o); !errors.Is(err, context.Canceled) {
			t.Errorf("cancelled at %q: got %v", line, err)
		}
		cancel()
	}
}

func TestResumeGivesTheSameModel(t *testing.T) {
	o := toyOptions(t)
	_, want := mustRun(t, o)

	o.Checkpoint, o.Resume = t.TempDir(), true
	for _, stopAt := range []float64{0.1, 0.55} {
		ctx, cancel := context.WithCancel(t.Context())
		o.Progress = func(_ string, done float64, _ time.Duration) {
			if done > stopAt {
				cancel()
			}
		}
		if _, err := Run(ctx, o); !errors.Is(err, context.Canceled) {
			t.Fatalf("got %v, want a cancellation", err)
		}
	}
	o.Progress = nil
	log := logged(&o)
	if _, got := mustRun(t, o); !bytes.Equal(got, want) {
		t.Error("the resumed run gives another model")
	}
	expectText(t, *log, "resuming after 3 epochs")

	for cause, change := range map[string]func(*Options){
		"the seed changed":          func(o *Options) { o.Seed++ },
		"the recipe changed":        func(o *Options) { o.Epochs++ },
		"the training data changed": func(o *Options) { o.Treebanks = [][]corpora.Sentence{o.Treebanks[0][1:]} },
	} {
		changed := o
		change(&changed)
		_, err := Run(t.Context(), changed)
		expectText(t, err, "cannot resume", cause)
	}
	if err := os.Truncate(filepath.Join(o.Checkpoint, "state"), 5000); err != nil {
		t.Fatal(err)
	}
	_, err := Run(t.Context(), o)
	expectText(t, err, "cut short")
}

func TestDivergenceStopsTheRun(t *testing.T) {
	o := toyOptions(t)
	o.LearningRate = 1e30
	_, err := Run(t.Context(), o)
	expectText(t, err, "not a number")
}

func TestInvalidSentences(t *testing.T) {
	rows := func(first, second string) string {
		return "1\tOwls\t_\tNOUN\t_\t_\t" + first + "\t_\t_\n2\thunt\t_\tVERB\t_\t_\t" + second + "\t_\t_\n\n"
	}
	good := rows("2\tnsubj", "0\troot")
	for cause, bad := range map[string]string{
		"cycle":             rows("2\tnsubj", "1\tobj"),
		"root":              rows("0\troot", "0\troot"),
		"head":              rows("_\tnsubj", "0\troot"),
		"no relation":       rows("2\t_", "0\troot"),
		"control character": rows("2\t\x1b[Onsubj", "0\troot"),
		"# text has":        "# text = Owls hurt\n" + good,
	} {
		o := toyOptions(t)
		o.Treebanks = append(o.Treebanks, read(t, good+"# sent_id = s2\n"+bad))
		_, err := Run(t.Context(), o)
		expectText(t, err, "toy.conllu:4", "s2", cause)

		o.SkipInvalid = true
		log := logged(&o)
		o.Epochs = 1
		mustRun(t, o)
		expectText(t, *log, "invalid sentences skipped: 1")
	}
}

func TestBadCheckpoints(t *testing.T) {
	o := toyOptions(t)
	o.Encoder = toyCheckpoint(t, "t5")
	_, err := Run(t.Context(), o)
	expectText(t, err, "config.json", `"t5" is not supported`)

	o.Encoder = toyCheckpoint(t, "bert")
	if err := os.Truncate(filepath.Join(o.Encoder, "model.safetensors"), 100_000); err != nil {
		t.Fatal(err)
	}
	_, err = Run(t.Context(), o)
	expectText(t, err, "model.safetensors", "cut short")
}

func TestANegativeSettingIsNamed(t *testing.T) {
	o := toyOptions(t)
	o.Freeze = -2
	_, err := Run(t.Context(), o)
	expectText(t, err, "frozen layers is -2")
}

func TestEncodersThatWouldBeMisreadAreRefused(t *testing.T) {
	for _, c := range []struct{ file, content, cause string }{
		{"config.json", `{"model_type": "bert", "is_decoder": true}`, "decoder"},
		{"tokenizer_config.json", `{"do_lower_case": false}`, "do_lower_case"},
	} {
		o := toyOptions(t)
		o.Encoder = toyCheckpoint(t, "bert")
		if err := os.WriteFile(filepath.Join(o.Encoder, c.file), []byte(c.content), 0o644); err != nil {
			t.Fatal(err)
		}
		_, err := Run(t.Context(), o)
		expectText(t, err, c.file, c.cause)
	}
}
