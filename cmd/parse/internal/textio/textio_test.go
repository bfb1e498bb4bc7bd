package textio

import (
	"bytes"
	"compress/gzip"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/bough/bough/internal/encodings"
)

func read(r io.Reader, o Options) (text string, warnings []string, err error) {
	o.Warn = func(message string) { warnings = append(warnings, message) }
	if o.Name == "" {
		o.Name = "in.txt"
	}
	if r, err = NewReader(r, o); err != nil {
		return "", warnings, err
	}
	data, err := io.ReadAll(r)
	return string(data), warnings, err
}

func encode(t *testing.T, e encoding.Encoding, text string) string {
	t.Helper()
	data, err := e.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func compress(text string) string {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	_, _ = io.WriteString(w, text) // a Buffer cannot fail
	_ = w.Close()
	return b.String()
}

func TestEncodings(t *testing.T) {
	const western = "The naïve sign said “CAFÉ” – 5 €.\r\nSecond line.\n"
	const russian = "Мы читаем книгу \U0001F44B\n"
	late := strings.Repeat("Plain text.\n", 10_000) + western
	little := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	big := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	for _, c := range []struct {
		name, data, want, warning string
		options                   Options
	}{
		{name: "empty"},
		{name: "UTF-8", data: western, want: western},
		{name: "mark", data: markUTF8 + western, want: western},
		{name: "mark kept", data: markUTF8 + western, want: markUTF8 + western, options: Options{KeepMark: true}},
		{name: "stray controls", data: "a\x00b \x1b[1mc\x1a\n", want: "a\x00b \x1b[1mc\x1a\n"},
		{name: "marked LE", data: encode(t, little, markUTF8+western), want: western},
		{name: "marked BE", data: encode(t, big, markUTF8+western), want: western},
		{name: "UTF-32", data: encode(t, utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), russian), want: russian},
		{name: "bare LE", data: encode(t, little, western), want: western, warning: "UTF-16LE"},
		{name: "bare BE", data: encode(t, big, russian), want: russian, warning: "UTF-16BE"},
		{name: "cut UTF-16", data: "\xff\xfea\x00b", want: "a\uFFFD", warning: "U+FFFD"},
		{name: "1252", data: encode(t, charmap.Windows1252, western), want: western, warning: "line 1 is not UTF-8, reading it as Windows-1252"},
		{name: "late 1252", data: encode(t, charmap.Windows1252, late), want: late, warning: "line 10001"},
		{name: "mixed", data: russian + "caf\xe9\n" + western, want: russian + "café\n" + western, warning: "line 2"},
		{name: "gzip", data: compress(encode(t, little, markUTF8+late)), want: late},
		{name: "two members", data: compress(western) + compress(russian), want: western + russian},
		{name: "named", data: encode(t, japanese.ShiftJIS, "本を読む"), want: "本を読む", options: Options{Encoding: "Shift_JIS"}},
		{name: "named over guess", data: "\xc3\xa9", want: "Ã©", options: Options{Encoding: "latin-1"}},
	} {
		for _, r := range []io.Reader{strings.NewReader(c.data), iotest.OneByteReader(strings.NewReader(c.data))} {
			got, warnings, err := read(r, c.options)
			if err != nil || got != c.want {
				t.Errorf("%s: got %.80q, %v", c.name, got, err)
			}
			if want := min(len(c.warning), 1); len(warnings) != want || want == 1 && !strings.Contains(warnings[0], c.warning) {
				t.Errorf("%s: warnings %q, want %q", c.name, warnings, c.warning)
			}
		}
	}
}

