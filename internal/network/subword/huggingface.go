package subword

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// tokenizerFile is what matters here of Hugging Face's tokenizer.json.
type tokenizerFile struct {
	AddedTokens []struct {
		ID         int32
		Content    string
		Special    *bool // Older files list only special tokens, and do not say so.
		Normalized bool
		SingleWord bool `json:"single_word"`
		StripLeft  bool `json:"lstrip"`
	} `json:"added_tokens"`
	Normalizer   tokenizerStep
	PreTokenizer tokenizerStep `json:"pre_tokenizer"`
	Model        struct {
		Type   string // absent from older files
		Prefix string `json:"continuing_subword_prefix"`
		Vocab  json.RawMessage
		Merges []mergeText

		Suffix       string `json:"end_of_word_suffix"`
		ByteFallback bool   `json:"byte_fallback"`
		IgnoreMerges bool   `json:"ignore_merges"`
	}
}

// A mergeText is written "left right" or ["left", "right"].
type mergeText [2]string

func (m *mergeText) UnmarshalJSON(data []byte) error {
	if data[0] != '"' {
		return json.Unmarshal(data, (*[2]string)(m))
	}
	var text string
	err := json.Unmarshal(data, &text)
	m[0], m[1], _ = strings.Cut(text, " ")
	return err
}

// ReadHuggingFace reads the tokenizer.json of a BERT, RoBERTa or XLM-R
// checkpoint. The pieces keep their ids. Special tokens become control pieces.
func ReadHuggingFace(tokenizerJSON []byte) (Spec, error) {
	var f tokenizerFile
	if err := json.Unmarshal(bytes.TrimPrefix(tokenizerJSON, []byte("\uFEFF")), &f); err != nil {
		return Spec{}, fmt.Errorf("not a Hugging Face tokenizer: %w", err)
	}
	s, err := f.settings()
	if err != nil {
		return Spec{}, err
	}
	ids, err := f.readIDs(&s)
	if err != nil {
		return Spec{}, err
	}
	if err := f.readPieces(&s, ids); err != nil {
		return Spec{}, err
	}
	for rank, m := range f.Model.Merges {
		left, hasLeft := ids[m[0]]
		right, hasRight := ids[m[1]]
		union, hasUnion := ids[m[0]+m[1]]
		if !hasLeft || !hasRight || !hasUnion {
			return Spec{}, fmt.Errorf("merge %d, of %q and %q, needs a piece that model.vocab lacks", rank, m[0], m[1])
		}
		s.addMerge(pair{left, right}, union)
	}
	if _, err := New(s); err != nil {
		return Spec{}, err
	}
	return s, nil
}

// readIDs returns the id of each of the model's pieces, and gives s their scores if they have any.
func (f *tokenizerFile) readIDs(s *Spec) (map[string]int32, error) {
	ids := map[string]int32{}
	if s.Kind != Unigram {
		if err := json.Unmarshal(f.Model.Vocab, &ids); err != nil || len(ids) == 0 {
			return nil, errors.New("model.vocab is not a map from pieces to ids")
		}
		return ids, nil
	}
	var pieces [][2]any
	if err := json.Unmarshal(f.Model.Vocab, &pieces); err != nil {
		return nil, errors.New("model.vocab is not a list of pieces and scores")
	}
	for id, piece := range pieces {
		name, isName := piece[0].(string)
		score, isScore := piece[1].(float64)
		if _, twice := ids[name]; twice || !isName || !isScore {
			return nil, fmt.Errorf("entry %d of model.vocab is not a new piece and its score", id)
		}
		ids[name] = int32(id)
		s.addScore(float32(score))
	}
	return ids, nil
}

func (f *tokenizerFile) readPieces(s *Spec, ids map[string]int32) error {
	known := len(ids)
	for _, added := range f.AddedTokens {
		ids[added.Content] = added.ID
	}
	pieces := make([]string, len(ids))
	bytesOf := byteAlphabet()
	for name, id := range ids {
		if id < 0 || int(id) >= len(pieces) {
			return fmt.Errorf("piece %q has id %d in a vocabulary of %d", name, id, len(pieces))
		}
		if s.Kind == ByteBPE {
			name = decodeBytes(name, bytesOf)
		} else if s.Kind == Unigram {
			name = strings.ReplaceAll(name, "▁", " ")
		} else if rest, ok := strings.CutPrefix(name, f.Model.Prefix); ok && rest != "" {
			name = continues + rest
		}
		if len(name) > maxPieceBytes {
			return fmt.Errorf("piece %d is longer than %d bytes", id, maxPieceBytes)
		}
		pieces[id] = name
	}

	names := [...]string{"[CLS]", "[SEP]", "[MASK]", "[UNK]"}
	if s.Kind != WordPiece {
		names = [...]string{"<s>", "</s>", "<mask>", "<unk>"}
	}
	for i, control := range [...]*int32{&s.Start, &s.End, &s.Mask, &s.Unknown} {
		id, ok := ids[names[i]]
		if !ok {
			return fmt.Errorf("the vocabulary has no piece %s", names[i])
		}
		*control, pieces[id] = id, ""
	}
	for _, added := range f.AddedTokens {
		id, special := ids[added.Content], added.Special == nil || *added.Special
		if special || int(id) >= known {
			pieces[id] = ""
		}
		text := added.Content
		if added.Normalized {
			text = string(s.normalize(nil, text))
		}
		if !special && text != "" && !slices.Contains(names[:], added.Content) {
			s.Added = append(s.Added, AddedToken{text, id, added.Normalized, added.SingleWord, added.StripLeft})
		}
	}
	for s.Kind == Unigram && len(s.Scores) < 4*len(pieces) {
		s.addScore(0)
	}
	for _, piece := range pieces {
		s.addPiece(piece)
	}
	return nil
}

// byteAlphabet maps the characters in which GPT-2 writes bytes back to them:
// printable Latin-1 stands for itself, and the rest follow from U+0100.
func byteAlphabet() map[rune]byte {
	bytesOf := make(map[rune]byte, 256)
	next := rune(0x100)
	for b := range rune(256) {
		if '!' <= b && b <= '~' || b >= '¡' && b != '\u00ad' {
			bytesOf[b] = byte(b)
		} else {
			bytesOf[next] = byte(b)
			next++
		}
	}
	return bytesOf
}

// decodeBytes returns the bytes that name spells, or "" if it spells none.
func decodeBytes(name string, bytesOf map[rune]byte) string {
	var piece []byte
	for _, r := range name {
		b, ok := bytesOf[r]
		if !ok {
			return ""
		}
		piece = append(piece, b)
	}
	return string(piece)
}
