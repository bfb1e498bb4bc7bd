package train

import (
	"bytes"
	"encoding/binary"
	"flag"
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/encode"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/modelfile"
	"github.com/bough/bough/internal/network/kernel"
	"github.com/bough/bough/internal/network/nn"
	"github.com/bough/bough/parser"
)

var writeModels = flag.Bool("write-models", false, "add the tiny models of a new format version to testdata")

// A model that any release saved must go on giving its trees. The files in
// testdata are therefore never rewritten, only added to.
func TestEveryFormatVersionOpens(t *testing.T) {
	for kind, encoder := range map[string]string{"recurrent": "", "pieces": toyCheckpoint(t, "bert")} {
		path := filepath.Join("testdata", fmt.Sprintf("v%d-%s.model", modelfile.Version, kind))
		if _, err := os.Stat(path); err != nil && *writeModels {
			o := toyOptions(t)
			o.Name, o.Encoder = "toy", encoder
			if encoder != "" {
				o.MergeAfter = 1
			}
			_, data := mustRun(t, o)
			if err := os.WriteFile(path, data, 0o644); err != nil {
				t.Fatal(err)
			}
		}
	}
	if path := filepath.Join("testdata", fmt.Sprintf("v%d-entities.model", modelfile.Version)); *writeModels {
		if _, err := os.Stat(path); err != nil {
			_, data := mustRun(t, entityOptions(t))
			if err := os.WriteFile(path, data, 0o644); err != nil {
				t.Fatal(err)
			}
		}
	}
	for version := 1; version <= modelfile.Version; version++ {
		paths, _ := filepath.Glob(filepath.Join("testdata", fmt.Sprintf("v%d-*.model", version)))
		if len(paths) < 2 {
			t.Errorf("version %d has only %q; run with -write-models", version, paths)
		}
		for _, path := range paths {
			p, err := parser.Open(path)
			if err != nil {
				t.Fatal(err)
			}
			expectTree(t, p, toyTree)
			expectText(t, p.Card(), "toy\n", "Recipe")
		}
	}
}

// rewritten returns a version 2 model after a change to its header and tensors.
func rewritten(t *testing.T, change func(h *model.Header, tensors map[string][]byte)) []byte {
	data, err := os.ReadFile(filepath.Join("testdata", "v2-recurrent.model"))
	if err != nil {
		t.Fatal(err)
	}
	var h model.Header
	tensors, err := modelfile.Read(data, func(int) any { return &h })
	if err != nil {
		t.Fatal(err)
	}
	change(&h, tensors)
	var file bytes.Buffer
	if err := modelfile.Write(&file, h, tensors); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func TestFilesOfLaterReleases(t *testing.T) {
	p, err := parser.Load(rewritten(t, func(h *model.Header, tensors map[string][]byte) {
		tensors["section.novelty"] = []byte("optional")
		h.Network.Taggers = append(h.Network.Taggers, nn.Tagger{Name: "senses", Classes: 3}) // It fits the matrix's padding.
		h.Labels["senses"] = []string{"", "B", "I"}
	}))
	if err != nil {
		t.Fatal(err)
	}
	expectTree(t, p, toyTree)
	_, err = parser.Load(rewritten(t, func(h *model.Header, tensors map[string][]byte) {
		tensors["section.novelty"], h.Required = []byte("required"), append(h.Required, "novelty")
	}))
	expectText(t, err, `"novelty"`, "upgrade")
}

// A value in the table of tasks is all that a new output layer takes, and the models
// from before it still work.
func TestAddingATask(t *testing.T) {
	defer func(old []model.Task) { model.Tasks = old }(model.Tasks)
	model.Tasks = append(slices.Clone(model.Tasks), model.Task{
		Name: "extra", LossWeight: 1, Optional: true, Label: func(w *corpora.Word) string { return w.Deps },
	})
	old, err := parser.Open(filepath.Join("testdata", "v1-words.model"))
	if err != nil {
		t.Fatal(err)
	}
	expectTree(t, old, toyTree)

	o := toyOptions(t)
	o.Init, o.Layers, o.Width, o.Epochs = old, 0, 0, 10
	for _, s := range o.Treebanks[0] {
		s.Words[2].Deps = "0:root"
	}
	p, _ := mustRun(t, o)
	m, err := modelOf(p)
	if err != nil {
		t.Fatal(err)
	}
	encoder, extra := encode.New(m), m.Output("extra")
	encoder.RunOptional(true)
	s := encoder.Encode(1, func(int) encode.Input { return encode.Input{Forms: strings.Fields("The fox greeted goats .")} })[0]
	for i, want := range []string{"", "", "0:root", "", ""} {
		if got := extra.Labels[kernel.Best(s.TagScores(i, extra))]; got != want {
			t.Errorf("word %d has %q, want %q", i+1, got, want)
		}
	}
}

// FuzzModel damages a whole model and renews its checksum. Whatever still
// loads has to parse without a panic.
func FuzzModel(f *testing.F) {
	var files [5][]byte
	for i, name := range []string{"v1-words.model", "v1-pieces.model", "v2-recurrent.model", "v2-pieces.model", "v2-entities.model"} {
		data, err := os.ReadFile(filepath.Join("testdata", name))
		if err != nil {
			f.Fatal(err)
		}
		files[i] = data
		f.Add(uint8(i), []byte{})
		f.Add(uint8(i), []byte{0, 9, 0, 1, 200, 200, 255, 127})
	}
	f.Fuzz(func(t *testing.T, which uint8, edits []byte) {
		data := slices.Clone(files[which%5])
		body := data[:len(data)-5]
		// An edit is a place and a new byte. Half of the places are in the header.
		for ; len(edits) >= 4; edits = edits[4:] {
			at := int(edits[0]) | int(edits[1])<<8 | int(edits[2]&127)<<16
			if edits[2] < 128 {
				at %= bytes.Index(files[which%5], []byte("0.002."))
			}
			body[at%len(body)] = edits[3]
		}
		binary.BigEndian.PutUint32(data[len(data)-4:], crc32.Checksum(body, crc32.MakeTable(crc32.Castagnoli)))
		p, err := parser.Load(data)
		if err != nil {
			if bytes.Equal(data, files[which%5]) {
				t.Fatal(err)
			}
			return
		}
		_ = p.Card()
		if p, err = p.With(parser.Options{Confidence: true, Entities: len(p.EntityTypes()) > 0}); err != nil {
			t.Fatal(err)
		}
		sentences, _ := p.Parse(t.Context(), "The owl helped foxs. İt's 3.5 km… The judge painted old crows")
		for _, s := range sentences {
			if err := s.CheckTree(); err != nil {
				t.Error(err)
			}
		}
	})
}
