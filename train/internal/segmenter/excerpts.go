package segmenter

// A small treebank has few abbreviations, ordinals and decimal numbers, but raw
// text has thousands, and its statistics tell what most of them are. The method
// follows Kiss and Strunk, "Unsupervised Multilingual Sentence Boundary
// Detection" (2006): decide first which forms are abbreviations, from all their
// uses, and then what each full stop is, from the word after it. Excerpts around
// such places become examples that answer only the questions at that place.
// Whether the place is inside a token is the treebank's convention.

import (
	"context"
	"math"
	"math/rand/v2"
	"unicode/utf8"

	"github.com/bough/bough/internal/text/segment"
)

// A pattern is a sort of place in a text.
type pattern uint8

const (
	noPattern    pattern = iota
	wordStop             // a full stop after an ordinary word or number
	abbreviation         // "ca.", "bl.a."
	nameInitial          // "J."
	ordinal              // "3.", in a language that writes them so
	quotedStop           // a sentence-final mark and a closing quotation mark
	numberComma          // "in 1999, when"
	innerColon           // "EU:s"
	ellipsis             // "well..."
	decimalComma         // "0,15"
	decimalPoint         // "29.000"
	clockTime            // "13:45"
	lookalike            // a word that only seems to end in a clitic
	modelNumber          // "MTX75"
	numPatterns
)

// A sequel is what the text after a full stop suggests.
type sequel uint8

const (
	unclear   sequel = iota // a name, or a word of a script without case
	continues               // a small letter, a number or a comma
	restarts                // the end, or a capital that the word seldom has
	numSequels
)

// A site is the atoms first to last of a text, which match a pattern.
type site struct {
	pattern     pattern
	first, last int
	key         uint64 // of the atoms before a final full stop
	length      int    // of those, in letters
	sequel      sequel
}

// A stopCounts holds how often each sequel follows a full stop.
type stopCounts [numSequels]float64

func (c *stopCounts) sum() float64 { return c[unclear] + c[continues] + c[restarts] }

// A siteFinder knows what raw text says about full stops.
type siteFinder struct {
	words         tallies
	abbreviations map[uint64]bool
	hasOrdinals   bool
	clitics       clitics
}

func touching(atoms []segment.Atom, i int) bool {
	return i > 0 && i < len(atoms) && atoms[i].Start == atoms[i-1].End
}

func isStopAt(atoms []segment.Atom, i int) bool { return touching(atoms, i) && atoms[i].Key == '.' }

func opensQuote(atoms []segment.Atom, i int) bool {
	return atoms[i].Key == '"' && !touching(atoms, i) && touching(atoms, i+1) && atoms[i+1].Letters
}

// sequelAt reads the atoms from i on, which follow a full stop.
func (f *siteFinder) sequelAt(atoms []segment.Atom, i int) sequel {
	if i == len(atoms) {
		return restarts
	}
	if opensQuote(atoms, i) {
		i++
	}
	a := atoms[i]
	switch {
	case a.Digits, a.Key == ',', a.Lower:
		return continues
	case a.Capital && f.words[a.Key] != nil:
		if c := &f.words[a.Key].counts; c[inside] >= 3 && 5*c[insideCapital] < c[inside] {
			return restarts
		}
	}
	return unclear
}

// sites returns the sites of a text in order.
func (f *siteFinder) sites(text string, atoms []segment.Atom) []site {
	var sites []site
	for i := 0; i+1 < len(atoms); i++ {
		a := atoms[i]
		if a.Terminal && touching(atoms, i+1) && atoms[i+1].Key == '"' && !touching(atoms, i+2) {
			sites = append(sites, site{pattern: quotedStop, first: i, last: i + 1, sequel: f.sequelAt(atoms, i+2)})
		}
		if a.Letters && f.clitics.isLookalike(text[a.Start:a.End], f.words) {
			sites = append(sites, site{pattern: lookalike, first: i, last: i})
		}
		if !a.Letters && !a.Digits || !touching(atoms, i+1) {
			continue
		}
		s := site{first: i, last: i + 1}
		switch next := atoms[i+1]; {
		case a.Letters && a.Capital && next.Digits:
			s.pattern = modelNumber
		case a.Digits && touching(atoms, i+2) && atoms[i+2].Digits:
			s.pattern, s.last = numberPatterns[next.Key], i+2
		case a.Digits && next.Key == ',' && !touching(atoms, i+2):
			s.pattern = numberComma
		case next.Key == ':' && touching(atoms, i+2) && atoms[i+2].Lower:
			s.pattern, s.last = innerColon, i+2
		case next.Key == '.' && isStopAt(atoms, i+2):
			s.pattern = ellipsis
		case next.Key == '.':
			s = f.stopSite(text, atoms, i)
		}
		if s.pattern != noPattern {
			sites = append(sites, s)
			i = s.last - 1 // a final full stop may open the next site
		}
	}
	return sites
}

