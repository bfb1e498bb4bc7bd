// Package training runs package train on files: it reads them, shows progress,
// stops cleanly on a signal and writes the model.
package training

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/bough/bough/cmd/parse/internal/catalog"
	"github.com/bough/bough/cmd/parse/internal/console"
	"github.com/bough/bough/cmd/parse/internal/files"
	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/atomicfile"
	"github.com/bough/bough/internal/iob2"
	"github.com/bough/bough/parser"
	"github.com/bough/bough/train"
)

// Files names the files of a run, each after its field of [train.Options].
type Files struct {
	Treebanks, Related, Dev, Raw, Exclude, Segmentation, Lexicon []string
	RelatedDev, Entities, RelatedEntities, EntityDev             []string
	Teacher, Init, Notes, WordList                               string
	// Out is the model to write.
	Out string
}

// Run trains a model with the options o and the content of the files.
func Run(ctx context.Context, con *console.Console, paths Files, o train.Options) error {
	inputs := slices.Concat(paths.Treebanks, paths.Related, paths.Dev, paths.Raw, paths.Exclude, paths.Segmentation, paths.Lexicon,
		paths.RelatedDev, paths.Entities, paths.RelatedEntities, paths.EntityDev, []string{paths.Teacher, paths.Init, paths.Notes, paths.WordList})
	if err := files.RefuseOverwrite(con, paths.Out, slices.DeleteFunc(inputs, func(s string) bool { return s == "" })); err != nil {
		return err
	}
	probe, err := atomicfile.Create(paths.Out)
	if err != nil {
		return err
	}
	probe.Abort()
	if err := paths.read(files.Reader{Console: con}, &o); err != nil {
		return err
	}
	temporary := o.Checkpoint == "" && !o.KeepNetwork
	o.Checkpoint = cmp.Or(o.Checkpoint, paths.Out+".checkpoint")
	o.Name = cmp.Or(o.Name, strings.TrimSuffix(filepath.Base(paths.Out), ".model"))
	if cache, err := os.UserCacheDir(); err == nil && o.Cache == "" {
		o.Cache = filepath.Join(cache, "bough")
	}
	progress := con.LoggedProgress()
	defer progress.Finish()
	o.Log, o.Progress = con.Log, progress.Update

	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // A second signal then ends the process at once.
	data, err := train.Run(ctx, o)
	if err != nil {
		return explain(err, o)
	}
	err = files.Write(con, paths.Out, nil, func(w *bufio.Writer) error {
		_, err := w.Write(data)
		return err
	})
	if err != nil {
		return fmt.Errorf("%w; the same command with --resume writes the model without training it again", err)
	}
	o.Log(fmt.Sprintf("wrote %s (%.1f MB)", paths.Out, float64(len(data))/1e6))
	if temporary {
		return train.RemoveCheckpoint(o.Checkpoint)
	}
	return nil
}

// explain says in the command's terms how to go on after an error of training.
func explain(err error, o train.Options) error {
	switch {
	case errors.Is(err, train.ErrCheckpointExists):
		return fmt.Errorf("%s %w: add --resume to go on from it, or --restart to discard it", o.Checkpoint, train.ErrCheckpointExists)
	case errors.Is(err, train.ErrNotSaved):
		return fmt.Errorf("stopped: %w; the work since the last save is lost", err)
	case errors.Is(err, context.Canceled):
		return errors.New("interrupted; the same command with --resume goes on from here")
	}
	return err
}

// read puts the contents of the files in o.
func (paths Files) read(in files.Reader, o *train.Options) error {
	var errs []error
	sets := func(paths []string, entities bool) (sets [][]corpora.Sentence) {
		for _, path := range paths {
			sentences, err := readSentences(in, path, entities)
			if err == nil && len(sentences) == 0 {
				err = fmt.Errorf("%s holds no sentence", files.Name(path))
			}
			sets, errs = append(sets, sentences), append(errs, err)
		}
		return sets
	}
	treebanks := func(paths []string) [][]corpora.Sentence { return sets(paths, false) }
	optionalModel := func(name string) *parser.Parser {
		if name == "" {
			return nil
		}
		p, err := catalog.Open(name)
		errs = append(errs, err)
		return p
	}
	o.Treebanks, o.Related, o.Segmentation = treebanks(paths.Treebanks), treebanks(paths.Related), treebanks(paths.Segmentation)
	o.Dev, o.Exclude = slices.Concat(treebanks(paths.Dev)...), slices.Concat(treebanks(paths.Exclude)...)
	o.RelatedDev, o.EntityDev = treebanks(paths.RelatedDev), slices.Concat(sets(paths.EntityDev, true)...)
	o.Entities, o.RelatedEntities = sets(paths.Entities, true), sets(paths.RelatedEntities, true)
	o.Teacher, o.Init = optionalModel(paths.Teacher), optionalModel(paths.Init)
	if paths.Notes != "" {
		notes, err := in.String(paths.Notes)
		o.Notes, errs = notes, append(errs, err)
	}
	if paths.WordList != "" {
		errs = append(errs, in.UseText(paths.WordList, func(text io.Reader, name string) (err error) {
			o.WordList, err = train.ReadWordList(text, name)
			return err
		}))
	}
	for _, path := range paths.Raw {
		paragraphs, err := in.Paragraphs(path)
		o.Raw, errs = append(o.Raw, paragraphs...), append(errs, err)
	}
	for _, path := range paths.Lexicon {
		errs = append(errs, in.UseText(path, func(text io.Reader, name string) error {
			entries, err := corpora.ReadLexicon(text, name)
			o.Lexicon = append(o.Lexicon, entries...)
			return err
		}))
	}
	return errors.Join(errs...)
}

// readSentences reads CoNLL-U, or a file of entities if one is wanted or the name says so.
func readSentences(in files.Reader, path string, entities bool) (sentences []corpora.Sentence, err error) {
	if !entities && !strings.HasSuffix(strings.TrimSuffix(path, ".gz"), ".iob2") {
		return in.Sentences(path)
	}
	err = in.UseText(path, func(text io.Reader, name string) (err error) {
		sentences, err = iob2.ReadAll(text, name)
		return err
	})
	return sentences, err
}
