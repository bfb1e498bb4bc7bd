package markup_test

import (
	"testing"

	"github.com/bough/bough/markup"
)

var markdownReadings = []reading{
	{"# Title #\nIt was _very_\ncold.  \nYes.\n\nSub\n---\n", "Title | It was very cold.\nYes. | Sub"},
	{"---\ntitle: Hi\ntags: [a]\n---\nBody", "Body"},
	{"+++\ntitle = 'Hi'\n+++\nBody", "Body"},
	{"---\nA rule came first.\n\n---\nBody", "A rule came first. | Body"},
	{"Before\n```go\nx := 1\n```\n\n    indented\n\nAfter", "Before | After"},
	{"See [the *guide*](http://x.org \"t\"), [that][r] and <http://y.org/a_b>. ![badge](b.png)\n\n[r]: http://z.org", "See the guide, that and http://y.org/a_b."},
	{"Type `git\nstatus` or `` a`b ``, not `&amp;\\*`.", "Type «git status» or «a`b», not «&amp;\\*»."},
	{"2 \\* 3 &amp; \\&amp; &copy snake_case C:\\dir", "2 * 3 & &amp; &copy snake_case C:\\dir"},
	{"- one\n- [x] two\n  1. three\n\n> quoted\n> > deeper\nlazy", "one | two | three | quoted | deeper lazy"},
	{"| a | b |\n|---|---|\n| `x\\|y` | ~~z~~ |", "a | b | «x|y» | z"},
	{"Claim[^1] on [^a-z].\n\n[^1]: The note.\n\nNext.\n\n[^2]: Another.", "Claim on [^a-z]. | The note. | Next. | Another."},
	{"<div align=center>\n<b>Bold</b> &amp; so\n</div>\n\n<!-- a\n\nb -->\nPress <kbd>Q</kbd><br>now", "Bold & so | Press «Q»\nnow"},
	{"> <p\n> id=x>One\n> two</p>", "One two"},
	{"Replace <name> in the <script> tag.\n\nNext", "Replace «<name>» in the «<script>» tag. | Next"},
	{"a <script>x()</script> b", "a b"},
	{"> [!NOTE]\n> Mind it.\n\n:::tip\nA hint.\n:::\n\n## Use {#use}\n{% include x.html %}\n\n$$\nx^2\n$$", "Mind it. | A hint. | Use"},
	{"!!! warning\n    Mind the gap!", "Mind the gap!"},
	{"\x1b[1;31mThe\x1b[0m \x1b[38:5:1m\x1b[K*end*\x1b(B\x1b[m](x) \x1b]8;;a\x1b\\b", "The end](x) b"},
	{"- a\n\n \n\n\n  b\n\n\n\nc", "a | b | c"},
	{"中\n国", "中国"},
	{"```\nonly code\n```", ""},
}

func TestMarkdown(t *testing.T) { checkReadings(t, markup.Markdown, markdownReadings) }
