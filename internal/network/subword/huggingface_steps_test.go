package subword

import (
	"encoding/json"
	"strings"
	"testing"
)

func TestFurtherStepsAreHonouredOrRefused(t *testing.T) {
	bert, roberta, xlmr := bertJSON(t, bertPieces, true), robertaJSON(t, someMerges), xlmrJSON(t, someScores)
	after := func(first, second string) string {
		return `{"type": "Sequence", "normalizers": [{"type": "` + first + `"}, ` + second + `]}`
	}
	for _, c := range []struct {
		file                []byte
		key, value, refused string
	}{
		{xlmr, "normalizer", after("Precompiled", `{"type": "Replace", "pattern": {"Regex": " {2,}"}, "content": "▁"}`), ""},
		{xlmr, "normalizer", after("Precompiled", `{"type": "Strip"}`), ""},
		{xlmr, "normalizer", after("Precompiled", `{"type": "Replace", "pattern": {"String": "''"}, "content": "\""}`), "Replace"},
		{xlmr, "normalizer", after("Precompiled", `{"type": "StripAccents"}`), "StripAccents"},
		{xlmr, "normalizer", after("Precompiled", after("NFKC", `{"type": "Lowercase"}`)), "Lowercase"},
		{xlmr, "pre_tokenizer", `{"type": "Sequence", "pretokenizers": [{"type": "Digits"}, {"type": "Metaspace"}]}`, "Digits"},
		{xlmr, "pre_tokenizer", `{"type": "Metaspace", "prepend_scheme": "never"}`, "Metaspace"},
		{xlmr, "model", `{"type": "Unigram", "byte_fallback": true}`, "byte_fallback"},
		{bert, "normalizer", after("NFC", `{"type": "BertNormalizer"}`), ""},
		{bert, "normalizer", after("NFKC", `{"type": "BertNormalizer"}`), "NFKC"},
		{bert, "normalizer", `{"type": "BertNormalizer", "clean_text": false}`, "BertNormalizer"},
		{roberta, "pre_tokenizer", `{"type": "ByteLevel", "use_regex": false}`, "ByteLevel"},
		{roberta, "model", `{"type": "BPE", "end_of_word_suffix": "</w>"}`, "</w>"},
	} {
		var file map[string]json.RawMessage
		if err := json.Unmarshal(c.file, &file); err != nil {
			t.Fatal(err)
		}
		file[c.key] = json.RawMessage(c.value)
		_, err := ReadHuggingFace(marshal(t, file))
		if (err != nil) != (c.refused != "") || err != nil && !strings.Contains(err.Error(), c.refused) {
			t.Errorf("%s %s: got the error %v, want one that names %q", c.key, c.value, err, c.refused)
		}
	}
}
