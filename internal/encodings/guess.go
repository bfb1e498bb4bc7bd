package encodings

import (
	"bytes"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/bough/bough/internal/langid"
	"github.com/bough/bough/internal/langid/words"
)

// Western is the encoding of stray bytes in UTF-8, and the guess when no other is better.
const Western = "Windows-1252"

// SampleBytes is how much of a text [Guess] and [ByteOrder] look at.
const SampleBytes = 4 << 10

// usual lists the legacy encodings with the languages that were written in
// them. Of two that read a text alike, the first is named.
var usual = []struct{ name, languages string }{
	{"Windows-1250", "bs cs hr hu pl ro sk sl"},
	{"ISO-8859-2", "bs cs hr hu pl ro sk sl"},
	{"Windows-1251", "be bg mk ru sr uk"},
	{"KOI8-R", "ru"},
	{"KOI8-U", "uk"},
	{"IBM866", "ru uk"},
	{"Windows-1254", "tr"},
	{"Windows-1256", "ar fa ur"},
	{"Windows-1257", "et lt lv"},
	{"Shift_JIS", "ja"},
	{"EUC-JP", "ja"},
	{"GBK", "zh"},
	{"GB18030", "zh"},
	{"Big5", "zh"},
	{"EUC-KR", "ko"},
}

// When any language is possible, another encoding must beat Western by so many
// nats, since a single accented name says little.
const westernBonus = 6

// Guess names the likeliest encoding of a sample that is not UTF-8, among
// Windows-1252 and the usual ones of the languages, or of all languages if none
// is given. It decodes the sample in each, and takes the reading that is most like
// text. UTF-8 with a few stray bytes gives [Western], which is how to read those.
func Guess(sample []byte, languages ...string) string {
	sample = sample[:min(len(sample), SampleBytes)]
	if IsISO2022JP(sample) && (len(languages) == 0 || slices.Contains(languages, "ja") || utf8.Valid(sample)) {
		return "ISO-2022-JP"
	}
	if sample = invalidLines(sample); IsMostlyUTF8(sample) {
		return Western
	}
	name, _ := likeliest(sample, languages)
	return name
}

func likeliest(sample []byte, languages []string) (name string, score float64) {
	name, score = Western, likelihood(sample, Western)
	if len(languages) == 0 {
		score += westernBonus
	}
	for _, e := range usual {
		isUsual := func(code string) bool { return slices.Contains(strings.Fields(e.languages), code) }
		if len(languages) > 0 && !slices.ContainsFunc(languages, isUsual) {
			continue
		}
		// A language's own encoding wins a tie, as the rest of the text may need it.
		if s := likelihood(sample, e.name); s > score || s == score && name == Western && len(languages) == 1 {
			name, score = e.name, s
		}
	}
	return name, score
}

// invalidLines leaves out what cannot tell encodings apart, and the parts of a concatenation that are UTF-8.
func invalidLines(sample []byte) (kept []byte) {
	for line := range bytes.Lines(sample) {
		if !utf8.Valid(line) {
			kept = append(kept, line...)
		}
	}
	return kept
}

// IsMostlyUTF8 reports whether data has at least twice as many well-formed
// sequences as stray bytes. No other encoding comes near that by chance.
func IsMostlyUTF8(data []byte) bool {
	balance := 0
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size > 1 {
			balance++
		} else if r == utf8.RuneError {
			balance -= 2
		}
		data = data[size:]
	}
	return balance >= 0
}

// IsISO2022JP reports whether head switches to Japanese characters as ISO-2022-JP
// does. Such text is also valid ASCII.
func IsISO2022JP(head []byte) bool {
	return bytes.Contains(head, []byte("\x1b$B")) || bytes.Contains(head, []byte("\x1b$@"))
}

// likelihood returns the log probability of the sample's text in an encoding.
func likelihood(sample []byte, name string) float64 {
	decoded, err := Lookup(name).NewDecoder().Bytes(sample)
	if err != nil {
		return math.Inf(-1)
	}
	text := strings.TrimSuffix(string(decoded), string(utf8.RuneError)) // The sample may end inside a character.
	return langid.LogProbability(text) - signCost(text)
}

// signCost charges, in nats, for what a model of lower-case words does not see.
func signCost(text string) (cost float64) {
	const (
		common     = 4  // This is for ASCII, and for the usual punctuation.
		rare       = 12 // This is for other signs, and for a capital inside a word.
		impossible = 30
	)
	previous, run := ' ', 0
	for _, r := range text {
		if run++; !unicode.IsLetter(r) || words.IsSyllabic(r) {
			run = 0
		}
		switch {
		case r == ' ' || r == '\n' || r == '\r' || r == '\t':
		case r == utf8.RuneError || unicode.In(r, unicode.Cc, unicode.Co):
			cost += impossible
		case 0xff61 <= r && r <= 0xff9f, run > words.MaxLetters: // Half-width kana, and letters that the model skips.
			cost += common
		case unicode.IsUpper(r) && unicode.IsLower(previous):
			cost += rare
		case unicode.IsLetter(r):
			if unicode.IsUpper(r) {
				cost++
			}
		case r < utf8.RuneSelf || strings.ContainsRune("\u00a0\u200c\u3000‘’‚“”„«»–—…•°§€£©№¿¡،؛؟、。，．：；！？（）「」『』《》・", r):
			cost += common
		default:
			cost += rare
		}
		previous = r
	}
	return cost
}
