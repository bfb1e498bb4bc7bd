package encodings

import (
	"math/rand/v2"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/bough/bough/internal/testenv"
)

var samples = []struct{ language, encodings, text string }{
	{"cs", "Windows-1250 ISO-8859-2", "Příští týden půjdeme do školy pěšky."},
	{"ro", "Windows-1250", "Mâine mergem la şcoală împreună."},
	{"tr", "Windows-1254", "Kız kapıyı açtı ve ışık yandı."},
	{"ru", "Windows-1251 KOI8-R IBM866", "Мы вчера говорили о погоде."},
	{"uk", "Windows-1251 KOI8-U", "Її батько працює в лікарні."},
	{"fa", "Windows-1256", "امروز هوا خوب است و ما به پارک رفتيم."},
	{"ja", "Shift_JIS EUC-JP ISO-2022-JP", "今日は雨なので、家にいます。"},
	{"zh", "GBK", "今天下雨，我们不出门。"},
	{"zh", "Big5", "今天下雨，我們不出門。"},
	{"ko", "EUC-KR", "오늘은 비가 와서 집에 있어요."},
	{"fr", Western, "Où est passé l’élève ?"},
	{"en", Western, "It’s £5 at the café."},
	{"ru", Western, "We met at the café in Málaga."},
}

func encode(text, name string) ([]byte, error) { return Lookup(name).NewEncoder().Bytes([]byte(text)) }

func TestGuess(t *testing.T) {
	for _, s := range samples {
		for name := range strings.FieldsSeq(s.encodings) {
			data, err := encode(s.text, name)
			if err != nil {
				t.Fatal(name, err)
			}
			if own, auto := Guess(data, s.language), Guess(data); own != name || auto != name {
				t.Errorf("%q in %s: got %s by its language, and %s without", s.text, name, own, auto)
			}
			if order := ByteOrder(data); order != "" {
				t.Errorf("%q in %s is taken for %s", s.text, name, order)
			}
		}
	}
	if got := Guess([]byte("Он сказал: \x93да\x94, и мы пошли домой."), "ru"); got != Western {
		t.Errorf("UTF-8 with stray bytes is taken for %s", got)
	}
	if got := Guess([]byte("Он сказал да, и мы пошли домой.\n\xcf\xf0\xe8\xe2\xe5\xf2\n"), "ru"); got != "Windows-1251" {
		t.Errorf("a line after UTF-8 is taken for %s", got)
	}
}

func TestByteOrder(t *testing.T) {
	texts := []string{"一个人，一本书。", "他是一个好人\n", "Hi\n", "Γεια σου κόσμε"}
	for _, s := range samples {
		texts = append(texts, s.text)
	}
	for _, text := range texts {
		for name, order := range map[string]unicode.Endianness{"UTF-16LE": unicode.LittleEndian, "UTF-16BE": unicode.BigEndian} {
			data, _ := unicode.UTF16(order, unicode.IgnoreBOM).NewEncoder().Bytes([]byte(text))
			if got := ByteOrder(data); got != name {
				t.Errorf("%q in %s: got %q", text, name, got)
			}
		}
		if got := ByteOrder([]byte(text + "\x01")); got != "" {
			t.Errorf("%q in UTF-8: got %q", text, got)
		}
	}
	random, noise := rand.NewChaCha8([32]byte{}), make([]byte, 256)
	for range 100 {
		_, _ = random.Read(noise) // It never fails.
		if got := ByteOrder(noise); got != "" {
			t.Errorf("%x is taken for %s", noise, got)
		}
	}
}

func TestGuessOnHeldOutSentences(t *testing.T) {
	var tried, own, auto int
	for _, s := range samples[:11] {
		lines := strings.Split(string(testenv.ReadShared(t, "data/raw/"+s.language+"/news-ntrex.txt.gz")), "\n\n")
		for name := range strings.FieldsSeq(s.encodings) {
			for _, line := range lines[:40] {
				line = strings.NewReplacer("ș", "ş", "ț", "ţ", "ی", "ي").Replace(line)
				data, err := encode(line, name)
				if err != nil || string(data) == line {
					continue
				}
				isRight := func(guess string) bool {
					text, _ := Lookup(guess).NewDecoder().Bytes(data)
					return string(text) == line
				}
				tried++
				if isRight(Guess(data, s.language)) {
					own++
				}
				if isRight(Guess(data)) {
					auto++
				} else {
					t.Logf("%s for %s: %s", Guess(data), name, line)
				}
			}
		}
	}
	t.Logf("of %d sentences, %d are read right by their language and %d without", tried, own, auto)
	if 100*own < 99*tried || 100*auto < 98*tried {
		t.Error("want 99% by the language and 98% without")
	}
}
