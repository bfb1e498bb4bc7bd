package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"runtime"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/bough/bough/models/en"
	"github.com/bough/bough/models/enfast"
	"github.com/bough/bough/parser"
)

const (
	defaultModel = "en"
	fastModel    = "en-fast"
)

func isEmbedded(model string) bool { return model == defaultModel || model == fastModel }

// modelFlags are --model and --threads.
type modelFlags struct {
	name    string
	threads int
}

func (f *modelFlags) add(cmd *cobra.Command) {
	addModelFlag(cmd, &f.name)
	addThreadsFlag(cmd, &f.threads)
}

func addModelFlag(cmd *cobra.Command, name *string) {
	cmd.Flags().StringVar(name, "model", defaultModel, "the `MODEL`: en, en-fast or a file")
	complete(cmd, "model", cobra.ShellCompDirectiveDefault, defaultModel, fastModel)
}

func addThreadsFlag(cmd *cobra.Command, threads *int) {
	cmd.Flags().IntVar(threads, "threads", 0, "use at most `N` cores (default all)")
}

// files returns the model's path, unless it is embedded.
func (f *modelFlags) files() []string {
	if isEmbedded(f.name) {
		return nil
	}
	return []string{f.name}
}

// load returns the parser that the flags name, and fits the process to it until
// release is called.
func (f *modelFlags) load(o parser.Options) (p *parser.Parser, release func(), err error) {
	if release, err = limitProcess(f.threads); err != nil {
		return nil, nil, err
	}
	// A collection costs more with several threads, which wait for each other.
	limitGarbage(min(2+5*(runtime.GOMAXPROCS(0)-1), 16) << 20)
	if p, err = openModel(f.name); err == nil {
		p, err = p.With(o)
	}
	if err != nil {
		release()
		return nil, nil, err
	}
	return p, release, nil
}

func openModel(name string) (*parser.Parser, error) {
	switch name {
	case defaultModel:
		return en.New()
	case fastModel:
		return enfast.New()
	}
	p, err := parser.Open(name)
	if errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf("%w (the embedded models are %s and %s)", err, defaultModel, fastModel)
	}
	return p, err
}

// limitProcess holds everything, reading, writing and collecting garbage too, to
// that many cores; 0 leaves all.
func limitProcess(threads int) (release func(), err error) {
	if threads < 0 {
		return nil, usagef("--threads cannot be negative")
	}
	procs := 0
	if threads > 0 {
		procs = runtime.GOMAXPROCS(min(threads, runtime.NumCPU()))
	}
	return func() { runtime.GOMAXPROCS(procs) }, nil
}

// ballast is never touched, and so takes no memory. It counts as live heap, which
// leaves room for a fixed amount of garbage however small the real heap is.
var ballast []byte

// limitGarbage has the collector run after that many bytes of garbage, plus a small
// share of the heap. By default garbage may grow to the size of the heap, though
// that is mostly weights and scratch, which hold no pointers and cost nothing to keep.
func limitGarbage(bytes int) {
	const percent = 12
	if size := bytes / percent * 100; os.Getenv("GOGC") == "" && size > len(ballast) {
		ballast = make([]byte, size)
		debug.SetGCPercent(percent)
	}
}
