package render

import (
	"fmt"
	"io"

	"github.com/bough/bough/corpora"
)

const pageStart = `<!DOCTYPE html>
<html>
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>%[1]s</title>
<style>
body { margin: 24px; font: 16px/1.4 Helvetica, Arial, sans-serif; color: ` + colorText + `; background: #fff }
h1 { font-size: 20px }
h2 { margin: 8px 0 0; font-size: 12px; color: ` + colorNote + ` }
section { padding: 12px 0; border-top: 1px solid #d8dee4; content-visibility: auto; contain-intrinsic-size: auto 300px }
p { margin: 0 0 8px; overflow-wrap: anywhere }
pre { overflow-x: auto }
small { display: block; color: ` + colorNote + ` }
figure { margin: 0; overflow-x: auto }
svg { display: block }
.arc:hover .line { stroke-width: 2.6 }
.wrong { color: ` + colorWrong + ` }
.missed { color: ` + colorMissed + ` }
@media screen and (prefers-color-scheme: dark) {
:root { color-scheme: dark }
body { color: ` + darkText + `; background: ` + darkPaper + ` }
h2, small { color: ` + darkNote + ` }
section { border-color: #30363d }
.wrong { color: ` + darkWrong + ` }
.missed { color: ` + darkMissed + ` }
%[2]s
}
@media print { svg { max-width: 100%%; height: auto } section { break-inside: avoid; content-visibility: visible } }
</style>
</head>
<body>
<h1>%[1]s</h1>
`

const pageEnd = "</body>\n</html>\n"

type htmlWriter struct {
	style   Style
	out     io.Writer
	pending []byte
}

// NewHTMLWriter returns a Writer that makes one page with each sentence's text
// and picture. The page has no scripts and loads nothing.
func (style Style) NewHTMLWriter(w io.Writer, title string) Writer {
	return newHTMLWriter(style, w, title)
}

func newHTMLWriter(style Style, w io.Writer, title string) *htmlWriter {
	return &htmlWriter{style: style, out: w, pending: fmt.Appendf(nil, pageStart, escape(title), DarkRules())}
}

func (h *htmlWriter) Write(s *corpora.Sentence) error {
	d, err := h.style.diagram(s)
	if err != nil || len(s.Words) == 0 {
		return err
	}
	h.add("<section>\n")
	h.addCaption(s)
	h.add("<figure" + dirAttribute(s) + ">")
	h.pending = newLayouts(d)[0].appendElement(h.pending, s, plainMarks(s))
	h.add("</figure>\n</section>\n")
	return h.flush()
}

// dirAttribute makes a right-to-left sentence start, and scroll, from the right.
func dirAttribute(s *corpora.Sentence) string {
	if runsRightToLeft(s) {
		return ` dir="rtl"`
	}
	return ""
}

func (h *htmlWriter) Close() error {
	h.add(pageEnd)
	return h.flush()
}

func (h *htmlWriter) add(markup string) { h.pending = append(h.pending, markup...) }

func (h *htmlWriter) addCaption(s *corpora.Sentence) {
	if id, _ := s.Comment("sent_id"); id != "" {
		h.add("<small>" + escape(id) + "</small>\n")
	}
	h.add("<p" + dirAttribute(s) + ">" + escape(Text(s)) + "</p>\n")
}

func (h *htmlWriter) flush() error {
	_, err := h.out.Write(h.pending)
	h.pending = h.pending[:0]
	return err
}
