package htmltext

// What a tag opens and closes, after the section "Tree construction" of the
// HTML standard. It matters because an element that hides its content and is not
// closed where a browser closes it takes the rest of the page with it.

// foreignMark starts the name of an open foreign element, so that it is not taken
// for its namesake in HTML.
const foreignMark = " "

func (r *Reader) startTag(t tag) {
	s, e := &r.open, element{traits: traits[t.name], kind: kinds[t.name]}
	if r.isXML {
		r.startXML(t)
		return
	}
	if r.inForeign() && e.traits&breaksOut == 0 && !t.stylesFont {
		r.insert(t, element{traits: foreignTraits(t.name, s.top().traits&drawing != 0)}, !t.isEmpty)
		return
	}
	r.leaveForeign()
	hasContent := e.traits&void == 0
	switch t.name {
	case "html", "head", "body", "frameset":
		r.gap(block)
		return
	case "br":
		r.lineBreak()
	case "a":
		if t.start == r.linkEnd { // A row of links is spaced by a style sheet.
			r.gap(spaced)
		}
	case "form":
		if s.find("template") == 0 {
			if r.formStart >= 0 {
				return
			}
			r.formStart = t.start
		}
		if r.betweenCells() {
			return
		}
	case "select":
		if s.inScope("select") {
			r.closeWithin(s.find("select"), 0)
			return
		}
	case "rp", "rt":
		if s.find("ruby") == 0 {
			e.traits &^= unseen
		}
	}
	if e.traits&tablePart != 0 && s.find("table") <= s.find("template") {
		r.gap(block) // A browser ignores the tag, but a fragment may be a row of cells.
		return
	}
	// An empty <script/> of XHTML would otherwise swallow the page.
	if t.isEmpty && (e.traits&foreign != 0 || e.traits&textOnly != 0 && !t.isClosedNext()) {
		hasContent = false
	}
	r.closeImplied(t.name, e.traits)
	r.insert(t, e, hasContent && t.name != "colgroup")
}

// inForeign reports whether tags at this point are those of a drawing or a formula.
func (r *Reader) inForeign() bool { return r.open.top().traits&(foreign|holdsHTML) == foreign }

func (r *Reader) leaveForeign() {
	for r.inForeign() {
		r.CloseTo(r.Depth() - 1)
	}
}

// betweenCells reports whether this point lies in a table, but in none of its cells.
func (r *Reader) betweenCells() bool {
	return r.open.find("table") > r.open.find("td", "th", "caption", "template")
}

// closeImplied closes the elements that end where one of that name starts.
func (r *Reader) closeImplied(name string, t trait) {
	s := &r.open
	switch name {
	case "li":
		r.closeWithin(s.find("li"), s.top().list)
	case "dd", "dt":
		r.closeWithin(s.find("dd", "dt"), s.top().list)
	case "table":
		if r.betweenCells() {
			r.closeWithin(s.find("table"), 0)
		}
	case "td", "th":
		r.closeToParent("table", "tbody", "thead", "tfoot", "tr")
		r.implyParents("tbody", "tr")
	case "tr":
		r.closeToParent("table", "tbody", "thead", "tfoot")
		r.implyParents("tbody")
	case "caption", "col", "colgroup", "tbody", "thead", "tfoot":
		r.closeToParent("table")
	case "option", "optgroup":
		switch {
		case s.inScope("select") && name == "option":
			r.closeOptional("optgroup")
		case s.inScope("select"):
			r.closeOptional("")
		case s.top().name == "option":
			r.CloseTo(r.Depth() - 1)
		}
	case "rb", "rtc", "rp", "rt":
		if s.inScope("ruby") {
			r.closeOptional(map[string]string{"rp": "rtc", "rt": "rtc"}[name])
		}
	case "input":
		r.closeWithin(s.find("select"), s.top().scope)
	case "button":
		r.closeWithin(s.find("button"), s.top().scope)
	case "a", "nobr":
		if depth := s.find(name); depth > s.find("td", "th", "caption") && depth < s.top().scope {
			r.dissolve(depth)
		}
		r.endFormatting(name)
	}
	if t&container != 0 {
		r.closeWithin(s.find("p"), max(s.top().scope, s.find("button")))
	}
	if name == "hr" && s.inScope("select") {
		r.closeOptional("")
	}
	if isHeading(name) && isHeading(s.top().name) {
		r.CloseTo(r.Depth() - 1)
	}
}

// closeToParent closes all within the innermost element with one of the names.
func (r *Reader) closeToParent(names ...string) { r.CloseTo(int(r.open.find(names...))) }

// implyParents opens those of a table's body and a row that are missing.
func (r *Reader) implyParents(names ...string) {
	for _, name := range names {
		if top := r.open.top().name; top == "table" || name == "tr" && top != "tr" {
			r.insert(tag{name: name, start: r.open.top().start}, element{traits: traits[name]}, true)
		}
	}
}

// closeOptional closes the innermost elements while they need no end tag, but not
// one of the given name.
func (r *Reader) closeOptional(except string) {
	for top := r.open.top(); top.traits&optionalEnd != 0 && top.name != except; top = r.open.top() {
		r.CloseTo(r.Depth() - 1)
	}
}

func (r *Reader) endTag(name string, end int) {
	s, t := &r.open, traits[name]
	if r.isXML {
		r.closeWithin(s.find(name), 0)
		return
	}
	if s.top().traits&foreign != 0 && s.find(foreignMark+name) > s.top().native {
		r.closeWithin(s.find(foreignMark+name), 0)
		return
	}
	if name == "br" || name == "p" {
		r.leaveForeign()
	}
	if name == "a" {
		r.linkEnd = end
	}
	depth, barrier := s.find(name), s.top().scope
	switch {
	case name == "br":
		r.lineBreak()
	case name == "template":
		barrier = 0
	case name == "form" && s.find("template") == 0:
		r.endForm()
		return
	case name == "p":
		if barrier = max(barrier, s.find("button")); depth <= barrier {
			r.gap(block) // Without a start tag, it makes an empty paragraph.
		}
	case name == "li":
		barrier = max(barrier, s.find("ul", "ol"))
	case isHeading(name):
		depth = s.find("h1", "h2", "h3", "h4", "h5", "h6")
	case t&tablePart != 0 || name == "table":
		barrier = s.find("table", "template")
	case t&formatting != 0:
		r.endFormatting(name)
		return
	case t&(container|special) == 0:
		barrier = s.top().special
	}
	r.closeWithin(depth, barrier)
}

// endForm ends a form, but not the elements that were opened in it.
func (r *Reader) endForm() {
	s, start := &r.open, r.formStart
	r.formStart = -1
	if depth := s.find("form"); s.inScope("form") && s.at(depth).start == start {
		r.closeOptional("")
		if s.at(depth).traits&unseen != 0 && s.top().special > depth {
			r.noteMoved(start) // Its blocks may yet be moved out of it.
		}
		r.dissolve(depth)
		s.demote(depth)
		r.CloseTo(r.Depth())
	}
}

// closeWithin closes the element at depth, unless one at barrier lies inside it.
func (r *Reader) closeWithin(depth, barrier int32) {
	if depth > 0 && depth >= barrier {
		r.CloseTo(int(depth) - 1)
	}
}
