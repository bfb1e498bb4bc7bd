// Package job holds what every stage of training needs beside its data: the
// threads, the seed, and the ways to report.
package job

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"sync"
	"sync/atomic"
	"time"

	"github.com/bough/bough/internal/atomicfile"
	"github.com/bough/bough/internal/encode"
	"github.com/bough/bough/internal/model"
)

// A Job stays the same throughout a run. Log and Progress may be nil.
type Job struct {
	Threads  int
	Seed     uint64
	Log      func(line string)
	Progress func(stage string, done float64, left time.Duration)
}

// Logf writes a line to the log.
func (j Job) Logf(format string, args ...any) {
	if j.Log != nil {
		j.Log(fmt.Sprintf(format, args...))
	}
}

// Meter returns a function that reports the progress of a stage that starts
// with that share done.
func (j Job) Meter(stage string, from float64) func(done float64) {
	start := time.Now()
	return func(done float64) {
		if j.Progress != nil && done > from {
			j.Progress(stage, done, time.Duration(float64(time.Since(start))*(1-done)/(done-from)))
		}
	}
}

// groupSize sentences go to a thread at a time: a few batches, so that most are full.
const groupSize = 64

// InGroups divides n items among all threads. Each thread calls newWork once, and
// its result for each range of items that it takes.
func (j Job) InGroups(ctx context.Context, n int, newWork func() func(first, end int) error) error {
	var next atomic.Int64
	var threads sync.WaitGroup
	errs := make([]error, j.Threads)
	for thread := range j.Threads {
		threads.Go(func() {
			work := newWork()
			for errs[thread] == nil && ctx.Err() == nil {
				first := int(next.Add(groupSize)) - groupSize
				if first >= n {
					return
				}
				errs[thread] = work(first, min(first+groupSize, n))
			}
		})
	}
	threads.Wait()
	return cmp.Or(ctx.Err(), errors.Join(errs...))
}

// Encode runs all of m on the sentences, by the conventions of one of its
// treebanks, and calls use with each and its index.
func (j Job) Encode(ctx context.Context, m *model.Model, treebank int, sentences [][]string, use func(encoded *encode.Sentence, i int)) error {
	return j.InGroups(ctx, len(sentences), func() func(first, end int) error {
		encoder := encode.New(m)
		encoder.Follow(treebank)
		encoder.RunOptional(true)
		return func(first, end int) error {
			for first < end && ctx.Err() == nil {
				batch := encoder.Encode(end-first, func(i int) encode.Input { return encode.Input{Forms: sentences[first+i]} })
				for i := range batch {
					use(&batch[i], first+i)
				}
				first += len(batch)
			}
			return nil
		}
	})
}

// Digest returns a short name for data, by which a cache or a checkpoint knows it again.
func Digest(parts ...[]byte) string {
	h := sha256.New()
	for _, p := range parts {
		h.Write(p)
	}
	return fmt.Sprintf("%.8x", h.Sum(nil))
}

// WriteFile replaces a file in one step, so that a killed run leaves the old one whole.
func WriteFile(path string, write func(io.Writer) error) error {
	f, err := atomicfile.Create(path)
	if err != nil {
		return err
	}
	defer f.Abort()
	if err := write(f); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return f.Commit()
}