var numberPatterns = map[uint64]pattern{',': decimalComma, '.': decimalPoint, ':': clockTime}

// stopSite returns the site of a full stop after atom i, with further parts if
// it goes on as "bl.a." does.
func (f *siteFinder) stopSite(text string, atoms []segment.Atom, i int) site {
	const longestPart = 4
	length := func(i int) int { return utf8.RuneCountInString(text[atoms[i].Start:atoms[i].End]) }
	s := site{pattern: wordStop, first: i, last: i + 1, key: atoms[i].Key, length: length(i)}
	for atoms[i].Letters && s.length <= longestPart && touching(atoms, s.last+1) && atoms[s.last+1].Letters &&
		length(s.last+1) <= longestPart && isStopAt(atoms, s.last+2) {
		s.last += 2
	}
	if touching(atoms, s.last+1) && (atoms[s.last+1].Letters || atoms[s.last+1].Digits) {
		return site{}
	}
	s.sequel = f.sequelAt(atoms, s.last+1)
	// The end of "1990s." or "G.I.'s." is no form of its own.
	attached := touching(atoms, i) && (i > 1 && touching(atoms, i-1) || atoms[i-1].Digits || atoms[i-1].Letters)
	switch {
	case attached && s.length <= longestPart:
		return site{}
	case s.last > i+1:
		s.pattern = abbreviation
	case atoms[i].Digits && s.length <= 2:
		s.key = smallNumber
		if f.hasOrdinals {
			s.pattern = ordinal
		}
	case s.length == 1 && (atoms[i].Capital || atoms[i].Lower && s.sequel == continues):
		s.pattern = nameInitial
	case f.abbreviations[s.key]:
		s.pattern = abbreviation
	}
	return s
}

// smallNumber is the key of all numbers of one or two digits.
const smallNumber = '0'

// afterAbbreviation holds the usual shares of the sequels of an abbreviation.
var afterAbbreviation = stopCounts{unclear: 0.4, continues: 0.45, restarts: 0.15}

// learn finds the abbreviations, and whether ordinals take a full stop. A form
// is an abbreviation if that explains its full stops and their sequels better
// than its being an ordinary word does; the longer it is, the more it takes.
func (f *siteFinder) learn(sites []site) {
	counts, lengths := map[uint64]*stopCounts{}, map[uint64]int{}
	all := stopCounts{1, 1, 1}
	for _, s := range sites {
		if s.pattern != wordStop {
			continue
		}
		if counts[s.key] == nil {
			counts[s.key] = new(stopCounts)
		}
		counts[s.key][s.sequel]++
		all[s.sequel]++
		lengths[s.key] = s.length
	}
	f.abbreviations = map[uint64]bool{}
	for key, c := range counts {
		logOdds := 0.0
		for sequel, n := range c {
			logOdds += n * math.Log(afterAbbreviation[sequel]*all.sum()/all[sequel])
		}
		if key == smallNumber {
			f.hasOrdinals = c.sum() >= 20 && c[restarts] < c.sum()/3
		} else if t := f.words[key]; t != nil && c.sum() >= 2 && 2*t.counts[withPeriod] > t.counts[asAtom] {
			// A full stop follows nine in ten uses of an abbreviation, and one in
			// three of a word that likes to end sentences.
			stops := min(c.sum(), 4)
			f.abbreviations[key] = logOdds+stops*math.Log(0.9*3) > 1+float64(lengths[key])
		}
	}
}

// conventions reports for each pattern whether the treebank has it inside a token.
func (f *siteFinder) conventions(reader *segment.Segmenter, paragraphs []paragraph) (inside [numPatterns]bool) {
	// Where the treebank is silent, most others decide.
	lead := [numPatterns]int{abbreviation: 1, nameInitial: 1, ordinal: 1, decimalComma: 1, decimalPoint: 1, clockTime: 1, modelNumber: 1, innerColon: 1}
	for _, p := range paragraphs {
		if p.foreign {
			continue
		}
		text, spans := p.text()
		starts, ends := map[int]bool{}, map[int]bool{}
		for i, span := range spans {
			starts[span.Start] = true
			ends[span.End] = i+1 == len(spans) || p.tokens[i+1].starts
		}
		atoms := reader.Atoms(nil, text)
		for _, s := range f.sites(text, atoms) {
			switch {
			case !s.settlesJoin(), s.pattern == ordinal && ends[atoms[s.last].End]:
			case starts[atoms[s.last].Start]:
				lead[s.pattern]--
			default:
				lead[s.pattern]++
			}
		}
	}
	for p, n := range lead {
		inside[p] = n > 0
	}
	return inside
}

