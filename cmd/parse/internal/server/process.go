package server

// The route /process of UDPipe's REST protocol.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"net/http"
	"strings"

	"github.com/bough/bough/cmd/parse/internal/convert"
	"github.com/bough/bough/cmd/parse/internal/jsonl"
	"github.com/bough/bough/cmd/parse/internal/render"
	"github.com/bough/bough/cmd/parse/internal/source"
	"github.com/bough/bough/corpora"
	"github.com/bough/bough/parser"
)

type sentences = iter.Seq2[corpora.Sentence, error]

// A process is a checked request.
type process struct {
	model      choice
	data       string
	tag, parse bool
	variant    variant
	markup     source.Markup

	tokenizer map[string]bool        // Tokenizer holds its options.
	read      func(string) sentences // Read is nil if the data is to be tokenized.
	numbered  bool
	write     outputFormat
	plaintext bool
}

func (s *Server) planProcess(r *http.Request, body []byte) (task, error) {
	f, err := readForm(r, body, "data", "model", "tokenizer", "tagger", "parser", "input", "output", "markup", "enhanced", "entities", "main_text", "skip", "languages", "fallback")
	if err != nil {
		return nil, err
	}
	p := &process{numbered: true, plaintext: f["output"] == "plaintext"}
	var ok bool
	if p.data, ok = f["data"]; !ok {
		return nil, errors.New(`the parameter "data" is missing`)
	}
	if p.model, err = s.readChoice(f); err != nil {
		return nil, err
	}
	if p.write, err = chooseOutput(f["output"]); err != nil {
		return nil, err
	}
	return p.run, cmp.Or(p.readSteps(f), p.readInput(f))
}

func (p *process) readSteps(f map[string]string) (err error) {
	if p.tag, err = wantsStep(f, "tagger"); err != nil {
		return err
	}
	if p.parse, err = wantsStep(f, "parser"); err != nil {
		return err
	}
	if !p.tag && !p.parse {
		p.variant.depth = parser.Words
	}
	if p.variant.entities, err = readSwitch(f, "entities"); err != nil {
		return err
	}
	if p.variant.entities && !p.tag && !p.parse {
		return errors.New("entities needs the tagger or the parser")
	}
	p.variant.enhanced, err = readSwitch(f, "enhanced")
	if p.variant.enhanced && !p.parse {
		return errors.New("enhanced needs the parser")
	}
	return err
}

func (p *process) readInput(f map[string]string) (err error) {
	layout := parser.Tokens
	options, tokenize := f["tokenizer"]
	switch input := f["input"]; {
	case tokenize:
		p.tokenizer, err = readStepOptions("tokenizer", options, "presegmented", "ranges", "normalized_spaces")
		if p.tokenizer["presegmented"] {
			p.variant.layout = parser.Lines
		}
		layout = p.variant.layout
	case input == "", input == "conllu", input == "conllu=v2":
		p.numbered = false
		p.read = func(data string) sentences { return corpora.NewReader(strings.NewReader(data), "data").Sentences() }
	case input == "horizontal":
		p.read = readHorizontal
	case input == "vertical":
		p.read = readVertical
	default:
		err = fmt.Errorf("the input format %.100q is not supported; there are conllu, horizontal and vertical", input)
	}
	if err == nil {
		p.markup, err = readMarkup(f, layout)
	}
	return err
}

func wantsStep(form map[string]string, step string) (bool, error) {
	options, ok := form[step]
	if !ok || options == "none" {
		return false, nil
	}
	_, err := readStepOptions(step, options)
	return true, err
}

