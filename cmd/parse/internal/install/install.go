// Package install fetches the model of a language and puts it where the command
// finds it. It is the only part of the project that downloads.
//
// A model is held in memory until its SHA-256 is the one that the command
// carries, and then takes its place in one step. So no source has to be trusted,
// a failure leaves nothing behind, and any number of runs may overlap.
package install

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/bough/bough/cmd/parse/internal/catalog"
	"github.com/bough/bough/cmd/parse/internal/console"
	"github.com/bough/bough/cmd/parse/internal/files"
	"github.com/bough/bough/internal/languages"
	"github.com/bough/bough/parser"
)

// An Installer installs models.
type Installer struct {
	Console *console.Console

	// From is a checkout, a folder, a file or a URL. If it is empty, the sources
	// are the module proxies and then the project's releases.
	From string

	// Version is the command's own, and Commit the one that it was built from.
	// Either may be empty.
	Version, Commit string
}

// A download is a model whose checksum is right.
type download struct {
	model []byte
	terms map[string][]byte // Terms holds the notice and the licences by file name, if the source has them.
}

// All installs the models with these codes. It checks every code first, and
// goes on after a model that fails.
func (in *Installer) All(ctx context.Context, codes []string) error {
	for _, code := range codes {
		if _, shipped := catalog.Shipped.Find(code); !shipped && !catalog.IsEmbedded(code) {
			return catalog.Missing(code)
		}
	}
	var outcome error
	for _, code := range codes {
		release, shipped := catalog.Shipped.Find(code)
		if !shipped {
			in.Console.Log(code + " is part of the command, and needs no installing")
		} else if err := in.install(ctx, release); err != nil {
			in.Console.Report(err)
			outcome = console.ErrReported
		}
	}
	return outcome
}

func (in *Installer) install(ctx context.Context, r languages.Release) error {
	folder := os.Getenv(catalog.FolderVariable)
	isUsersChoice := folder != ""
	if isUsersChoice {
		// Elsewhere in this folder, a training run may be writing.
		removeLeftovers(folder, r.Code)
	} else {
		var err error
		if folder, err = catalog.UserFolder(); err != nil {
			return err
		}
		removeLeftovers(folder, "*")
	}

	path := catalog.Path(folder, r.Code)
	old, _ := os.ReadFile(path) // Writing will tell what is wrong with the place.
	if r.Matches(old) {
		if err := in.writeTerms(filepath.Dir(path), r, &download{model: old}); err != nil {
			in.Console.Warn(err.Error())
		}
		in.Console.Log(fmt.Sprintf("%s %s is already installed at %s", r.Code, r.Version, path))
		return nil
	}
	if _, err := parser.Load(old); err == nil && isUsersChoice {
		return fmt.Errorf("%s is another model than this release's, and may be your own; move it away first", path)
	}

	d, err := in.obtain(ctx, r)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	if err := in.writeTerms(filepath.Dir(path), r, d); err != nil {
		return err
	}
	if err := in.write(path, d.model); err != nil {
		return err
	}
	in.Console.Log(fmt.Sprintf("installed %s %s (%.1f MB) at %s, with its %s; use it with --model %[1]s", r.Code, r.Version, float64(r.Size)/1e6, path, noticeFile))
	return nil
}

// removeLeftovers removes the temporary files that killed runs left in the
// folders of the languages that a pattern matches.
func removeLeftovers(folder, pattern string) {
	names, _ := fs.Glob(os.DirFS(folder), pattern+"/.bough-*.tmp")
	for _, name := range names {
		_ = os.Remove(filepath.Join(folder, name)) // A leftover that stays only takes room.
	}
}

// write replaces a file in one step. It tries again if a run that started
// meanwhile has taken the temporary file for a leftover.
func (in *Installer) write(path string, data []byte) (err error) {
	const attempts = 20
	for range attempts {
		err = files.Write(in.Console, path, nil, func(w *bufio.Writer) error {
			_, err := w.Write(data)
			return err
		})
		if !errors.Is(err, fs.ErrNotExist) {
			break
		}
	}
	return err
}

// obtain returns the model from the first source that has it.
func (in *Installer) obtain(ctx context.Context, r languages.Release) (*download, error) {
	var failures strings.Builder
	sources := in.sources(ctx, r)
	for i, s := range sources {
		d, err := s.get(ctx, r)
		if err == nil {
			return d, nil
		}
		fmt.Fprintf(&failures, "\n  %s: %v", s.name, err)
		if !s.isOptional && !isElsewhere(err) && i < len(sources)-1 {
			failures.WriteString("\nAs with the go command, a proxy's failure is final, unless | follows that proxy in GOPROXY.")
			break
		}
	}
	if in.From == "" {
		fmt.Fprintf(&failures, "\nWithout a network, copy %s from a checkout or a release into a folder, and run: parse models get %s --from FOLDER", r.File(), r.Code)
	}
	return nil, fmt.Errorf("cannot get %s %s:%s", r.Code, r.Version, &failures)
}

var errOtherBytes = errors.New("its SHA-256 checksum is not the one that this command carries, so it is damaged or belongs to another release")

func verify(r languages.Release, data []byte) error {
	if !r.Matches(data) {
		return fmt.Errorf("%s: %w", r.File(), errOtherBytes)
	}
	return nil
}
