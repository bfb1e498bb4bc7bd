package server

// This file has the routes that take a JSON document: /parse, and /draw, which
// adds what a page shows.

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"unicode/utf8"

	"github.com/bough/bough/cmd/parse/internal/factio"
	"github.com/bough/bough/cmd/parse/internal/hint"
	"github.com/bough/bough/cmd/parse/internal/jsonl"
	"github.com/bough/bough/cmd/parse/internal/render"
	"github.com/bough/bough/cmd/parse/internal/search"
	"github.com/bough/bough/cmd/parse/internal/source"
	"github.com/bough/bough/corpora"
	"github.com/bough/bough/enhance"
	"github.com/bough/bough/parser"
)

// maxMatches is the most that a sentence lists. Each name in a pattern can
// multiply their number by the sentence's length.
const maxMatches = 1000

// A jsonRequest is a line of the command's JSONL input, with options in the query.
type jsonRequest struct {
	jsonl.Record
	model   choice
	variant variant
	markup  source.Markup
	pattern *corpora.Pattern // Pattern is nil unless matches are wanted.
	facts   bool
	draw    bool

	// entitiesAreOptional lets a model that has no entities answer without them.
	entitiesAreOptional bool

	labels        *hint.Labels // Labels watches for those of the pattern that no word has.
	labelWarnings []string
}

func (s *Server) planParse(r *http.Request, body []byte) (task, error) {
	return s.planJSON(r, body, false)
}
func (s *Server) planDraw(r *http.Request, body []byte) (task, error) {
	return s.planJSON(r, body, true)
}

func (s *Server) planJSON(r *http.Request, body []byte, draw bool) (task, error) {
	f, err := readForm(r, nil, "model", "languages", "fallback", "input", "markup", "main_text", "skip",
		"entities", "facts", "confidence", "enhanced", "pattern")
	if err != nil {
		return nil, err
	}
	if len(bytes.TrimSpace(body)) == 0 || !utf8.Valid(body) {
		return nil, errors.New(`the body must be an object such as {"text": "Go."}, in UTF-8`)
	}
	q := &jsonRequest{Record: jsonl.Decode(body), draw: draw}
	if err := cmp.Or(q.Err, q.readOptions(f)); err != nil {
		return nil, err
	}
	q.model, err = s.readChoice(f)
	return q.run, err
}

func (q *jsonRequest) readOptions(f map[string]string) (err error) {
	switch f["input"] {
	case "", "text":
	case "lines":
		q.variant.layout = parser.Lines
	default:
		return fmt.Errorf("the input format %.100q is not supported; there are text and lines", f["input"])
	}
	if q.markup, err = readMarkup(f, q.variant.layout); err != nil {
		return err
	}
	if q.variant.confidence, err = readSwitch(f, "confidence"); err != nil {
		return err
	}
	if q.variant.enhanced, err = readSwitch(f, "enhanced"); err != nil {
		return err
	}
	if q.facts, err = readSwitch(f, "facts"); err != nil {
		return err
	}
	if f["entities"] == "optional" {
		q.variant.entities, q.entitiesAreOptional = true, true
	} else if q.variant.entities, err = readSwitch(f, "entities"); err != nil {
		return err
	}
	if f["pattern"] != "" {
		return q.readPattern(f["pattern"])
	}
	return nil
}

func (q *jsonRequest) readPattern(text string) (err error) {
	if q.pattern, err = corpora.CompilePattern(text); err != nil {
		return err
	}
	q.labels = hint.NewLabels(text, func(warning string) { q.labelWarnings = append(q.labelWarnings, warning) })
	// A pattern that asks for entities gets them, and a model without any is reported in other ways.
	q.variant.entities, q.labels.LacksEntities = q.variant.entities || q.labels.LacksEntities, false
	return nil
}