// The most excerpts of one abbreviation, and of a pattern with one sequel. They are enough to
// learn from, and too few to outweigh a treebank where it has examples itself.
const maxPerForm = 8

var maxPerPattern = [numPatterns]int{
	lookalike: 2000, wordStop: 1000, abbreviation: 600, nameInitial: 150, ordinal: 200, quotedStop: 200, numberComma: 60, innerColon: 60,
	ellipsis: 60, decimalComma: 60, decimalPoint: 60, clockTime: 40, modelNumber: 60,
}

// labelExcerpts returns excerpts of raw text with the answers that its statistics
// give. It also counts the abbreviations that it finds as tokens in words.
func labelExcerpts(ctx context.Context, reader *segment.Segmenter, gold []paragraph, raw []string, words tallies, random *rand.Rand) ([]paragraph, error) {
	f := &siteFinder{words: words, clitics: findClitics(gold)}
	var atoms []segment.Atom
	var all []site
	for _, text := range raw {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		text = segment.Clean(text)
		atoms = reader.Atoms(atoms[:0], text)
		all = append(all, f.sites(text, atoms)...)
	}
	f.learn(all)
	inside := f.conventions(reader, gold)

	var excerpts []paragraph
	var perPattern [numPatterns][numSequels]int
	perForm := map[uint64]int{}
	for _, i := range random.Perm(len(raw)) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		text := segment.Clean(raw[i])
		atoms = reader.Atoms(atoms[:0], text)
		sites := f.sites(text, atoms)
		for _, s := range sites {
			if s.last+1 == len(atoms) || perPattern[s.pattern][s.sequel] == maxPerPattern[s.pattern] {
				continue
			}
			key := segment.Key(text[atoms[s.first].Start:atoms[s.last].End])
			perForm[key]++
			if s.pattern == abbreviation && inside[abbreviation] && perForm[key] == 2 {
				words.of(key).counts[asToken] += 2
			}
			if s.pattern == abbreviation && perForm[key] > maxPerForm || s.pattern == lookalike && perForm[key] > 1 {
				continue
			}
			p := excerpt(text, atoms, sites, s, &inside)
			p.fold = len(excerpts) % folds
			excerpts = append(excerpts, p)
			perPattern[s.pattern][s.sequel]++
		}
	}
	return excerpts, nil
}

// excerpt returns the atoms around a site as a paragraph. Its tokens are single
// atoms, but for the sites whose pattern lies inside a token.
func excerpt(text string, atoms []segment.Atom, sites []site, at site, inside *[numPatterns]bool) paragraph {
	// Features count the words to the nearest stop up to about this many.
	const reach = 30
	joined := map[int]bool{}
	for _, s := range sites {
		for i := s.first + 1; i <= s.last && inside[s.pattern] && (s.pattern != ordinal || s.sequel != restarts); i++ {
			joined[i] = true
		}
	}
	p := paragraph{weight: 0.5, known: map[question]bool{}}
	offset := 0
	for i := max(at.first-reach, 0); i < min(at.last+reach, len(atoms)); i++ {
		if !joined[i] || len(p.tokens) == 0 {
			p.tokens = append(p.tokens, token{})
		}
		t := &p.tokens[len(p.tokens)-1]
		switch {
		case i == at.first && at.pattern == lookalike:
			p.known[question{dividesTask, offset}] = true
		case i > at.first && i <= at.last:
			p.known[question{joinsTask, offset}] = at.settlesJoin()
			p.known[question{startsTask, offset}] = true
		case i == at.last+1 && !touching(atoms, i) && (atoms[i].Letters || atoms[i].Digits || opensQuote(atoms, i)):
			t.starts, p.known[question{startsTask, offset}] = at.endsSentence()
		}
		t.form += text[atoms[i].Start:atoms[i].End]
		t.space = !touching(atoms, i+1)
		offset += atoms[i].End - atoms[i].Start
		if t.space {
			offset++
		}
	}
	return p
}

// settlesJoin reports whether the pattern's convention holds at this site.
// Treebanks differ on an abbreviation that ends a sentence, and a full stop
// inside a sentence may belong to an abbreviation that was not found.
func (s site) settlesJoin() bool {
	switch s.pattern {
	case wordStop:
		return s.sequel != continues
	case abbreviation, nameInitial:
		return s.sequel != restarts
	}
	return true
}

// endsSentence reports whether a sentence ends with the site, if that is known.
func (s site) endsSentence() (ends, known bool) {
	switch s.pattern {
	case wordStop:
		return true, s.sequel != continues
	case abbreviation, nameInitial, ordinal:
		return s.sequel == restarts, true
	case quotedStop:
		return s.sequel == restarts, s.sequel != unclear
	}
	return false, false
}
