// Package pretrained reads a BERT, RoBERTa or XLM-R checkpoint as Hugging Face
// saves it: config.json, tokenizer.json and model.safetensors, or that file's
// shards, in one folder.
package pretrained

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/bough/bough/internal/network/kernel"
	"github.com/bough/bough/internal/network/nn"
	"github.com/bough/bough/internal/network/subword"
)

// A Checkpoint is a pretrained encoder.
type Checkpoint struct {
	Config     nn.Config // the encoder's part of it
	Vocabulary subword.Spec

	tensors       safetensors
	firstPosition int // RoBERTa's positions start after its padding piece
}

// Open reads the checkpoint in dir.
func Open(dir string) (*Checkpoint, error) {
	c := &Checkpoint{}
	for _, file := range []struct {
		name string
		read func([]byte) error
	}{
		{"config.json", c.readConfig},
		{"tokenizer.json", func(b []byte) (err error) { c.Vocabulary, err = subword.ReadHuggingFace(b); return err }},
	} {
		path := filepath.Join(dir, file.name)
		data, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		if err := file.read(data); err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
	}
	if err := c.checkTokenizerConfig(filepath.Join(dir, "tokenizer_config.json")); err != nil {
		return nil, err
	}
	var err error
	c.tensors, err = openSafetensors(dir)
	return c, err
}

func (c *Checkpoint) readConfig(data []byte) error {
	config := struct {
		Type       string  `json:"model_type"`
		Activation string  `json:"hidden_act"`
		Positions  string  `json:"position_embedding_type"`
		Layers     int     `json:"num_hidden_layers"`
		Width      int     `json:"hidden_size"`
		Heads      int     `json:"num_attention_heads"`
		Hidden     int     `json:"intermediate_size"`
		Epsilon    float32 `json:"layer_norm_eps"`
		Padding    int     `json:"pad_token_id"`
		Decoder    bool    `json:"is_decoder"`
	}{Activation: "gelu", Positions: "absolute", Epsilon: 1e-12, Padding: 1}
	if err := json.Unmarshal(data, &config); err != nil {
		return err
	}
	switch {
	case config.Type != "bert" && config.Type != "roberta" && config.Type != "xlm-roberta":
		return fmt.Errorf("the architecture %q is not supported, only bert, roberta and xlm-roberta are", config.Type)
	case config.Decoder:
		return errors.New("the checkpoint is a decoder, whose words see only those before them; an encoder is needed")
	case config.Activation != "gelu":
		return fmt.Errorf("the activation %q is not supported, only gelu is", config.Activation)
	case config.Positions != "absolute":
		return fmt.Errorf("%q position embeddings are not supported, only absolute ones are", config.Positions)
	case config.Type != "bert":
		c.firstPosition = max(config.Padding, 0) + 1
	}
	c.Config = nn.Config{
		Layers: config.Layers, Width: config.Width, Heads: config.Heads, Hidden: config.Hidden,
		Epsilon: config.Epsilon, Absolute: true, PieceWidth: config.Width,
	}
	return nil
}

// checkTokenizerConfig refuses settings by which Hugging Face's loader would overrule
// tokenizer.json, since the pieces would then not be the ones that the weights know.
func (c *Checkpoint) checkTokenizerConfig(path string) error {
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	var config map[string]any
	if err := json.Unmarshal(data, &config); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	if c.Vocabulary.Kind != subword.WordPiece { // The loader heeds them only for BERT.
		return nil
	}
	for _, setting := range []struct {
		name string
		own  bool
	}{{"do_lower_case", c.Vocabulary.Lowercase}, {"strip_accents", c.Vocabulary.StripAccents}, {"tokenize_chinese_chars", c.Vocabulary.SplitCJK}} {
		if value, ok := config[setting.name].(bool); ok && value != setting.own {
			return fmt.Errorf("%s: %s is %t, but tokenizer.json says otherwise; load and save the tokenizer with transformers to make them agree", path, setting.name, value)
		}
	}
	return nil
}

// Pieces returns the embeddings of the given pieces.
func (c *Checkpoint) Pieces(ids []int32) ([]float32, error) {
	width := c.Config.Width
	table, err := c.tensors.floats("embeddings.word_embeddings.weight", len(c.Vocabulary.Lengths), width)
	if err != nil {
		return nil, err
	}
	rows := make([]float32, 0, len(ids)*width)
	for _, id := range ids {
		rows = append(rows, table[int(id)*width:][:width]...)
	}
	return rows, nil
}

// Fill gives a network of the checkpoint's width its weights: as many layers
// as it has, from the bottom, and the embeddings of the given pieces.
func (c *Checkpoint) Fill(n *nn.Network, ids []int32) error {
	pieces, err := c.Pieces(ids)
	if err != nil {
		return err
	}
	copy(n.Param("pieces").Value, pieces)
	read := func(name string, rows, cols int) []float32 {
		x, failure := c.tensors.floats(name, rows, cols)
		if failure != nil {
			err, x = failure, make([]float32, rows*cols)
		}
		return x
	}
	// linear fills out columns of a layer, from the column at.
	linear := func(to, from string, at, out int) {
		w := n.Param(to + ".weight")
		kernel.Transpose(kernel.View{Data: w.Value[at:], Stride: w.Cols}, kernel.View{Data: read(from+".weight", out, w.Rows), Stride: w.Rows}, out, w.Rows)
		copy(n.Param(to + ".bias").Value[at:], read(from+".bias", 1, out))
	}
	norm := func(to, from string) {
		copy(n.Param(to+".norm.gain").Value, read(from+".LayerNorm.weight", 1, n.Width))
		copy(n.Param(to+".norm.bias").Value, read(from+".LayerNorm.bias", 1, n.Width))
	}

	// Every slot has the first token type, so that goes into the positions.
	positions, segment := n.Param("positions"), read("embeddings.token_type_embeddings.weight", 1, n.Width)
	copy(positions.Value, read("embeddings.position_embeddings.weight", c.firstPosition+nn.Window, n.Width)[c.firstPosition*n.Width:])
	for i := range positions.Rows {
		kernel.Axpy(positions.Row(i), segment, 1)
	}
	norm("embedding", "embeddings")
	for i := range n.Layers {
		to, from := fmt.Sprintf("layer%d.", i), fmt.Sprintf("encoder.layer.%d.", i)
		for j, part := range []string{"query", "key", "value"} {
			linear(to+"qkv", from+"attention.self."+part, j*n.Width, n.Width)
		}
		linear(to+"attention", from+"attention.output.dense", 0, n.Width)
		norm(to+"attention", from+"attention.output")
		linear(to+"expand", from+"intermediate.dense", 0, n.Hidden)
		linear(to+"contract", from+"output.dense", 0, n.Width)
		norm(to+"contract", from+"output")
	}
	return err
}
