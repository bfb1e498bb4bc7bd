package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/atomicfile"
	"github.com/bough/bough/internal/holdout"
	"github.com/bough/bough/internal/iob2"
)

// Sentences are held out in runs, which keep the context of their ends.
const runLength = 5

// prepared names the files that a language is trained on.
type prepared struct {
	sets, sisters, segmenter []string
	heldOut                  string
}

// partPath returns the path of a part of a treebank or of a set of entities.
func (r *recipe) partPath(folder, part string) string {
	base := filepath.Join(r.data, folder, part)
	for _, extension := range []string{".conllu", ".iob2", ".iob2.gz", ".tsv.gz"} {
		if ifPresent(base+extension) != "" {
			return base + extension
		}
	}
	return base + ".conllu.gz"
}

// entitySets names a part of each folder of entities.
func entitySets(folders []string, part string) (sets []string) {
	for _, folder := range folders {
		sets = append(sets, "entities/"+folder+"/"+part)
	}
	return sets
}

// readFile returns the content of a file, unpacked if its name ends in .gz.
func readFile(path string) ([]byte, error) {
	data, err := os.ReadFile(path)
	if err != nil || !strings.HasSuffix(path, ".gz") {
		return data, err
	}
	unpacked, err := gzip.NewReader(bytes.NewReader(data))
	if err == nil {
		data, err = io.ReadAll(unpacked)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return data, nil
}

func readTreebank(path string) ([]corpora.Sentence, error) {
	data, err := readFile(path)
	if err != nil {
		return nil, err
	}
	if strings.Contains(filepath.Base(path), ".iob2") {
		return iob2.ReadAll(bytes.NewReader(data), path)
	}
	return corpora.NewReader(bytes.NewReader(data), path).ReadAll()
}

// readSet returns the parts of a set that the data folder has, and the set's name with just those.
func (r *recipe) readSet(set string) (parts [][]corpora.Sentence, name string, err error) {
	folder, wanted := path.Dir(set), path.Base(set)
	var found []string
	for part := range strings.SplitSeq(wanted, "+") {
		sentences, err := readTreebank(r.partPath(folder, part))
		if errors.Is(err, fs.ErrNotExist) {
			continue
		} else if err != nil {
			return nil, "", err
		}
		parts, found = append(parts, sentences), append(found, part)
	}
	if len(parts) == 0 {
		return nil, "", fmt.Errorf("%s has no file of %s", r.data, set)
	}
	return parts, folder + "/" + strings.Join(found, "+"), nil
}

// prepare writes each of a language's sets, and its held-out sentences, as one file in the work folder.
func (r *recipe) prepare(l language) (p prepared, err error) {
	for _, list := range []struct {
		sets  []string
		paths *[]string
	}{{l.sets, &p.sets}, {l.sisters, &p.sisters}, {l.segmenter, &p.segmenter}} {
		for _, set := range list.sets {
			parts, name, err := r.readSet(set)
			if err != nil {
				return p, err
			}
			for _, sentences := range parts {
				markExtPos(l.code, sentences)
			}
			if l.hasModel() && p.heldOut == "" {
				var held []corpora.Sentence
				parts[len(parts)-1], held = holdout.Runs(parts[len(parts)-1], runLength, l.every)
				if p.heldOut, err = r.write(path.Dir(name)+"/held-out", held); err != nil {
					return p, err
				}
				everyday, err := readEveryday(l)
				if err != nil {
					return p, err
				}
				parts = append(parts, everyday)
			}
			written, err := r.write(name, parts...)
			if err != nil {
				return p, err
			}
			*list.paths = append(*list.paths, written)
		}
	}
	return p, nil
}

// everydayTrees returns the file of a language's model-labelled everyday sentences, if it has one.
func everydayTrees(l language) []string {
	return strings.Fields(ifPresent("models", "everyday", l.code+".conllu"))
}

// readEveryday returns those sentences, each as a paragraph. They join the first treebank, since
// a network would take commands and questions for the conventions of a treebank of their own.
func readEveryday(l language) (sentences []corpora.Sentence, err error) {
	for _, path := range everydayTrees(l) {
		if sentences, err = readTreebank(path); err != nil {
			return nil, err
		}
	}
	for i := range sentences {
		sentences[i].Comments = append([]string{"# newpar"}, sentences[i].Comments...)
	}
	return sentences, nil
}

func (r *recipe) write(name string, parts ...[]corpora.Sentence) (path string, err error) {
	var text []byte
	for _, sentences := range parts {
		for i := range sentences {
			text = sentences[i].AppendCoNLLU(text)
		}
	}
	path = filepath.Join(r.work, "treebanks", name+".conllu")
	return path, writeFile(path, text)
}

// writeFile replaces a file in one step, since another run may be reading it.
func writeFile(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	f, err := atomicfile.Create(path)
	if err != nil {
		return err
	}
	defer f.Abort()
	if _, err := f.Write(data); err != nil {
		return err
	}
	return f.Commit()
}
