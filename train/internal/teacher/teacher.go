// Package teacher has a model label raw text for a student to learn from.
package teacher

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bough/bough/internal/encode"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/network/nn"
	"github.com/bough/bough/internal/text/chunk"
	"github.com/bough/bough/internal/text/segment"
	"github.com/bough/bough/internal/text/spelling"
	"github.com/bough/bough/train/internal/example"
	"github.com/bough/bough/train/internal/job"
	"github.com/bough/bough/train/internal/pca"
	"github.com/bough/bough/train/internal/variants"
)

const (
	// The teacher has all but memorized its treebanks, so its second thoughts
	// show only at a higher temperature.
	temperature = 1.5
	// Sure is the least logit at which raw text is cut into sentences. The teacher
	// gives its opinion on the other starts.
	Sure = 1.5
	// Longer runs than maxWords are tables and the like.
	maxWords = 150
)

// A Teacher is a model and the way that it is to label.
type Teacher struct {
	Model *model.Model
	// Conventions is the index of its treebank that it labels like.
	Conventions int
	// Language is that of the text.
	Language string
	// IsStudent is set if the student starts as this model.
	IsStudent bool
	// VectorWidth is the student's width if it is to learn the teacher's word vectors, which say
	// much more than labels do, and otherwise 0. A narrower one gets their principal components.
	VectorWidth int
}

// New returns the teacher for a language that labels like its treebank of that name. Without
// a name it takes the one that is named like the student's first treebank, or else its first.
func New(m *model.Model, language, conventions, firstTreebank string) (*Teacher, error) {
	t := &Teacher{Model: m, Language: language}
	names := m.Treebanks
	switch {
	case conventions != "" && !slices.Contains(names, conventions):
		return nil, fmt.Errorf("the teacher has no treebank %q; it has %q", conventions, names)
	case conventions != "":
		t.Conventions = slices.Index(names, conventions)
	case slices.Contains(names, firstTreebank):
		t.Conventions = slices.Index(names, firstTreebank)
	case t.isForeign() && len(names) > 1:
		return nil, fmt.Errorf("the teacher's own language is %s: choose its conventions from %q", m.Language, names)
	}
	return t, nil
}

func (t *Teacher) isForeign() bool {
	return t.Language != "" && t.Model.Language != "" && t.Language != t.Model.Language
}

// Lessons are examples in a teacher's classes, with the names of those. The zero value has none.
type Lessons struct {
	Examples  []example.Example
	Relations []string
	// Tasks names the tags of a target in their order, and Labels the classes of each task.
	Tasks  []string
	Labels map[string][]string
	// ByStudent is set if the teacher is the model that the student starts as.
	ByStudent bool
}

// ClassNames returns a name for each class of an output layer, by which two
// models can tell that they mean the same.
func ClassNames(m *model.Model, o *model.Output) (names []string) {
	if o.Label != nil {
		return o.Labels
	}
	for _, rule := range m.Lemmas.Rules {
		names = append(names, fmt.Sprintf("%#v", rule.Edit))
	}
	return names
}

// Lessons returns the names of the teacher's classes, as yet without examples.
func (t *Teacher) Lessons() *Lessons {
	l := &Lessons{Relations: t.Model.Relations, Labels: map[string][]string{}, ByStudent: t.IsStudent}
	for i := range t.Model.Outputs {
		o := &t.Model.Outputs[i]
		l.Tasks = append(l.Tasks, o.Name)
		// Its lemmas are those of its first treebank alone.
		if o.Label != nil || t.Conventions == 0 && !t.isForeign() {
			l.Labels[o.Name] = ClassNames(t.Model, o)
		}
	}
	return l
}

// A Text is what a teacher labels.
type Text struct {
	// Blocks of paragraphs are labelled, and cached, one at a time.
	Blocks [][]string
	// Segmenter is the student's, and SegmenterKey names what it was made from.
	Segmenter    *segment.Model
	SegmenterKey string
	// Cache is a folder that keeps the labels for other runs, or "".
	Cache string
}

// Key names all that the teacher's labels of a text depend on, but for its words.
func (t *Teacher) Key(text Text) string {
	return fmt.Sprint(job.Digest(t.Model.File), "-", t.Conventions, "-", text.SegmenterKey)
}

