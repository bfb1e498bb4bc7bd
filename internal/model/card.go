package model

import "strings"

// A Card tells a model's user where it came from and how good it is.
type Card struct {
	Name     string
	Sections []Section
}

// A Section is one titled part of a card, such as its licence or its scores.
type Section struct {
	Title string
	Lines []string
}

// String returns the card as text.
func (c Card) String() string {
	var b strings.Builder
	b.WriteString(c.Name + "\n")
	for _, s := range c.Sections {
		b.WriteString("\n" + s.Title + "\n")
		for _, line := range s.Lines {
			b.WriteString("  " + line + "\n")
		}
	}
	return b.String()
}
