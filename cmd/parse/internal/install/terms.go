package install

// This file puts a model's notice and licences beside it.

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"

	"github.com/bough/bough/internal/languages"
	"github.com/bough/bough/parser"
)

const noticeFile = "NOTICE"

// gatherTerms returns the terms among the files beside a model. No checksum
// covers them, so a notice counts only if it names the model's file.
func gatherTerms(r languages.Release, read func(name string) ([]byte, error)) map[string][]byte {
	// The files of a release share one folder, so there a notice has the language's code.
	for _, prefix := range [...]string{r.Code + ".", ""} {
		notice, err := read(prefix + noticeFile)
		if err != nil || !bytes.Contains(notice, []byte(r.File())) {
			continue
		}
		terms := map[string][]byte{noticeFile: notice}
		for _, name := range [...]string{"LICENSE", "THIRD-PARTY"} {
			if text, err := read(prefix + name); err == nil {
				terms[name] = text
			}
		}
		return terms
	}
	return nil
}

// writeTerms writes the terms that came with a model. Without any, it makes a
// notice of the model's card, unless the folder has one.
func (in *Installer) writeTerms(folder string, r languages.Release, d *download) error {
	for name, text := range d.terms {
		if err := in.write(filepath.Join(folder, name), text); err != nil {
			return err
		}
	}
	if d.terms != nil {
		return nil
	}
	p, err := parser.Load(d.model)
	if err != nil {
		return err
	}
	path := filepath.Join(folder, noticeFile)
	if old, err := os.ReadFile(path); err == nil && bytes.Contains(old, bytes.TrimSpace([]byte(p.Card()))) {
		return nil
	}
	return in.write(path, fmt.Appendf(nil, noticeFromCard, r.File(), r.Module(), r.Version, p.Card()))
}

const noticeFromCard = `The file %s is from the module %s, version %s.
That module has the full texts of the licences. The model's card follows, with its
licence and the data that it was learned from.

%s
`