func (q *jsonRequest) run(ctx context.Context, out *reply) error {
	d, err := q.model.document(ctx, q.Document, q.markup)
	if err != nil {
		return err
	}
	var entityTypes []string
	if q.variant.entities {
		if entityTypes, err = q.model.entityTypes(!q.entitiesAreOptional); err != nil {
			return err
		}
		q.variant.entities = len(entityTypes) > 0
	}
	members := q.Members
	if q.model.isAuto {
		members = append(q.model.appendLanguage(nil), jsonl.WithoutMembers(members, "language", "language_confidence")...)
	}
	out.last = jsonl.AppendStart(out.last, members)
	place, separator := d.Placer(), ""
	for s, err := range q.model.parse(ctx, q.variant, d.Plain) {
		if err != nil {
			return err
		}
		block := place(&s).Block
		out.last, separator = append(out.last, separator...), ","
		if err := q.writeSentence(out, &s, block); err != nil {
			return err
		}
		if err := cmp.Or(out.check(), ctx.Err()); err != nil {
			return err
		}
	}
	out.last = append(out.last, ']')
	if q.draw {
		out.last = q.appendRemarks(out.last, &d, entityTypes)
	} else {
		out.last = appendFaults(out.last, &d, q.markup)
	}
	out.last = append(out.last, "}\n"...)
	return nil
}

// appendFaults appends what a program must know about a document: the parts that
// were left out, and that a page had no main text.
func appendFaults(dst []byte, d *source.Document, m source.Markup) []byte {
	if m.MainText && len(d.Warnings) > 0 {
		dst = appendMember(dst, "warnings", d.Warnings)
	}
	if err := errors.Join(d.Faults...); err != nil {
		dst = appendMember(dst, "error", err.Error())
	}
	return dst
}

func (q *jsonRequest) writeSentence(out *reply, s *corpora.Sentence, block string) (err error) {
	b := jsonl.AppendMembers(append(out.last, '{'), s)
	if q.variant.entities {
		b = jsonl.AppendEntities(b, s)
	}
	if block != "" {
		b = jsonl.AppendString(append(b, `,"block":`...), block)
	}
	if q.facts {
		if b, err = q.appendFacts(b, s); err != nil {
			return err
		}
	}
	if q.pattern != nil {
		q.labels.Sentence(s)
		if b, err = q.appendMatches(b, s); err != nil {
			return err
		}
	}
	if q.draw {
		out.scratch = render.Style{Enhanced: q.variant.enhanced}.AppendSVG(out.scratch[:0], s)
		b = jsonl.AppendString(append(b, `,"svg":`...), out.scratch)
		out.scratch = s.AppendCoNLLU(out.scratch[:0])
		b = jsonl.AppendString(append(b, `,"conllu":`...), out.scratch)
	}
	out.last = append(b, '}')
	return nil
}

// appendFacts appends the facts as records and, for a page, as rows of text.
func (q *jsonRequest) appendFacts(dst []byte, s *corpora.Sentence) ([]byte, error) {
	facts, err := enhance.New(q.model.Language).Facts(s)
	if err != nil {
		return nil, err
	}
	dst = appendMember(dst, "facts", convertAll(facts, factio.NewRecord))
	if q.draw {
		dst = appendMember(dst, "fact_rows", convertAll(facts, factio.NewRow))
	}
	return dst, nil
}

func convertAll[T any](facts []enhance.Fact, convert func(*enhance.Fact) T) []T {
	list := make([]T, len(facts))
	for i := range facts {
		list[i] = convert(&facts[i])
	}
	return list
}

// appendMember appends a comma and a member, whose value must have a JSON form.
func appendMember(dst []byte, name string, value any) []byte {
	encoded, _ := json.Marshal(value)
	return append(append(jsonl.AppendString(append(dst, ','), name), ':'), encoded...)
}

// appendMatches appends the IDs of the words that the pattern finds.
func (q *jsonRequest) appendMatches(dst []byte, s *corpora.Sentence) ([]byte, error) {
	matches, err := search.Find(q.pattern, s, q.variant.enhanced)
	if err != nil {
		return nil, err
	}
	type match struct {
		Word  int            `json:"word"`
		Named map[string]int `json:"named"`
	}
	list := []match{}
	for m := range matches {
		named := make(map[string]int)
		for name, word := range m.Named {
			named[name] = word.ID
		}
		list = append(list, match{m.Word.ID, named})
		if len(list) == maxMatches {
			break
		}
	}
	return appendMember(dst, "matches", list), nil
}
