package train

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bough/bough/internal/encode"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/network/nn"
	"github.com/bough/bough/internal/text/chunk"
	"github.com/bough/bough/train/internal/example"
)

const (
	// blockWords are labelled, and cached, together.
	blockWords = 50_000
	// The teacher has all but memorized its treebanks, so its second thoughts
	// show only at a higher temperature.
	teacherTemperature = 1.5
	// Raw text is cut at sentence starts of at least this logit. The teacher
	// gives its opinion on the others.
	rawSure = 1.5
	// Longer runs than maxRawWords are tables and the like.
	maxRawWords = 150
)

// openTeacher loads the teacher, if there is one, and finds the conventions that it is to follow.
func (r *run) openTeacher() (err error) {
	if r.Teacher == nil {
		return nil
	}
	r.teacher, err = modelOf(r.Teacher)
	if err != nil {
		return fmt.Errorf("the teacher: %w", err)
	}
	names := r.teacher.Treebanks
	r.conventions = slices.Index(names, cmp.Or(r.Conventions, treebankName(r.Treebanks[0], 0)))
	otherLanguage := r.Language != "" && r.teacher.Language != "" && r.Language != r.teacher.Language
	switch {
	case r.conventions >= 0:
	case r.Conventions != "":
		return fmt.Errorf("the teacher has no treebank %q; it has %q", r.Conventions, names)
	case otherLanguage && len(names) > 1:
		return fmt.Errorf("the teacher's own language is %s: choose its conventions from %q", r.teacher.Language, names)
	default:
		r.conventions = 0
	}
	if len(names) > 1 {
		r.logf("the teacher follows the conventions of %s", names[r.conventions])
	}
	return nil
}

// teacherSpeaksOurs reports whether the teacher's lemmas, which are those
// of its first treebank, suit the student.
func (r *run) teacherSpeaksOurs() bool {
	return r.conventions == 0 && (r.model.Language == "" || r.teacher.Language == "" || r.model.Language == r.teacher.Language)
}

// teachesVectors reports whether the student starts as its teacher, pruned. It
// can then learn the teacher's word vectors, which say much more than labels do.
func (r *run) teachesVectors() bool {
	return r.initial != nil && r.pruned() && bytes.Equal(r.initial.File, r.teacher.File)
}

// teacherKey names all that the teacher's labels of a text depend on: the teacher,
// its conventions, and what the student's segmenter, which cuts the text, comes from.
func (r *run) teacherKey() string {
	segmenter := digestSentences(slices.Concat(r.Treebanks, r.Segmentation)...)
	if r.keepsSegmenter() {
		segmenter = digest(r.initial.Sections[model.SegmenterSection])
	} else if r.WordList != nil {
		segmenter = digest([]byte(segmenter + r.WordList.digest))
	}
	return fmt.Sprint(digest(r.teacher.File), "-", r.conventions, "-", segmenter)
}

// label fills r.silver with the teacher's view of the raw text.
func (r *run) label(ctx context.Context) error {
	if r.teacher == nil {
		return nil
	}
	if r.Cache != "" {
		if err := os.MkdirAll(r.Cache, 0o777); err != nil {
			return err
		}
	}
	blocks, key := r.rawBlocks(), r.teacherKey()
	report := r.meter("labelling", 0)
	for i, block := range blocks {
		examples, err := r.labelCached(ctx, block, filepath.Join(r.Cache, key+"-"+digest([]byte(strings.Join(block, "\n")))+".examples"))
		if err != nil {
			return err
		}
		r.silver = append(r.silver, examples...)
		report(float64(i+1) / float64(len(blocks)))
	}
	r.logf("the teacher labelled %d words", example.CountWords(r.silver))
	r.translateLabels()
	r.teacher = nil
	return nil
}

// labelCached returns the examples of a block from the cache's file at path, or makes that file.
func (r *run) labelCached(ctx context.Context, block []string, path string) ([]example.Example, error) {
	if r.Cache == "" {
		return r.labelBlock(ctx, block)
	}
	if data, err := os.ReadFile(path); err == nil {
		examples, err := example.Decode(data)
		if err == nil && len(examples) > 0 && (examples[0].Targets[0].Vector != nil || !r.teachesVectors()) {
			return examples, ctx.Err()
		}
	}
	examples, err := r.labelBlock(ctx, block)
	if err != nil {
		return nil, err
	}
	return examples, writeFile(path, func(w io.Writer) error {
		_, err := w.Write(example.Encode(examples, len(r.teacher.Outputs)))
		return err
	})
}

