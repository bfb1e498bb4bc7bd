package factlist

import (
	"bytes"
	"encoding/json"
	"io"

	"github.com/bough/bough/cmd/parse/internal/factio"
	"github.com/bough/bough/cmd/parse/internal/stream"
	"github.com/bough/bough/enhance"
)

// JSON writes a line for each fact: its place, its record and its sentence.
type JSON struct {
	out     io.Writer
	line    []byte
	record  bytes.Buffer
	encoder *json.Encoder
}

// NewJSON returns an Output that writes to w.
func NewJSON(w io.Writer) *JSON {
	j := &JSON{out: w}
	j.encoder = json.NewEncoder(&j.record)
	j.encoder.SetEscapeHTML(false)
	return j
}

func (j *JSON) Write(s *stream.Sentence, facts []enhance.Fact) error {
	if len(facts) == 0 {
		return nil
	}
	j.line = s.AppendPlace(append(j.line[:0], '{'))
	place, text := len(j.line), quote(s)
	for i := range facts {
		j.record.Reset()
		if err := j.encoder.Encode(&struct {
			factio.Record
			Sentence string `json:"sentence"`
		}{factio.NewRecord(&facts[i]), text}); err != nil {
			return err
		}
		j.line = append(j.line[:place], j.record.Bytes()[len("{"):]...)
		if _, err := j.out.Write(j.line); err != nil {
			return err
		}
	}
	return nil
}

// Close does nothing, since each line is whole.
func (*JSON) Close() error { return nil }
