package markup

import (
	"fmt"
	"strings"

	"github.com/bough/bough/markup/internal/plain"
)

// A Kind is a kind of block. Kinds are joined with | to make a set.
type Kind uint32

// A block that has several kinds, such as an item in a quotation, is named by the
// first of them in this list, and is left out if any of them is.
const (
	// Quote is a quotation, or quoted mail with the line that introduces it.
	Quote = Kind(plain.Quote)
	// Signature is what follows "-- " in a mail.
	Signature = Kind(plain.Signature)
	// Heading is a heading, a page's title or a mail's subject.
	Heading = Kind(plain.Heading)
	// Caption belongs to a figure or a table.
	Caption = Kind(plain.Caption)
	// Code is preformatted text, a block that is all code, or a program in a
	// mail. The listings of HTML and Markdown are always left out.
	Code = Kind(plain.Code)
	// Cell lies in a table, unless that only lays out the page.
	Cell = Kind(plain.Cell)
	// Item lies in a list.
	Item = Kind(plain.Item)
	// Paragraph is any other block.
	Paragraph = Kind(plain.Paragraph)
)

var kindNames = [...]string{"quote", "signature", "heading", "caption", "code", "cell", "item", "paragraph"}

// String returns the name of a kind, such as "heading", or the names of a set
// with commas between them.
func (k Kind) String() string {
	if k>>len(kindNames) != 0 {
		return fmt.Sprintf("Kind(%d)", uint32(k))
	}
	var names []string
	for bit, name := range kindNames {
		if k&(1<<bit) != 0 {
			names = append(names, name)
		}
	}
	return strings.Join(names, ",")
}

// ParseKind reads what [Kind.String] writes. It also takes plurals, and "table"
// and "list" for their cells and items.
func ParseKind(names string) (Kind, error) {
	var set Kind
	for name := range strings.FieldsFuncSeq(names, func(r rune) bool { return r == ',' || r == ' ' }) {
		k := kindNamed(strings.TrimSuffix(strings.ToLower(name), "s"))
		if k == 0 {
			return 0, fmt.Errorf("unknown kind of block %.40q; the choices are %s", name, strings.Join(kindNames[:], ", "))
		}
		set |= k
	}
	return set, nil
}

func kindNamed(name string) Kind {
	for bit, known := range kindNames {
		if name == known {
			return 1 << bit
		}
	}
	return map[string]Kind{"table": Cell, "list": Item}[name]
}
