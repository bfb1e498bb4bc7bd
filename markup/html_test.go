package markup_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"github.com/bough/bough/markup"
)

var htmlReadings = []reading{
	{"<p>The shop is closed</p><p>Come back on Monday.</p>", "The shop is closed | Come back on Monday."},
	{"Great film.<br /><br />I cried twice.<br>Go.", "Great film. | I cried twice.\nGo."},
	{"<P>un<B>believ</B>able,\n   is <i>it</i>?", "unbelievable, is it?"},
	{"a&nbsp;b &lt;c&gt; &#233;&#x1F600; &copy2024 &notit; &bogus; AT&T &#150; &", "a b <c> é😀 ©2024 ¬it; &bogus; AT&T – &"},
	{"hy&shy;phen<wbr>ated", "hyphenated"},
	{"<!DOCTYPE html><html><head><title>A &amp; B</title><style>p{}</style><script>if(a<b)x('</p>')</script></head><body>Text<!-- no --></body>", "A & B | Text"},
	{"<script src=x.js /><p>XHTML</p>", "XHTML"},
	{"<table><tr><th>Name<th>Age<tr><td>Ann<td>7</table>After", "Name | Age | Ann | 7 | After"},
	{"<ul><li>One<li hidden>Two<li>Three</ul>", "One | Three"},
	{`<p>a<span style="color:red; display: none">x</span>b<p hidden>c<p>d`, "ab | d"},
	{"a</div> b</span> c</p>d", "a b c | d"},
	{"<noscript><p>Enable</p></noscript><template><p>x</template><svg><title>Icon</title><path/></svg><video>No video</video>Text", "Text"},
	{"<svg><path d=1><p>Open drawing", "Open drawing"},
	{"Type <code>git <b>status</b></code> or <kbd><kbd>Ctrl</kbd>+<kbd>C</kbd></kbd>.", "Type «git status» or «Ctrl+C»."},
	{"<tt>This whole mail was set in a typewriter face for no reason.</tt>", "This whole mail was set in a typewriter face for no reason."},
	{"<p>Run<pre><code>x := 1</code></pre><div class='highlight'><pre>y</pre></div><pre>Dear all,\nit works.\n\nAnn</pre>", "Run | Dear all,\nit works. | Ann"},
	{"<pre>if (<b>x</b>) {\n  run();\n}</pre><pre>The day is done;\nthe night is near;</pre>", "The day is done;\nthe night is near;"},
	{`<h2>Use<a class="headerlink" href="#use">¶</a></h2>Proven.<sup><a href="#n1">[1]</a></sup> The 1<sup>st</sup>.`, "Use | Proven. The 1st."},
	{"<a href=/>Home</a><a href=/b>Blog</a>", "Home Blog"},
	{"<ruby>漢<rp>(<rt>kan<rp>)</ruby>字\n  です。\nGo", "漢字です。 Go"},
	{"<p>One.</p><datalist><option value=a></datalist><p>Two.</p>", "One. | Two."},
	{"<b><span hidden><p>Moved</b> out", "Moved out"},
	{"<table hidden>Above<tr><td>x</table><p hidden style='display:block'>Styled", "Above | Styled"},
	{"<body><template shadowrootmode=open>Shown</template><![CDATA[a comment]]>", "Shown"},
	{"<?xml version='1.0'?><rss><item><title>A &amp; B</title><link>a.org</link><description><![CDATA[<p>One <b>two</b></p>Three]]></description></item></rss>", "A & B | a.org | One two | Three"},
	{"<feed xmlns='x'><summary>&lt;p&gt;One &amp;amp; two&lt;/p&gt;</summary><id/></feed>", "One & two"},
	{"<note><to>Ann</to><source><![CDATA[1 < 2 &amp;]]></source><body>See <ref>this</ref> <ref>one</ref>.</body></note>", "Ann | 1 < 2 &amp; | See this one."},
	{"<?xml version='1.0'?><html><p><![CDATA[Text]]></p><script><![CDATA[x]]></script>", "Text"},
	{"1 < 2 and <b unclosed", "1 < 2 and"},
	{"<html><body><img src=a.png alt=x></body></html>", ""},
	{"", ""},
}

func TestHTML(t *testing.T) { checkReadings(t, markup.HTML, htmlReadings) }

// The tree builder of x/net/html does what a browser does. On random faulty
// nesting, both must show the same words in the same blocks.
func TestHTMLAgreesWithTheTreeBuilder(t *testing.T) {
	blocks := []string{"p", "div", "ul", "li", "h1", "h2", "dl", "dd", "dt", "blockquote"}
	names := append([]string{"span", "q"}, blocks...)
	var write func(b *strings.Builder, n *html.Node)
	write = func(b *strings.Builder, n *html.Node) {
		if len(n.Attr) > 0 {
			return
		}
		edge := ""
		if n.Type == html.TextNode {
			b.WriteString(n.Data)
		} else if slices.Contains(blocks, n.Data) {
			edge = "|"
		}
		b.WriteString(edge)
		for child := range n.ChildNodes() {
			write(b, child)
		}
		b.WriteString(edge)
	}
	rng := rand.New(rand.NewPCG(1, 1))
	for range 3000 {
		page := "<!DOCTYPE html><body>"
		for i := range 14 {
			name := names[rng.IntN(len(names))]
			page += []string{"<" + name + ">", "<" + name + ">", "</" + name + ">", "</" + name + ">", "<" + name + " hidden>", "", ""}[rng.IntN(7)]
			page += string(rune('a' + i))
		}
		root, err := html.Parse(strings.NewReader(page))
		if err != nil {
			t.Fatal(err)
		}
		var b strings.Builder
		write(&b, root)
		want := strings.Join(strings.FieldsFunc(b.String(), func(r rune) bool { return r == '|' }), " | ")
		text, err := markup.Extract(page, markup.Options{Format: markup.HTML})
		if err != nil {
			t.Fatal(err)
		}
		if got := show(text); got != want {
			t.Fatalf("%s\n got %s\nwant %s", page, got, want)
		}
	}
}
