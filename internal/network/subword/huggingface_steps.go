package subword

// A tokenizer that does anything to a word that this package does not is refused,
// since the encoder would get other pieces than it was trained on.

import (
	"bytes"
	"fmt"
	"slices"
)

// A tokenizerStep is a normalizer or a pre-tokenizer of tokenizer.json, or a sequence of them.
type tokenizerStep struct {
	Type          string
	Normalizers   []tokenizerStep
	PreTokenizers []tokenizerStep

	// These belong to BertNormalizer.
	Lowercase    bool
	StripAccents *bool `json:"strip_accents"` // null follows Lowercase
	SplitCJK     bool  `json:"handle_chinese_chars"`
	CleanText    *bool `json:"clean_text"`

	// These belong to Replace.
	Pattern struct{ Regex string }
	Content string

	// These belong to Metaspace and ByteLevel.
	Replacement   string
	AddPrefix     *bool  `json:"add_prefix_space"`
	PrependScheme string `json:"prepend_scheme"`
	UseRegex      *bool  `json:"use_regex"`
}

// flat returns the steps that s stands for, in order.
func (s *tokenizerStep) flat() (steps []tokenizerStep) {
	switch s.Type {
	case "":
	case "Sequence":
		for _, part := range slices.Concat(s.Normalizers, s.PreTokenizers) {
			steps = append(steps, part.flat()...)
		}
	default:
		steps = append(steps, *s)
	}
	return steps
}

func isOff(setting *bool) bool { return setting != nil && !*setting }

// fits reports whether a vocabulary of that kind does what the step does.
func (s *tokenizerStep) fits(kind Kind) bool {
	switch s.Type {
	case "BertNormalizer":
		return kind == WordPiece && !isOff(s.CleanText)
	case "BertPreTokenizer":
		return kind == WordPiece
	case "ByteLevel":
		return kind == ByteBPE && !isOff(s.UseRegex)
	case "Metaspace":
		return kind == Unigram && (s.Replacement == "" || s.Replacement == "▁") && !isOff(s.AddPrefix) && s.PrependScheme != "never"
	case "Replace": // Converted SentencePiece models close up runs of spaces.
		return kind == Unigram && s.Pattern.Regex == " {2,}" && (s.Content == " " || s.Content == "▁")
	case "Precompiled", "NFKC":
		return kind == Unigram
	case "Strip", "WhitespaceSplit":
		return kind != ByteBPE
	}
	return s.Type == "NFC" // Every form is in it already.
}

// neededSteps lists what each kind of vocabulary does to a word in any case.
var neededSteps = map[Kind][]string{
	WordPiece: {"BertNormalizer", "BertPreTokenizer"},
	ByteBPE:   {"ByteLevel"},
	Unigram:   {"Precompiled", "Metaspace"},
}

var modelNames = map[Kind]string{WordPiece: "WordPiece", ByteBPE: "BPE", Unigram: "Unigram"}

// kind returns the kind of the file's vocabulary, or "" for one that this package lacks.
func (f *tokenizerFile) kind() Kind {
	switch model := f.Model.Type; {
	case model == "Unigram" || bytes.HasPrefix(f.Model.Vocab, []byte("[")):
		return Unigram
	case model == "BPE" || model == "" && f.Model.Merges != nil:
		return ByteBPE
	case model == "WordPiece" || model == "":
		return WordPiece
	}
	return ""
}

func unsupported(format string, args ...any) error {
	return fmt.Errorf("a tokenizer %s is not supported; use a checkpoint with BERT's WordPiece, RoBERTa's byte-level BPE or XLM-R's Unigram",
		fmt.Sprintf(format, args...))
}

// settings returns a Spec without pieces, or says why the file is of no use.
func (f *tokenizerFile) settings() (Spec, error) {
	s := Spec{Kind: f.kind()}
	switch m := &f.Model; {
	case s.Kind == "":
		return Spec{}, unsupported("with the model %q", m.Type)
	case m.ByteFallback:
		return Spec{}, unsupported("with byte_fallback")
	case m.IgnoreMerges:
		return Spec{}, unsupported("with ignore_merges")
	case s.Kind == ByteBPE && m.Prefix+m.Suffix != "":
		return Spec{}, unsupported("whose BPE marks pieces with %q", m.Prefix+m.Suffix)
	}
	s.Clitics = s.Kind == ByteBPE
	steps := slices.Concat(f.Normalizer.flat(), f.PreTokenizer.flat())
	for _, step := range steps {
		if !step.fits(s.Kind) {
			return Spec{}, unsupported("for %s with the step %q", modelNames[s.Kind], step.Type)
		}
		if step.Type == "BertNormalizer" {
			strips := step.Lowercase
			if step.StripAccents != nil {
				strips = *step.StripAccents
			}
			s.Lowercase, s.StripAccents, s.SplitCJK = s.Lowercase || step.Lowercase, s.StripAccents || strips, s.SplitCJK || step.SplitCJK
		}
	}
	for _, name := range neededSteps[s.Kind] {
		if !slices.ContainsFunc(steps, func(step tokenizerStep) bool { return step.Type == name }) {
			return Spec{}, unsupported("for %s without the step %q", modelNames[s.Kind], name)
		}
	}
	return s, nil
}
