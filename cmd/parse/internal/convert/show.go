package convert

import (
	"fmt"
	"io"

	"github.com/bough/bough/cmd/parse/internal/console"
	"github.com/bough/bough/cmd/parse/internal/files"
	"github.com/bough/bough/cmd/parse/internal/render"
	"github.com/bough/bough/cmd/parse/internal/stream"
	"github.com/bough/bough/corpora"
)

// A Viewer draws the sentences of CoNLL-U files as they stand.
type Viewer struct {
	Out      render.Writer
	IDs      []string // IDs, if there are any, are the sent_id values of the sentences to draw.
	Enhanced bool     // Enhanced gives a graph to each tree that has none.
	Console  *console.Console
	Output   files.Flusher // Output is where Out writes.

	found map[string]bool // Found has a key for each of IDs.
}

// File draws the sentences in r, with a warning for each that is no tree. One
// that is malformed or too long is reported, and the result is then
// [console.ErrBadLines], or [console.ErrReported] if all were.
func (v *Viewer) File(r io.Reader, name string) error {
	good, bad := 0, 0
	for given, err := range stream.ReadTreebank(r, name) {
		if err != nil {
			return err
		}
		fault := given.Fault
		if fault == nil && v.selects(&given.Sentence) {
			fault = v.draw(&given.Sentence)
		}
		if fault == nil {
			good++
			continue
		}
		if err := v.Output.Flush(); err != nil {
			return err
		}
		v.Console.Report(fault)
		bad++
	}
	switch {
	case bad == 0:
		return nil
	case good == 0:
		return console.ErrReported
	}
	return console.ErrBadLines
}

func (v *Viewer) draw(s *corpora.Sentence) error {
	err := s.CheckTree()
	if err == nil && v.Enhanced {
		err = EnsureGraph(s)
	}
	if err != nil {
		v.Console.Warn(err.Error())
	}
	return v.Out.Write(s)
}

func (v *Viewer) selects(s *corpora.Sentence) bool {
	if len(v.IDs) == 0 {
		return true
	}
	if v.found == nil {
		v.found = make(map[string]bool)
		for _, id := range v.IDs {
			v.found[id] = false
		}
	}
	id, _ := s.Comment("sent_id")
	_, wanted := v.found[id]
	if wanted {
		v.found[id] = true
	}
	return wanted
}

// Missing returns an error for the first of IDs that no sentence has had.
func (v *Viewer) Missing() error {
	for _, id := range v.IDs {
		if !v.found[id] {
			return fmt.Errorf("no sentence has the sent_id %q", id)
		}
	}
	return nil
}
