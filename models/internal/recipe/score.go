package main

import (
	"context"
	"fmt"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/eval"
	"github.com/bough/bough/parser"
)

// scores are a model's results on a treebank.
type scores struct {
	fromText, fromTokens *eval.Comparison
}

func percent(c *eval.Comparison, m eval.Metric) float64 { return 100 * c.Score(m).F1() }

func (s scores) las() float64 { return percent(s.fromText, eval.LAS) }

func score(path, treebank string) (s scores, err error) {
	gold, err := readTreebank(treebank)
	if err != nil {
		return s, err
	}
	p, err := parser.Open(path)
	if err != nil {
		return s, err
	}
	if s.fromText, err = scoreText(p, gold); err != nil {
		return s, err
	}
	system, err := reparse(p, parser.Options{}, gold)
	if err == nil {
		s.fromTokens, err = eval.Compare(gold, system)
	}
	return s, err
}

func scoreText(p *parser.Parser, gold []corpora.Sentence) (*eval.Comparison, error) {
	system, err := p.Parse(context.Background(), corpora.RawText(gold))
	if err != nil {
		return nil, err
	}
	return eval.Compare(gold, system)
}

func reparse(p *parser.Parser, o parser.Options, gold []corpora.Sentence) ([]corpora.Sentence, error) {
	p, err := p.With(o)
	if err != nil {
		return nil, err
	}
	var system []corpora.Sentence
	for s, err := range p.Reparse(context.Background(), func(yield func(corpora.Sentence, error) bool) {
		for i := 0; i < len(gold) && yield(gold[i], nil); i++ {
		}
	}) {
		if err != nil {
			return nil, err
		}
		system = append(system, s)
	}
	return system, nil
}

// entityF1 returns the span F1 of a model on the words of a file, or "" if the model has no entities.
func entityF1(path, file string) (string, error) {
	p, err := parser.Open(path)
	if err != nil || len(p.EntityTypes()) == 0 {
		return "", err
	}
	gold, err := readTreebank(file)
	if err != nil {
		return "", err
	}
	system, err := reparse(p, parser.Options{Entities: true}, gold)
	if err != nil {
		return "", err
	}
	c, err := eval.CompareEntities(gold, system)
	if err != nil {
		return "", err
	}
	return fmt.Sprintf("%.1f", 100*c.Score().F1()), nil
}
