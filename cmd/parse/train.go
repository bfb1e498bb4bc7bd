package main

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/atomicfile"
	"github.com/bough/bough/parser"
	"github.com/bough/bough/train"
)

// trainFiles are the flags of parse train that name files.
type trainFiles struct {
	train, raw, exclude, segmentation []string
	dev, out, teacher, init, notes    string
}

func newTrainCommand() *cobra.Command {
	var files trainFiles
	var o train.Options
	cmd := &cobra.Command{
		Use:   "train --train FILE... [--dev FILE] --out MODEL",
		Short: "Train a model from treebanks",
		Long: `Train a whole pipeline, from raw text to trees, from CoNLL-U treebanks in any
language. Where their conventions differ, the model follows the first. Settings
that are not given follow from the size of the data.`,
		Example: `  parse train --train train.conllu --dev dev.conllu --out my.model
  parse train --train train.conllu --dev dev.conllu --encoder roberta-base/ --out teacher.model
  parse train --train train.conllu --dev dev.conllu --teacher teacher.model --raw texts/ --out student.model
  parse train --train contracts.conllu --init en --out contracts.model`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(files.train) == 0 || isStandardOutput(files.out) {
				return usagef("--train and --out must each name a file")
			}
			files.train = append(files.train, args...)
			return runTrain(cmd, files, o)
		},
	}
	f := cmd.Flags()
	f.SortFlags = false
	f.StringArrayVar(&files.train, "train", nil, "the treebanks to learn from, one `FILE` or several")
	f.StringVar(&files.dev, "dev", "", "the treebank `FILE` that chooses the best epoch (default: a part of the first)")
	f.StringVarP(&files.out, "out", "o", "", "the `MODEL` file to write")
	f.StringArrayVar(&files.segmentation, "segmentation", nil, "a CoNLL-U `FILE` of further examples for the segmenter alone (repeatable)")
	f.BoolVar(&o.SkipInvalid, "skip-invalid", false, "leave out faulty sentences, and count them")
	f.StringVar(&o.Encoder, "encoder", "", "start from the BERT or RoBERTa checkpoint in `DIR`")
	f.StringVar(&files.init, "init", "", "start from a `MODEL`: en, en-fast or a file")
	f.StringArrayVar(&files.raw, "raw", nil, "unlabelled text: a `FILE`, or a folder of .txt and .txt.gz files (repeatable)")
	f.StringVar(&files.teacher, "teacher", "", "learn also from how this `MODEL` labels the raw text")
	f.StringArrayVar(&files.exclude, "exclude", nil, "a treebank `FILE` whose sentences are dropped from the raw text (repeatable)")
	f.IntVar(&o.RawWords, "raw-words", 0, "have the teacher label a sample of about `N` words (default: all)")
	f.IntVar(&o.RawPasses, "raw-passes", 0, "go `N` times over what the teacher labelled (default 1)")
	f.IntVar(&o.Layers, "layers", 0, "use `N` layers; an encoder loses its top ones")
	f.IntVar(&o.Width, "width", 0, "make the network `N` wide; an encoder of another width lends only its embeddings")
	f.IntVar(&o.Vocabulary, "vocabulary", 0, "keep at most `N` subword pieces")
	f.IntVar(&o.Epochs, "epochs", 0, "go `N` times over the treebanks")
	f.Float64Var(&o.LearningRate, "learning-rate", 0, "the peak learning `RATE` of the top layer")
	f.IntVar(&o.BatchWords, "batch-words", 0, "learn from `N` words a step")
	f.Uint64Var(&o.Seed, "seed", 0, "the seed `N` of all random choices")
	f.IntVar(&o.Threads, "threads", 0, "use `N` cores (default: all)")
	f.StringVar(&o.Checkpoint, "checkpoint", "", "keep the run's state in `DIR` (default: MODEL.checkpoint, removed at the end)")
	f.BoolVar(&o.Resume, "resume", false, "go on from the checkpoint")
	f.StringVar(&o.Cache, "cache", "", "keep the teacher's labels in `DIR` (default: bough in the user's cache folder)")
	f.StringVar(&o.Name, "name", "", "the `NAME` on the model's card (default: that of the file)")
	f.StringVar(&files.notes, "notes", "", "a text `FILE` for the card, with credits and licence")
	return cmd
}