// rawBlocks deals the paragraphs into blocks in an order that mixes the genres
// and does not depend on the seed, so that a larger sample extends a smaller one.
func (r *run) rawBlocks() (blocks [][]string) {
	type keyed struct {
		key  uint32
		text string
	}
	paragraphs := make([]keyed, len(r.Raw))
	for i, text := range r.Raw {
		paragraphs[i] = keyed{crc32.ChecksumIEEE([]byte(text)), text}
	}
	slices.SortFunc(paragraphs, func(a, b keyed) int { return cmp.Or(cmp.Compare(a.key, b.key), strings.Compare(a.text, b.text)) })
	words := 0
	for _, p := range slices.Compact(paragraphs) {
		if r.RawWords > 0 && words >= r.RawWords {
			break
		}
		if words >= len(blocks)*blockWords {
			blocks = append(blocks, nil)
		}
		blocks[len(blocks)-1] = append(blocks[len(blocks)-1], p.text)
		words += roughWords(p.text)
	}
	return blocks
}

// labelBlock returns examples whose classes are the teacher's.
func (r *run) labelBlock(ctx context.Context, paragraphs []string) ([]example.Example, error) {
	var examples []example.Example
	var sentences [][]string
	config := chunk.Config{Segmenter: r.model.Segmenter, Sure: rawSure}
	var previous *chunk.Block
	for _, c := range chunk.All(&config, strings.Join(paragraphs, "\n\n")) {
		if len(c.Forms) > maxRawWords {
			previous = nil
			continue
		}
		examples = append(examples, example.Example{Words: c.Forms, Targets: make([]nn.Target, len(c.Forms)), Continues: c.Block == previous})
		sentences, previous = append(sentences, c.Forms), c.Block
	}
	count, vectors := len(r.teacher.Relations), r.teachesVectors()
	return examples, r.encodeAll(ctx, r.teacher, r.conventions, sentences, func(encoded *encode.Sentence, sentence int) {
		targets := examples[sentence].Targets
		n, arcs, heads := len(targets)+1, encoded.Arcs(), make([]int, len(targets))
		for j, logit := range encoded.Starts() {
			t, row := &targets[j], arcs[(j+1)*n:][:n]
			row[j+1] = -1e4 // No word is its own head.
			t.Head = nn.Likeliest(row, teacherTemperature)
			t.Start = nn.Share(model.Sigmoid(float64(logit)) * float64(nn.Certain))
			for k := range r.teacher.Outputs {
				t.Tags[k] = nn.Likeliest(encoded.TagScores(j, &r.teacher.Outputs[k]), teacherTemperature)
			}
			if vectors {
				t.Vector = new(encoded.Vector(j))
			}
			heads[j] = int(t.Head[0].Class)
		}
		logits := encoded.Relations(heads)
		for j := range targets {
			targets[j].Relation = nn.Likeliest(logits[j*count:][:count], teacherTemperature)
		}
	})
}

// A translation gives the student's class for each of the teacher's, or -1.
type translation []int

func newTranslation(from, to []string) translation {
	t, index := make(translation, len(from)), classIndex(to)
	for class, label := range from {
		t[class] = index.of(label)
	}
	return t
}

// apply returns d in the student's classes. The share of a label that the
// student lacks is lost, so such a word teaches less or nothing.
func (t translation) apply(d nn.Distribution) (own nn.Distribution) {
	kept := 0
	for _, choice := range d {
		if int(choice.Class) < len(t) && t[choice.Class] >= 0 {
			own[kept].Class, own[kept].Share = uint16(t[choice.Class]), choice.Share
			kept++
		}
	}
	return own
}

// translateLabels turns the teacher's classes in r.silver into the student's.
func (r *run) translateLabels() {
	relations, vectors := newTranslation(r.teacher.Relations, r.model.Relations), r.teachesVectors()
	sources, tags := make([]int, len(r.model.Outputs)), make([]translation, len(r.model.Outputs))
	for k := range r.model.Outputs {
		own := &r.model.Outputs[k]
		source := slices.IndexFunc(r.teacher.Outputs, func(o model.Output) bool { return o.Name == own.Name })
		if source >= 0 && (own.Label != nil || r.teacherSpeaksOurs()) {
			sources[k], tags[k] = source, newTranslation(classNames(r.teacher, &r.teacher.Outputs[source]), classNames(r.model, own))
		}
	}
	for _, e := range r.silver {
		for i, theirs := range e.Targets {
			ours := nn.Target{Head: theirs.Head, Start: theirs.Start, Relation: relations.apply(theirs.Relation)}
			if vectors {
				ours.Vector = theirs.Vector
			}
			for k, source := range sources {
				ours.Tags[k] = tags[k].apply(theirs.Tags[source])
			}
			e.Targets[i] = ours
		}
	}
}