func TestLegacyEncodings(t *testing.T) {
	const russian, chinese, nippon = "Мы вчера читали новую книгу.\n", "我们今天在图书馆看书。\n", "私は昨日新しい本を読みました。\n"
	preface := strings.Repeat("Plain text.\n", 341)
	for _, c := range []struct {
		language, name, text string
	}{
		{"ru", "Windows-1251", russian},
		{"ru", "KOI8-R", russian},
		{"cs", "Windows-1250", "Příliš žluťoučký kůň běžel přes řeku.\n"},
		{"tr", "Windows-1254", "Kız kapıyı açtı ve dışarı çıktı.\n"},
		{"zh", "GBK", chinese},
		{"ja", "Shift_JIS", nippon},
		{"ja", "EUC-JP", nippon},
		{"ja", "ISO-2022-JP", nippon},
		{"ko", "EUC-KR", "나는 어제 새 책을 읽었다.\n"},
		{"de", "Windows-1252", "Die Tür ist größer.\n"},
	} {
		for _, text := range []string{c.text, preface + strings.Repeat(c.text, 500)} {
			for _, languages := range [][]string{{c.language}, nil} {
				got, warnings, err := read(strings.NewReader(encode(t, encodings.Lookup(c.name), text)), Options{Languages: languages})
				if err != nil || got != text || len(warnings) != 1 || !strings.Contains(warnings[0], c.name) {
					t.Errorf("%s for %q: got %q, %q, %v", c.name, languages, got[max(0, len(got)-60):], warnings, err)
				}
			}
		}
	}
	joined := russian + encode(t, charmap.Windows1251, russian) + russian
	if got, _, _ := read(strings.NewReader(joined), Options{Languages: []string{"ru"}}); got != strings.Repeat(russian, 3) {
		t.Errorf("files that were joined give %q", got)
	}
	for _, order := range []unicode.Endianness{unicode.LittleEndian, unicode.BigEndian} {
		if got, _, _ := read(strings.NewReader(encode(t, unicode.UTF16(order, unicode.IgnoreBOM), chinese)), Options{}); got != chinese {
			t.Errorf("Chinese in UTF-16 gives %q", got)
		}
	}
}

func TestRefusals(t *testing.T) {
	noise := make([]byte, 2000)
	_, _ = rand.NewChaCha8([32]byte{1}).Read(noise)
	packed := compress(strings.Repeat("Some text.\n", 100))
	for _, c := range []struct {
		data, want string
		options    Options
	}{
		{data: "%PDF-1.7\n1 0 obj", want: "PDF"},
		{data: compress("%PDF-1.7\n"), want: "PDF"},
		{data: "PK\x03\x04\x14\x00word/document.xml", want: "Word"},
		{data: "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", want: "Word"},
		{data: `{\rtf1\ansi Hello}`, want: "RTF"},
		{data: "\x89PNG\r\n\x1a\n", want: "PNG"},
		{data: string(noise), want: "binary"},
		{data: strings.Repeat("\x00", 100), want: "binary"},
		{data: packed[:len(packed)-9], want: "cut short"},
		{data: packed[:len(packed)-8] + "12345678", want: "checksum"},
		{data: "text", want: "not gzip", options: Options{Name: "in.txt.gz"}},
		{data: "one\ncaf\xe9\n", want: "line 2: byte 0xE9", options: Options{Encoding: "utf-8"}},
		{data: "text", want: "unknown encoding", options: Options{Encoding: "klingon"}},
	} {
		_, _, err := read(strings.NewReader(c.data), c.options)
		if err == nil || !strings.HasPrefix(err.Error(), "in.txt") || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.20q: error %v, want %q", c.data, err, c.want)
		}
	}
}

func TestGzipBomb(t *testing.T) {
	bomb := strings.Repeat(compress(strings.Repeat("a ", 1<<19)), 1000)
	if _, err := NewReader(strings.NewReader(bomb), Options{}); err == nil || !strings.Contains(err.Error(), "expands") {
		t.Errorf("at the start: %v", err)
	}
	text, _, err := read(iotest.OneByteReader(strings.NewReader(bomb)), Options{})
	if err == nil || len(text) > allowance {
		t.Errorf("from a slow pipe: %d bytes, %v", len(text), err)
	}
}

// A co-process sends a line and waits for the answer.
func TestDoesNotWaitPastALine(t *testing.T) {
	r, err := NewReader(io.MultiReader(strings.NewReader("é\n"), forbiddenReader{t}), Options{})
	if err != nil {
		t.Fatal(err)
	}
	if n, err := r.Read(make([]byte, 100)); n != 3 || err != nil {
		t.Errorf("read %d bytes, %v", n, err)
	}
}

type forbiddenReader struct{ t *testing.T }

func (r forbiddenReader) Read([]byte) (int, error) {
	r.t.Error("read past the first line")
	return 0, io.EOF
}

func FuzzReader(f *testing.F) {
	for _, seed := range []string{"", "café\n", "caf\xe9", "\xff\xfea\x00", "a\x00b\x00c\x00", "\x00\x00\xfe\xff", compress("text"), "%PDF-1.4"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, data string) {
		text, warnings, err := read(strings.NewReader(data), Options{KeepMark: true})
		if !utf8.ValidString(text) || len(warnings) > 1 {
			t.Fatalf("text %q, warnings %q", text, warnings)
		}
		marked := markedEncoding([]byte(data)) != "" || strings.HasPrefix(data, gzipMagic)
		if err == nil && len(warnings) == 0 && !marked && text != data {
			t.Fatalf("silently read as %q", text)
		}
	})
}
