// Package ordered works on a stream with several goroutines and keeps its order.
//
// One goroutine draws on the source and adds each item to the newest batch,
// until that batch is full or a worker claims it. So batches are full when the
// workers are busy, and no item waits for company when the source pauses. The
// caller's goroutine receives the results. A fixed number of batches is under
// way at any time, which keeps memory flat.
package ordered

import (
	"context"
	"fmt"
	"iter"
	"runtime/debug"
	"sync"
	"time"
)

// A Stage turns items of type In into items of type Out.
type Stage[In, Out any] struct {
	Workers   int          // at least 1
	BatchSize int          // a batch is full once its items' sizes reach this
	Size      func(In) int // at least 1
	// Work is called from several goroutines. It should return soon after its
	// context is cancelled.
	Work func(context.Context, []In) ([]Out, error)
}

const (
	batchesPerWorker = 4

	// sourceGrace is how long a run that ends early waits for its source. One
	// that takes longer is blocked, in a Read that nothing here can interrupt.
	sourceGrace = 50 * time.Millisecond
)

type batch[In, Out any] struct {
	mu      sync.Mutex // guards in and claimed
	in      []In
	claimed bool

	done chan struct{} // closed once out and err are set
	out  []Out
	err  error
}

// Run yields the results for the items of source, in their order. The first
// error from the source, from Work or from the context is the last thing it
// yields. A panic in Work or in the source is raised again in the caller's
// goroutine, where it can be recovered.
//
// When the iteration ends, so have all its goroutines, except one that is
// blocked in the source; that one ends as soon as the source goes on.
func (s Stage[In, Out]) Run(ctx context.Context, source iter.Seq2[In, error]) iter.Seq2[Out, error] {
	return func(yield func(Out, error) bool) {
		ctx, cancel := context.WithCancel(ctx)
		inOrder := make(chan *batch[In, Out], batchesPerWorker*s.Workers)
		toWorkers := make(chan *batch[In, Out], cap(inOrder))

		var workers sync.WaitGroup
		for range s.Workers {
			workers.Go(func() { s.work(ctx, toWorkers) })
		}
		var sourceErr error
		sourceDone := make(chan struct{})
		go func() {
			defer close(sourceDone)
			defer close(inOrder)
			defer catch(&sourceErr)
			sourceErr = s.fill(ctx, source, inOrder, toWorkers)
		}()
		defer func() {
			cancel()
			workers.Wait()
			select {
			case <-sourceDone:
			case <-time.After(sourceGrace):
			}
		}()

		exhausted, err := deliver(ctx, inOrder, yield)
		if exhausted {
			err = sourceErr
		}
		if p, ok := err.(panicError); ok {
			panic(p)
		}
		if err != nil {
			var zero Out
			yield(zero, err)
		}
	}
}

// fill divides the source into batches.
func (s Stage[In, Out]) fill(ctx context.Context, source iter.Seq2[In, error], queues ...chan<- *batch[In, Out]) error {
	var open *batch[In, Out]
	// The first batches are small, for an early first result.
	room, nextRoom := 0, max(1, s.BatchSize/8)
	for item, err := range source {
		if err == nil {
			err = ctx.Err()
		}
		if err != nil {
			return err
		}
		if room <= 0 || !open.add(item) {
			open = &batch[In, Out]{in: []In{item}, done: make(chan struct{})}
			room, nextRoom = nextRoom, min(2*nextRoom, s.BatchSize)
			for _, queue := range queues {
				select {
				case queue <- open:
				case <-ctx.Done():
					return ctx.Err()
				}
			}
		}
		room -= s.Size(item)
	}
	return ctx.Err()
}

// add reports whether the batch still took the item.
func (b *batch[In, Out]) add(item In) bool {
	b.mu.Lock()
	defer b.mu.Unlock()
	if !b.claimed {
		b.in = append(b.in, item)
	}
	return !b.claimed
}

func (b *batch[In, Out]) claim() []In {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.claimed = true
	return b.in
}

func (s Stage[In, Out]) work(ctx context.Context, batches <-chan *batch[In, Out]) {
	for {
		select {
		case b := <-batches:
			func() {
				defer close(b.done)
				defer catch(&b.err)
				b.out, b.err = s.Work(ctx, b.claim())
			}()
		case <-ctx.Done():
			return
		}
	}
}

// deliver yields results until there are no more, there is an error, or the
// caller has had enough.
func deliver[In, Out any](ctx context.Context, batches <-chan *batch[In, Out], yield func(Out, error) bool) (exhausted bool, err error) {
	for {
		var b *batch[In, Out]
		select {
		case b = <-batches:
			if b == nil {
				return true, nil
			}
		case <-ctx.Done():
			return false, ctx.Err()
		}
		select {
		case <-b.done:
		case <-ctx.Done():
			return false, ctx.Err()
		}
		for _, out := range b.out {
			if err := ctx.Err(); err != nil || !yield(out, nil) {
				return false, err
			}
		}
		if b.err != nil {
			return false, b.err
		}
	}
}

// A panicError carries a panic, and where it happened, to another goroutine.
type panicError struct {
	value any
	stack []byte
}

func (p panicError) Error() string { return fmt.Sprintf("%v\n\n%s", p.value, p.stack) }

func catch(err *error) {
	if value := recover(); value != nil {
		*err = panicError{value, debug.Stack()}
	}
}
