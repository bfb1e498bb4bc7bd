package markup_test

import (
	"encoding/base64"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/bough/bough/internal/encodings"
	"github.com/bough/bough/markup"
)

func encode(t *testing.T, name, s string) string {
	t.Helper()
	encoded, err := encodings.Lookup(name).NewEncoder().String(s)
	if err != nil {
		t.Fatal(err)
	}
	return encoded
}

func TestOffsetsCountTheSourcesOwnBytes(t *testing.T) {
	padding := "<!--" + strings.Repeat(" ", 2000) + "-->"
	for _, c := range []struct {
		format                markup.Format
		charset, before, word string
		given, warns          bool
	}{
		{format: markup.HTML, charset: "windows-1251", before: `<meta charset="windows-1251"><p>Это `, word: "слово"},
		{format: markup.HTML, charset: "shift_jis", before: padding + `<META HTTP-EQUIV=Content-Type CONTENT="text/html; charset=Shift_JIS">表と`, word: "日本語"},
		{format: markup.HTML, charset: "gb18030", before: `<?xml version="1.0" encoding="GB18030"?><p>😀 `, word: "中文"},
		{format: markup.HTML, charset: "koi8-r", before: "<meta charset=utf-8>Это ", word: "слово", given: true},
		{format: markup.HTML, charset: "utf-8", before: "<meta charset=iso-8859-1>Un ", word: "café"},
		{format: markup.HTML, charset: "windows-1252", before: "<meta charset=bogus>“Un ", word: "café", warns: true},
		{format: markup.Markdown, charset: "windows-1252", before: "# Thé\n*", word: "café", warns: true},
		{format: markup.Mail, charset: "euc-kr", before: "Subject: 제목\nContent-Type: text/plain; charset=ks_c_5601-1987\n\n> 이 ", word: "단어"},
		{format: markup.Subtitles, charset: "utf-16le", before: "1\r\n00:00:01,000 --> 00:00:02,000\r\n😀 ", word: "café"},
	} {
		source := encode(t, c.charset, c.before+c.word+" x")
		o := markup.Options{Format: c.format}
		if c.given {
			o.Charset = c.charset
		}
		text, err := markup.ExtractBytes([]byte(source), o)
		if err != nil {
			t.Fatal(err)
		}
		checkMap(t, source, text, false)
		start, end := len(encode(t, c.charset, c.before)), len(encode(t, c.charset, c.before+c.word))
		if got := sourceOf(t, source, text, c.word); got != source[start:end] || c.warns != (len(text.Warnings) > 0) {
			t.Errorf("%s: %q covers %q, want %q; warnings %q", c.charset, c.word, got, source[start:end], text.Warnings)
		}
		if got, want := text.CodePoints(start), utf8.RuneCountInString(c.before); got != want && c.format != markup.Mail {
			t.Errorf("%s: %d characters before the word, want %d", c.charset, got, want)
		}
	}
}

func TestUndeclaredCharacterSetsAreGuessedByLanguage(t *testing.T) {
	script := "<script>" + strings.Repeat("var a = 1;\n", 1000) + "</script>"
	for _, c := range []struct {
		format                          markup.Format
		languages, charset, start, text string
	}{
		{markup.HTML, "ru", "Windows-1251", script + "<p>", "Мы вчера говорили о погоде."},
		{markup.HTML, "auto", "Shift_JIS", "<p>", "今日は雨なので、家にいます。"},
		{markup.Markdown, "ja", "ISO-2022-JP", "# ", "今日は雨なので、家にいます。"},
		{markup.Mail, "de, ru", "KOI8-R", "From: a@example.org\n\n", "Мы вчера говорили о погоде."},
		{markup.Subtitles, "cs", "Windows-1250", "1\n00:00:01,000 --> 00:00:02,000\n", "Příští týden půjdeme pěšky."},
		{markup.Markdown, "auto", "Windows-1252", "", "It’s a café."},
	} {
		source := encode(t, c.charset, c.start+c.text)
		text, err := markup.ExtractBytes([]byte(source), markup.Options{Format: c.format, Languages: c.languages})
		if err != nil {
			t.Fatal(err)
		}
		if !strings.Contains(text.Plain, c.text) || !strings.Contains(strings.Join(text.Warnings, " "), c.charset) {
			t.Errorf("%s: got %q with the warnings %q", c.charset, text.Plain, text.Warnings)
		}
	}
}

func TestADecodedStringIsNotDecodedAgain(t *testing.T) {
	for f, source := range map[markup.Format]string{
		markup.HTML: "<meta charset=gbk>é", markup.Mail: "Content-Type: text/plain; charset=gbk\n\né",
	} {
		if text, err := markup.Extract(source, markup.Options{Format: f}); err != nil || text.Plain != "é" {
			t.Errorf("%v: %+v, %v", f, text, err)
		}
	}
}

func TestOffsetsInTransferEncodings(t *testing.T) {
	quoted := "Subject: =?utf-8?q?th=C3=A9_vert?=\nContent-Transfer-Encoding: quoted-printable\n\nUn caf=C3=\n=A9 noir"
	text, err := markup.Extract(quoted, markup.Options{Format: markup.Mail})
	if err != nil {
		t.Fatal(err)
	}
	for word, want := range map[string]string{"thé": "th=C3=A9", "café": "caf=C3=\n=A9", "noir": "noir"} {
		if got := sourceOf(t, quoted, text, word); got != want {
			t.Errorf("%q covers %q, want %q", word, got, want)
		}
	}

	encoded := "Subject: x\nContent-Transfer-Encoding: base64\n\n" + base64.StdEncoding.EncodeToString([]byte("An orange tree"))
	text, err = markup.Extract(encoded, markup.Options{Format: markup.Mail})
	if err != nil {
		t.Fatal(err)
	}
	want := base64.StdEncoding.EncodeToString([]byte("orange"))
	if got := sourceOf(t, encoded, text, "orange"); got != want || len(text.Warnings) != 1 {
		t.Errorf("the word covers %q, want %q; warnings %q", got, want, text.Warnings)
	}
}