func (p *process) run(ctx context.Context, out *reply) error {
	results, err := p.prepare(ctx)
	if err != nil {
		return err
	}
	if p.variant.entities {
		if _, err := p.model.entityTypes(true); err != nil {
			return err
		}
	}
	out.last = jsonl.AppendString(append(out.last, `{"model":`...), p.model.Name)
	out.last = append(p.model.appendLanguage(append(out.last, ',')), `"acknowledgements":["https://github.com/bough/bough"],"result":"`...)
	var numberer convert.Numberer
	numberer.NewDocument()
	first := true
	err = results(func(s corpora.Sentence) error {
		if p.numbered {
			numberer.Number(&s)
		}
		out.scratch, first = p.write(out.scratch[:0], &s, first), false
		out.last = jsonl.AppendEscaped(out.last, out.scratch)
		return out.check()
	})
	out.last = append(out.last, "\"}\n"...)
	return err
}

// prepare settles the model, and returns the function that does the rest.
func (p *process) prepare(ctx context.Context) (func(emit func(corpora.Sentence) error) error, error) {
	if p.read != nil {
		return func(emit func(corpora.Sentence) error) error { return p.fromWords(ctx, emit) }, p.detectFromWords()
	}
	d, err := p.model.document(ctx, parser.Document{Text: p.data}, p.markup)
	return func(emit func(corpora.Sentence) error) error { return p.fromText(ctx, &d, emit) }, cmp.Or(err, errors.Join(d.Faults...))
}

func (p *process) detectFromWords() error {
	if !p.model.isAuto {
		return nil
	}
	const enough = 4 << 10
	var sample strings.Builder
	for s, err := range p.read(p.data) {
		if err != nil {
			return err
		}
		if sample.WriteString(render.Text(&s) + "\n"); sample.Len() >= enough {
			break
		}
	}
	return p.model.detect(sample.String())
}

func (p *process) fromText(ctx context.Context, d *source.Document, emit func(corpora.Sentence) error) error {
	var locate func(*corpora.Sentence)
	if p.tokenizer["ranges"] {
		locate = d.Locator()
	}
	first := true
	for s, err := range p.model.parse(ctx, p.variant, d.Plain) {
		if err != nil {
			return err
		}
		if !p.tokenizer["normalized_spaces"] {
			markSpaces(&s, d.Plain.Text, first)
		}
		first = false
		if p.plaintext {
			markEnd(&s, d.Plain.Text)
		}
		if locate != nil {
			locate(&s)
			markRanges(&s)
		}
		for i := range s.Words {
			p.restore(&s.Words[i], &corpora.Word{Head: corpora.NoHead})
		}
		if err := emit(s); err != nil {
			return err
		}
	}
	return nil
}

func (p *process) fromWords(ctx context.Context, emit func(corpora.Sentence) error) error {
	if err := p.model.gate.takeTurn(ctx); err != nil {
		return err
	}
	defer p.model.gate.endTurn()
	results := p.read(p.data)
	if p.tag || p.parse {
		p.variant.short = len(p.data) <= shortText
		reparser, err := p.model.parser(p.variant)
		if err != nil {
			return err
		}
		results = reparser.Reparse(ctx, results)
	}
	// The data is read twice, so that no sentences have to be held.
	given, stop := iter.Pull2(p.read(p.data))
	defer stop()
	for s, err := range results {
		if err != nil {
			return err
		}
		if p.tag || p.parse {
			original, _, _ := given()
			for i := range s.Words {
				p.restore(&s.Words[i], &original.Words[i])
			}
			if !p.variant.enhanced {
				s.EmptyNodes = original.EmptyNodes
			}
		}
		if err := errors.Join(emit(s), ctx.Err()); err != nil {
			return err
		}
	}
	return nil
}

// restore undoes the steps that were not asked for; the model takes all at once.
func (p *process) restore(w, given *corpora.Word) {
	if !p.tag {
		w.Lemma, w.UPOS, w.XPOS, w.Features = given.Lemma, given.UPOS, given.XPOS, given.Features
	}
	if !p.parse {
		w.Head, w.Relation = given.Head, given.Relation
	}
	if !p.variant.enhanced {
		w.Deps = given.Deps
	}
}
