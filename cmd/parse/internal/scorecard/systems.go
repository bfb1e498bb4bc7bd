package scorecard

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/bough/bough/cmd/parse/internal/convert"
	"github.com/bough/bough/cmd/parse/internal/files"
	"github.com/bough/bough/cmd/parse/internal/source"
	"github.com/bough/bough/cmd/parse/internal/stream"
	"github.com/bough/bough/corpora"
	"github.com/bough/bough/eval"
	"github.com/bough/bough/internal/iob2"
	"github.com/bough/bough/parser"
)

// A File is the gold sentences, or a system's.
type File struct {
	Name      string
	Sentences []corpora.Sentence
}

// ReadGold reads CoNLL-U or, for entities, also IOB2.
func ReadGold(in files.Reader, path string, o Options) (File, error) {
	gold, err := read(in, path, o)
	if err == nil && o.Entities && !hasEntities(gold.Sentences) {
		err = fmt.Errorf("%s marks no entities; in CoNLL-U they stand in MISC, as NER=B-PER", gold.Name)
	}
	return gold, err
}

// ReadSystems reads the file at each of paths, as [ReadGold] does.
func ReadSystems(in files.Reader, gold File, paths []string, o Options) ([]File, error) {
	var systems []File
	for _, path := range paths {
		system, err := read(in, path, o)
		if err != nil {
			return nil, err
		}
		if len(system.Sentences) == 0 && len(gold.Sentences) > 0 {
			return nil, fmt.Errorf("the texts differ: %s has no sentences", system.Name)
		}
		if o.Enhanced && len(system.Sentences) > 0 && !hasGraph(system.Sentences) {
			in.Console.Warn(system.Name + " has no enhanced dependencies, so its ELAS is 0; parse enhance adds them")
		}
		if o.Entities && !hasEntities(system.Sentences) {
			in.Console.Warn(system.Name + " marks no entities, so their F1 is 0; parse --entities finds them")
		}
		systems = append(systems, system)
	}
	return systems, nil
}

func read(in files.Reader, path string, o Options) (f File, err error) {
	f.Name = files.Name(path)
	if !o.Entities {
		f.Sentences, err = in.Sentences(path)
		if err != nil && strings.Contains(filepath.Base(path), ".iob") {
			err = fmt.Errorf("%w; to score a file of entities, add --entities", err)
		}
		return f, err
	}
	err = in.UseText(path, func(text io.Reader, name string) error {
		f.Sentences, err = iob2.ReadAll(text, name)
		return err
	})
	return f, err
}

func hasGraph(sentences []corpora.Sentence) bool {
	return slices.ContainsFunc(sentences, func(s corpora.Sentence) bool { return s.HasGraph() })
}

// CheckGold finds the faults in gold that should not wait for the parse.
func CheckGold(f File, o Options) error {
	if !o.scoresTrees(f) {
		return nil
	}
	gold := f.Sentences
	for i := range gold {
		if err := gold[i].CheckTree(); err != nil {
			return err
		}
	}
	if !o.Enhanced {
		return nil
	}
	c, err := eval.Compare(gold, gold)
	if err != nil {
		return err
	}
	return c.CheckGraphs()
}

// Parse runs a parser on gold's raw text or on its tokens, as from says.
func Parse(ctx context.Context, p *parser.Parser, gold []corpora.Sentence, from string) ([]corpora.Sentence, error) {
	if from == stream.Tokens {
		return parseGoldTokens(ctx, p, gold)
	}
	return parseRawText(ctx, p, gold)
}

// Save writes sentences as CoNLL-U.
func Save(w io.Writer, sentences []corpora.Sentence) error {
	out := corpora.NewWriter(w)
	for i := range sentences {
		if err := out.Write(&sentences[i]); err != nil {
			return err
		}
	}
	return out.Flush()
}

// parseRawText also puts gold's forms in NFC, since those of the parser are.
func parseRawText(ctx context.Context, p *parser.Parser, gold []corpora.Sentence) ([]corpora.Sentence, error) {
	for _, s := range gold {
		for i := range s.Words {
			s.Words[i].Form = norm.NFC.String(s.Words[i].Form)
		}
		for i := range s.Multiwords {
			s.Multiwords[i].Form = norm.NFC.String(s.Multiwords[i].Form)
		}
	}
	system, err := p.Parse(ctx, corpora.RawText(gold))
	var numberer convert.Numberer
	for i := range system {
		numberer.Number(&system[i])
	}
	return system, err
}

func parseGoldTokens(ctx context.Context, p *parser.Parser, gold []corpora.Sentence) ([]corpora.Sentence, error) {
	system := make([]corpora.Sentence, 0, len(gold))
	for s, err := range p.Reparse(ctx, source.Each(gold, nil)) {
		if err != nil {
			return nil, err
		}
		system = append(system, s)
	}
	return system, nil
}
