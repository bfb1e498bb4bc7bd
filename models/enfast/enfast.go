// Package enfast embeds the English model for volume and small binaries.
// Package en holds a more accurate one; a program carries only the one that it
// imports.
//
// The model is licensed CC BY-SA 4.0, as its training data asks. Its card,
// [parser.Parser.Card], names the data and gives the scores.
package enfast

import (
	_ "embed"
	"sync"

	"github.com/bough/bough/parser"
)

//go:embed enfast.model
var data []byte

var load = sync.OnceValues(func() (*parser.Parser, error) { return parser.Load(data) })

// New returns a parser for English. The model is loaded by the first call and
// shared by the later ones.
func New() (*parser.Parser, error) { return load() }
