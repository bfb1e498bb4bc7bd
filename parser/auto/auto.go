// Package auto parses each text with the model of its language.
//
// A program names the models that it has imported. Each is loaded when the first
// text in its language arrives:
//
//	p, err := auto.New(auto.Models{"en": en.New, "de": auto.Load(de.Model)}, auto.Options{})
//	sentences, guess, err := p.Parse(ctx, "Der Hund schläft im Garten.")
//
// The detector knows the [Languages], whichever models a program has. So a text
// in another language gives an error, and is never silently parsed by the wrong model.
package auto

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/langid"
	"github.com/bough/bough/parser"
)

// The reasons why no model fits a text. Test for them with [errors.Is].
var (
	// ErrUnknown means that the text is in none of the [Languages].
	ErrUnknown = errors.New("the text's language is unknown")
	// ErrTooShort means that the text's few words fit several languages, or that it has none.
	ErrTooShort = errors.New("the text is too short to tell its language")
	// ErrNoModel means that the language is known, but not among the [Models].
	ErrNoModel = errors.New("no model for the text's language")
)

// A Guess is the language that a text seems to be in.
type Guess struct {
	// Language is a code such as "de". It is empty if no language was found.
	Language string
	// Confidence is the probability that Language is right. For a long text in
	// several languages, it is about the share that is in this one.
	Confidence float64
}

// Languages returns the codes of the languages that can be detected, in order.
func Languages() []string { return langid.Languages() }

// Detect returns the language of text, or else [ErrUnknown] or [ErrTooShort]. It
// samples a long text, so its time hardly depends on the length.
//
// Candidates, if there are any, are the languages that the caller expects. They
// settle close calls, as between Danish and Norwegian in a short line. A text that
// is plainly in another of the [Languages] still gets that one.
func Detect(text string, candidates ...string) (Guess, error) {
	return guessOf(langid.Detect(text, candidates...))
}

func guessOf(r langid.Result) (Guess, error) {
	switch r.Verdict {
	case langid.Known:
		return Guess{r.Language, r.Confidence}, nil
	case langid.Unknown:
		return Guess{}, ErrUnknown
	default:
		return Guess{}, ErrTooShort
	}
}

// Models maps the code of each language to a function that loads its model.
type Models map[string]func() (*parser.Parser, error)

// Load returns a function for [Models] that calls [parser.Load] on data.
func Load(data []byte) func() (*parser.Parser, error) {
	return func() (*parser.Parser, error) { return parser.Load(data) }
}

// Options adjust a Parser. The zero value is the default.
type Options struct {
	// Parser replaces the options of each model when it is loaded.
	Parser parser.Options

	// Fallback, if set, is the key of the model for every text that no other fits.
	// Only this key need not be one of the [Languages].
	Fallback string
}

// A Parser chooses among models. It is safe for any number of goroutines at once.
// It must be made by [New].
type Parser struct {
	models     Models
	candidates []string
	fallback   string
}

// New returns a parser for the given models, without loading any. Its errors
// match [parser.ErrOptions].
func New(models Models, o Options) (*Parser, error) {
	if len(models) == 0 {
		return nil, fmt.Errorf("%w: there is no model to choose from", parser.ErrOptions)
	}
	if _, ok := models[o.Fallback]; !ok && o.Fallback != "" {
		return nil, fmt.Errorf("%w: the fallback %q is not among the models", parser.ErrOptions, o.Fallback)
	}
	p := &Parser{models: make(Models), candidates: slices.Sorted(maps.Keys(models)), fallback: o.Fallback}
	for _, code := range p.candidates {
		load := models[code]
		if load == nil {
			return nil, fmt.Errorf("%w: the model of %q is nil", parser.ErrOptions, code)
		}
		if known := Languages(); !slices.Contains(known, code) && (code != o.Fallback || code == "") {
			return nil, fmt.Errorf("%w: the language %q cannot be detected; the codes are %s", parser.ErrOptions, code, strings.Join(known, ", "))
		}
		p.models[code] = sync.OnceValues(func() (*parser.Parser, error) {
			loaded, err := load()
			if err == nil {
				loaded, err = loaded.With(o.Parser)
			}
			if err != nil {
				return nil, fmt.Errorf("the model of %s: %w", code, err)
			}
			return loaded, nil
		})
	}
	return p, nil
}

// Choose returns the parser for text, and loads its model if this is the first use.
// The models' languages are the candidates of [Detect].
//
// Unless there is a fallback, the error may match [ErrUnknown], [ErrTooShort] or
// [ErrNoModel]. The Guess is always what was detected, also with ErrNoModel and
// with the fallback. A text without words, such as a number or an address, needs
// no language: it gets the fallback, or else English, or else the model with the
// first code. A model that failed to load is not tried again.
func (p *Parser) Choose(text string) (*parser.Parser, Guess, error) {
	if len(p.models) == 0 {
		return nil, Guess{}, errors.New("auto: this Parser was not made by auto.New")
	}
	found := langid.Detect(text, p.candidates...)
	guess, err := guessOf(found)
	code := guess.Language
	switch {
	case err == nil && p.models[code] != nil:
	case p.fallback != "":
		code = p.fallback
	case found.Verdict == langid.NoLetters && p.models["en"] != nil:
		code = "en"
	case found.Verdict == langid.NoLetters:
		code = p.candidates[0]
	default:
		return nil, guess, cmp.Or(err, fmt.Errorf("%w, %s", ErrNoModel, code))
	}
	chosen, err := p.models[code]()
	return chosen, guess, err
}

// Parse returns the sentences of text, as parsed by the model that [Parser.Choose] gives.
func (p *Parser) Parse(ctx context.Context, text string) ([]corpora.Sentence, Guess, error) {
	chosen, guess, err := p.Choose(text)
	if err != nil {
		return nil, guess, err
	}
	sentences, err := chosen.Parse(ctx, text)
	return sentences, guess, err
}