// Teach returns the teacher's view of a text.
func (t *Teacher) Teach(ctx context.Context, j job.Job, text Text) (*Lessons, error) {
	if text.Cache != "" {
		if err := os.MkdirAll(text.Cache, 0o777); err != nil {
			return nil, err
		}
	}
	lessons, key, report := t.Lessons(), t.Key(text), j.Meter("labelling", 0)
	var projection *pca.Projection
	for i, block := range text.Blocks {
		path := filepath.Join(text.Cache, key+"-"+job.Digest([]byte(strings.Join(block, "\n")))+".examples")
		examples := t.cached(text, path)
		if examples == nil {
			examples = Cut(text.Segmenter, block)
			if err := t.Label(ctx, j, examples); err != nil {
				return nil, err
			}
			if err := t.store(text, path, examples); err != nil {
				return nil, err
			}
		}
		if 0 < t.VectorWidth && t.VectorWidth < t.Model.Net.Width && len(examples) > 0 {
			projection = t.narrow(examples, projection)
		}
		lessons.Examples = append(lessons.Examples, examples...)
		report(float64(i+1) / float64(len(text.Blocks)))
	}
	return lessons, ctx.Err()
}

// narrow replaces the examples' vectors by their principal components. It finds those if they are nil, and returns them.
func (t *Teacher) narrow(examples []example.Example, components *pca.Projection) *pca.Projection {
	width := t.Model.Net.Width
	var targets []*nn.Target
	for _, e := range examples {
		for w := range e.Targets {
			targets = append(targets, &e.Targets[w])
		}
	}
	wide := make([]float32, len(targets)*width)
	for i, target := range targets {
		nn.AddVector(wide[i*width:][:width], *target.Vector, 1)
	}
	if components == nil {
		components = pca.Fit(wide, width, t.VectorWidth)
	}
	narrow := components.Apply(wide)
	for i, target := range targets {
		target.Vector = new(nn.PackVector(narrow[i*t.VectorWidth:][:t.VectorWidth]))
	}
	return components
}

// cached returns the examples of the cache's file at path, or nil if they must be made.
func (t *Teacher) cached(text Text, path string) []example.Example {
	if text.Cache == "" {
		return nil
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil
	}
	examples, err := example.Decode(data, t.VectorWidth > 0)
	if err != nil || len(examples) == 0 || t.VectorWidth > 0 && examples[0].Targets[0].Vector == nil {
		return nil
	}
	return examples
}

func (t *Teacher) store(text Text, path string, examples []example.Example) error {
	if text.Cache == "" {
		return nil
	}
	return job.WriteFile(path, func(w io.Writer) error {
		_, err := w.Write(example.Encode(examples, len(t.Model.Outputs)))
		return err
	})
}

// Cut divides paragraphs into examples that have no targets yet.
func Cut(segmenter *segment.Model, paragraphs []string) (examples []example.Example) {
	var previous *chunk.Block
	for _, c := range chunk.All(&chunk.Config{Segmenter: segmenter, Sure: Sure}, strings.Join(paragraphs, "\n\n")) {
		if len(c.Forms) > maxWords {
			previous = nil
			continue
		}
		examples, previous = append(examples, example.Example{Words: c.Forms, Continues: c.Block == previous}), c.Block
	}
	return examples
}

// Label gives the examples new targets, whose classes are the teacher's.
func (t *Teacher) Label(ctx context.Context, j job.Job, examples []example.Example) error {
	sentences, normalize := make([][]string, len(examples)), spelling.For(t.Language).Normalize
	for i, e := range examples {
		sentences[i] = variants.Each(e.Words, normalize)
	}
	count := len(t.Model.Relations)
	return j.Encode(ctx, t.Model, t.Conventions, sentences, func(encoded *encode.Sentence, sentence int) {
		targets := make([]nn.Target, len(encoded.Forms))
		n, arcs, heads := len(targets)+1, encoded.Arcs(), make([]int, len(targets))
		for w, logit := range encoded.Starts() {
			target, row := &targets[w], arcs[(w+1)*n:][:n]
			row[w+1] = -1e4 // No word is its own head.
			target.Head = nn.Likeliest(row, t.temperature())
			target.Start = nn.Share(model.Sigmoid(float64(logit)) * float64(nn.Certain))
			for k := range t.Model.Outputs {
				target.Tags[k] = nn.Likeliest(encoded.TagScores(w, &t.Model.Outputs[k]), t.temperature())
			}
			if t.VectorWidth > 0 {
				target.Vector = new(encoded.Vector(w))
			}
			heads[w] = int(target.Head[0].Class)
		}
		logits := encoded.Relations(heads)
		for w := range targets {
			targets[w].Relation = nn.Likeliest(logits[w*count:][:count], t.temperature())
		}
		examples[sentence].Targets = targets
	})
}

// temperature is 1 for a student that is its own teacher, since it is to stay as it is.
func (t *Teacher) temperature() float32 {
	if t.IsStudent {
		return 1
	}
	return temperature
}
