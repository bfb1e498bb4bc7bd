package htmltext

import (
	"strings"

	"github.com/bough/bough/markup/internal/plain"
)

// A trait says how an element is shown, or how a browser nests it. The names for
// nesting are those of the HTML standard.
type trait uint32

const (
	block    trait = 1 << iota // It starts and ends a block.
	spaced                     // It is a box within a line, and so ends a word.
	unseen                     // Its content is not text of the page.
	listing                    // It is unseen only because it holds a program.
	code                       // Its content is a name.
	verbatim                   // Its line breaks are shown.
	raw                        // Character references mean nothing in it.

	void        // It has no content and no end tag.
	textOnly    // Tags mean nothing in it.
	special     // The end tag of an inline element around it does not close it.
	scope       // An end tag inside it closes nothing outside it.
	container   // Its start tag closes a paragraph, and its end tag whatever is open in it.
	optionalEnd // Its end tag may be left out.
	tablePart   // It exists only in a table, where its end tag closes whatever is open in it.
	formatting  // It is opened again after a block has closed it.
	breaksOut   // It closes a drawing or a formula that was left open.
	foreign     // It is part of a drawing or a formula, whose tags are XML.
	drawing     // It is foreign, and SVG.
	holdsHTML   // It is foreign, but its content is HTML again.
	hidesCells  // It is a hidden table or row. Stray text in it is still shown, above the table.
	known       // It is part of HTML.

	// hiding and showing are what a tag that closes itself does not do to what follows.
	hiding  = unseen | listing | hidesCells
	showing = code | verbatim
)

var traits = func() map[string]trait {
	const containers = `address article aside blockquote center dd details dir div dl dt fieldset figcaption figure
		footer form h1 h2 h3 h4 h5 h6 header hgroup hr li listing main menu nav ol p plaintext pre section summary table ul xmp`
	all := map[string]trait{}
	for t, names := range map[trait]string{
		block | container | special: containers,
		block | container:           "dialog search",
		block | special | tablePart: "caption col colgroup tbody td tfoot th thead tr",
		block:                       "legend optgroup option select textarea title",
		spaced:                      "audio button canvas embed iframe image img input meter object progress svg video",
		unseen:                      "audio canvas datalist iframe noembed noframes noscript rp rt script style svg template video",
		code:                        "code kbd math samp tt",
		verbatim:                    "listing plaintext pre textarea xmp",
		raw:                         "plaintext xmp",
		void:                        "area base basefont bgsound br col embed frame hr image img input keygen link meta param source track wbr",
		textOnly:                    "iframe noembed noframes noscript plaintext script style textarea title xmp",
		special:                     "button",
		scope | special:             "applet caption marquee object select table td template th",
		optionalEnd:                 "dd dt li optgroup option p rb rp rt rtc",
		formatting:                  "a b big code em font i nobr s small strike strong tt u",
		breaksOut: `b big blockquote body br center code dd div dl dt em embed h1 h2 h3 h4 h5 h6 head hr i img li listing
			menu meta nobr ol p pre ruby s small span strike strong sub sup table tt u ul var`,
		foreign: "math svg",
		drawing: "svg",
		known:   "abbr acronym bdi bdo cite data del dfn frameset html ins label map mark output picture q time",
	} {
		for name := range strings.FieldsSeq(names) {
			all[name] |= t | known
		}
	}
	return all
}()

// foreignTraits returns the traits of an element within <svg>, or else <math>.
func foreignTraits(name string, inSVG bool) trait {
	switch {
	case inSVG && (name == "desc" || name == "foreignobject" || name == "title"):
		return foreign | drawing | scope | special | holdsHTML
	case inSVG:
		return foreign | drawing
	case name == "mi" || name == "mn" || name == "mo" || name == "ms" || name == "mtext":
		return foreign | scope | special | holdsHTML
	case name == "annotation-xml":
		return foreign | unseen | scope | special
	case name == "annotation":
		return foreign | unseen
	}
	return foreign
}

// kinds has the kinds of block that elements make. Cells depend on their table.
var kinds = map[string]plain.Kind{
	"blockquote": plain.Quote, "caption": plain.Caption, "figcaption": plain.Caption,
	"title": plain.Heading, "h1": plain.Heading, "h2": plain.Heading, "h3": plain.Heading,
	"h4": plain.Heading, "h5": plain.Heading, "h6": plain.Heading,
	"li": plain.Item, "dt": plain.Item, "dd": plain.Item, "option": plain.Item,
	"pre": plain.Code, "listing": plain.Code, "xmp": plain.Code, "code": plain.Code, "samp": plain.Code, "kbd": plain.Code,
}

// classKind returns the kind of block that a class stands for, or 0. Mail programs
// mark quotes and signatures so, and publishing systems captions.
func classKind(class string) plain.Kind {
	for name := range strings.FieldsSeq(class) {
		switch name {
		case "gmail_quote", "gmail_attr", "moz-cite-prefix", "yahoo_quoted", "protonmail_quote":
			return plain.Quote
		case "gmail_signature", "moz-signature", "protonmail_signature_block":
			return plain.Signature
		case "caption", "wp-caption-text", "thumbcaption", "image-caption", "photo-caption", "media-caption":
			return plain.Caption
		}
	}
	return 0
}

// IsElement reports whether HTML has an element of that name, in lower case.
func IsElement(name string) bool { return traits[name]&known != 0 }

// IsShown reports whether HTML has an element of that name, and shows its content.
func IsShown(name string) bool { return traits[name]&(known|unseen) == known }

func isHeading(name string) bool {
	return len(name) == 2 && name[0] == 'h' && '1' <= name[1] && name[1] <= '6'
}

// display returns what a style attribute sets the property "display" to, or "".
func display(style string) (last string) {
	for declaration := range strings.SplitSeq(strings.ToLower(style), ";") {
		property, value, _ := strings.Cut(declaration, ":")
		if strings.TrimSpace(property) == "display" && !strings.HasSuffix(last, "important") {
			last = strings.TrimSpace(value)
		}
	}
	return last
}

// marksListing reports whether a class attribute is one that documentation
// generators and syntax highlighters give to a listing of code.
func marksListing(class string) bool {
	class = strings.ToLower(class)
	for _, mark := range [...]string{"highlight", "code", "listing", "screen", "example", "synopsis", "lang-", "language-", "prettyprint", "brush", "src", "lisp"} {
		if strings.Contains(class, mark) {
			return true
		}
	}
	return false
}
