package encode

import (
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/network/nn"
)

// A Sentence is an input that the network has read. The result of each of its
// methods is valid until that method is called again on a sentence of the batch.
type Sentence struct {
	Input
	encoder *Encoder
	// nodes are those of ROOT and of its words.
	nodes nn.Span
}

// Starts returns for each word the logit that a new sentence starts there.
func (s *Sentence) Starts() []float32 {
	e := s.encoder
	e.starts = e.starts[:0]
	for node := s.nodes.Start + 1; node < s.nodes.End; node++ {
		e.starts = append(e.starts, e.pass.Tags(node)[0])
	}
	return e.starts
}

// Arcs returns the (n+1)×(n+1) arc weights, with a row for each dependent and a
// column for each head. The caller may change them.
func (s *Sentence) Arcs() []float32 { return s.encoder.pass.Arcs(s.nodes) }

// Relations returns a row of logits for each word, one for each of the model's
// relations, given that heads[i] is the head of word i+1.
func (s *Sentence) Relations(heads []int) []float32 {
	e, root := s.encoder, s.nodes.Start
	e.arcs = e.arcs[:0]
	for d, h := range heads {
		e.arcs = append(e.arcs, nn.Arc{Head: root + h, Dependent: root + d + 1, FromRoot: h == 0})
	}
	logits, stride := e.pass.Relations(e.arcs)
	count := len(e.model.Relations)
	for d := range heads {
		copy(logits[d*count:][:count], logits[d*stride:])
	}
	return logits[:len(heads)*count]
}

// TagScores returns the logits of one output layer for a word, counted from 0.
// They are valid as long as the sentence is.
func (s *Sentence) TagScores(word int, o *model.Output) []float32 {
	return o.Logits(s.encoder.pass, s.nodes.Start+1+word)
}

// AllTagScores returns the TagScores of each word.
func (s *Sentence) AllTagScores(o *model.Output) [][]float32 {
	e := s.encoder
	e.logits = e.logits[:0]
	for word := range s.Forms {
		e.logits = append(e.logits, s.TagScores(word, o))
	}
	return e.logits
}

// Vector returns the encoder's vector of a word, counted from 0, packed as a
// target for another network. It is the caller's to keep.
func (s *Sentence) Vector(word int) []byte { return s.encoder.pass.Vector(s.nodes.Start + 1 + word) }
