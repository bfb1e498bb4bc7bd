package server

// The route /decode reads a file's bytes as the command would, for a page that
// wants to show its text.

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html/charset"

	"github.com/bough/bough/cmd/parse/internal/jsonl"
	"github.com/bough/bough/cmd/parse/internal/source"
	"github.com/bough/bough/cmd/parse/internal/textio"
	"github.com/bough/bough/markup"
	"github.com/bough/bough/parser"
)

// A file is on its way from bytes to text.
type file struct {
	languages []string // The usual encodings of these are tried. Nil stands for all.
	limit     int64

	text     string
	format   markup.Format
	warnings []string
}

func (s *Server) planDecode(r *http.Request, body []byte) (task, error) {
	form, err := readForm(r, nil, "name", "model")
	if err != nil {
		return nil, err
	}
	c, err := s.readChoice(form)
	if err != nil {
		return nil, err
	}
	f := &file{limit: s.config.MaxBody, format: markup.ForFile(form["name"]), warnings: []string{}}
	if !c.isAuto {
		f.languages = []string{c.Language}
	}
	return func(ctx context.Context, out *reply) error {
		if err := s.gate.takeTurn(ctx); err != nil {
			return err
		}
		defer s.gate.endTurn()
		if err := f.decode(ctx, body); err != nil {
			return err
		}
		out.last = jsonl.AppendString(append(out.last, `{"text":`...), strings.TrimPrefix(f.text, "\uFEFF"))
		out.last = append(appendMember(appendMember(out.last, "markup", f.format.String()), "warnings", f.warnings), "}\n"...)
		return out.check()
	}, nil
}

func (f *file) decode(ctx context.Context, stored []byte) error {
	if f.format == markup.None {
		text, err := f.read(stored, textio.Options{Warn: f.warn})
		f.text = string(text)
		return err
	}
	data, err := f.read(stored, textio.Options{Undecoded: true, KeepMark: true})
	if err != nil {
		return err
	}
	o := markup.Options{Format: f.format, Languages: cmp.Or(strings.Join(f.languages, ","), Auto)}
	want, err := source.ExtractBytes(data, o)
	if err != nil {
		return err
	}
	for _, warning := range want.Warnings {
		f.warn(warning)
	}

	// Package markup gives only the plain text, so look for the source that leads to the same.
	_, declared, _ := charset.DetermineEncoding(data, "")
	for _, encoding := range [...]string{"", declared} {
		text, err := f.read(stored, textio.Options{Encoding: encoding})
		if err != nil {
			continue
		}
		if got, err := source.Extract(ctx, parser.Document{Text: string(text)}, o); err == nil && got.Plain.Text == want.Plain.Text {
			f.text = string(text)
			f.warnings = slices.DeleteFunc(f.warnings, func(w string) bool { return slices.Contains(got.Warnings, w) }) // Parsing will repeat these.
			return nil
		}
	}
	// There may be none, since each part of a mail can have its own encoding.
	f.text, f.format = want.Plain.Text, markup.None
	f.warn("the markup has been taken out already, to get the characters right")
	for _, fault := range want.Faults {
		f.warn(fault.Error())
	}
	return ctx.Err()
}

// read undoes gzip and, unless the options forbid it, the encoding.
func (f *file) read(stored []byte, o textio.Options) ([]byte, error) {
	o.Languages = f.languages
	r, err := textio.NewReader(bytes.NewReader(stored), o)
	var data []byte
	if err == nil {
		data, err = io.ReadAll(io.LimitReader(r, f.limit+1))
	}
	if err != nil {
		return nil, errors.New(withoutFlags(err.Error()))
	}
	if int64(len(data)) > f.limit {
		return nil, &statusError{http.StatusRequestEntityTooLarge, fmt.Sprintf("the text has more than %d bytes, the limit", f.limit)}
	}
	return data, nil
}

func (f *file) warn(message string) { f.warnings = append(f.warnings, withoutFlags(message)) }

// withoutFlags drops the empty name that starts a message of package textio, and advice that only the command can follow.
func withoutFlags(message string) string {
	return commandAdvice.ReplaceAllString(strings.TrimPrefix(message, ": "), "")
}

var commandAdvice = regexp.MustCompile(`(; [^;]* --encoding|, and read that with --markup).*`)