func runTrain(cmd *cobra.Command, files trainFiles, o train.Options) error {
	inputs := slices.Concat(files.train, files.raw, files.exclude, files.segmentation, []string{files.dev, files.teacher, files.init, files.notes})
	if err := refuseOverwrite(cmd, files.out, slices.DeleteFunc(inputs, func(s string) bool { return s == "" })); err != nil {
		return err
	}
	probe, err := atomicfile.Create(files.out)
	if err != nil {
		return err
	}
	probe.Abort()
	if err := files.read(cmd, &o); err != nil {
		return err
	}
	temporary := o.Checkpoint == ""
	o.Checkpoint = cmp.Or(o.Checkpoint, files.out+".checkpoint")
	o.Name = cmp.Or(o.Name, strings.TrimSuffix(filepath.Base(files.out), ".model"))
	if cache, err := os.UserCacheDir(); err == nil && o.Cache == "" {
		o.Cache = filepath.Join(cache, "bough")
	}
	o.Log, o.Progress = trainingReports(cmd.ErrOrStderr())

	ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	data, err := train.Run(ctx, o)
	if err != nil && errors.Is(err, ctx.Err()) {
		return errors.New("interrupted; the same command with --resume goes on from here")
	} else if err != nil {
		return err
	}
	err = withOutput(cmd, files.out, nil, func(w *bufio.Writer) error {
		_, err := w.Write(data)
		return err
	})
	if err != nil {
		return err
	}
	o.Log(fmt.Sprintf("wrote %s (%.1f MB)", files.out, float64(len(data))/1e6))
	if temporary {
		return os.RemoveAll(o.Checkpoint)
	}
	return nil
}

// read puts the contents of the files in o.
func (files trainFiles) read(cmd *cobra.Command, o *train.Options) error {
	var errs []error
	treebank := func(path string) []corpora.Sentence {
		sentences, err := readTrainingSet(cmd, path)
		errs = append(errs, err)
		return sentences
	}
	optionalModel := func(name string) *parser.Parser {
		if name == "" {
			return nil
		}
		p, err := openModel(name)
		errs = append(errs, err)
		return p
	}
	for _, path := range files.train {
		o.Treebanks = append(o.Treebanks, treebank(path))
	}
	if files.dev != "" {
		o.Dev = treebank(files.dev)
	}
	for _, path := range files.segmentation {
		o.Segmentation = append(o.Segmentation, treebank(path))
	}
	for _, path := range files.exclude {
		o.Exclude = append(o.Exclude, treebank(path)...)
	}
	o.Teacher, o.Init = optionalModel(files.teacher), optionalModel(files.init)
	if files.notes != "" {
		notes, err := os.ReadFile(files.notes)
		o.Notes, errs = string(notes), append(errs, err)
	}
	for _, path := range files.raw {
		paragraphs, err := readRawText(cmd, path)
		o.Raw, errs = append(o.Raw, paragraphs...), append(errs, err)
	}
	return errors.Join(errs...)
}

func readTrainingSet(cmd *cobra.Command, path string) ([]corpora.Sentence, error) {
	sentences, err := readSentences(cmd, path)
	if err == nil && len(sentences) == 0 {
		err = fmt.Errorf("%s holds no sentence", inputName(path))
	}
	return sentences, err
}

// readRawText returns the paragraphs of a file, or of the text files in a folder.
func readRawText(cmd *cobra.Command, path string) (paragraphs []string, err error) {
	if entries, err := os.ReadDir(path); err == nil {
		for _, e := range entries {
			if !e.IsDir() && strings.HasSuffix(strings.TrimSuffix(e.Name(), ".gz"), ".txt") {
				more, err := readRawText(cmd, filepath.Join(path, e.Name()))
				if err != nil {
					return nil, err
				}
				paragraphs = append(paragraphs, more...)
			}
		}
		if len(paragraphs) == 0 {
			return nil, fmt.Errorf("%s holds no text in .txt or .txt.gz files", path)
		}
		return paragraphs, nil
	}
	in, err := openInput(cmd, path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = in.Close() }()
	text, err := io.ReadAll(in)
	var lines []string
	for line := range strings.Lines(string(text) + "\n\n") {
		if line = strings.TrimSpace(line); line != "" {
			lines = append(lines, line)
		} else if len(lines) > 0 {
			paragraphs, lines = append(paragraphs, strings.Join(lines, " ")), lines[:0]
		}
	}
	return paragraphs, err
}

// trainingReports writes progress as one changing line on a terminal, and
// otherwise as a line a minute.
func trainingReports(w io.Writer) (log func(string), progress func(string, float64, time.Duration)) {
	erase, end, every := "", "\n", time.Minute
	if isTerminal(w) {
		erase, end, every = "\r\x1b[K", "", time.Second/4
	}
	shown := time.Now()
	log = func(line string) { _, _ = fmt.Fprintln(w, erase+escapeControls(line)) }
	return log, func(stage string, done float64, left time.Duration) {
		if time.Since(shown) >= every {
			shown = time.Now()
			_, _ = fmt.Fprintf(w, "%s%s: %.0f%% done, %s left%s", erase, stage, 100*done, left.Round(time.Second), end)
		}
	}
}
