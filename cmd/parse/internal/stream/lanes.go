package stream

// A parser is fastest on one long stream, in which short items share calls of
// the network. So a stream whose items need several parsers is dealt out to a
// lane for each, and a queue of all items brings the results back in order.

import (
	"context"
	"iter"
	"runtime"
	"sync/atomic"

	"github.com/bough/bough/parser"
)

// An item is the input for one parser, and what its owner wants back with the result.
type item[Tag, In any] struct {
	tag    Tag
	parser *parser.Parser // Parser is nil if the item only keeps its place in the order.
	in     In
	size   int // Size is about the bytes that the item and its result hold.
}

// A result is what became of an item.
type result[Tag, Out any] struct {
	tag    Tag
	out    Out
	err    error // Err concerns this item alone.
	isLast bool  // IsLast is set if no later item has arrived yet.
}

// A parseFunc gives one result for each input, and stops at the first error.
type parseFunc[In, Out any] func(*parser.Parser, context.Context, iter.Seq2[In, error]) iter.Seq2[Out, error]

// These bound the items under way. A parser bounds its text, but knows nothing
// of the tags, or of the items that go to other parsers.
const (
	queuedBytesPerCore = 2 << 20
	queuedItemsPerCore = 1024
)

// A parsed word takes about wordBytes, and the result of a text textGrowth times its size.
const (
	wordBytes  = 200
	textGrowth = 40
)

// inOrder yields the result of each item. An error, from items or the context,
// is the last thing yielded. Another goroutine draws on items, and no result
// waits for a later item.
func inOrder[Tag, In, Out any](ctx context.Context, items iter.Seq2[item[Tag, In], error], parse parseFunc[In, Out]) iter.Seq2[result[Tag, Out], error] {
	return func(yield func(result[Tag, Out], error) bool) {
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()
		q := newQueue[Tag, In](runtime.GOMAXPROCS(0))
		go q.fill(ctx, items)
		lanes := laneResults[In, Out]{parse: parse, open: make(map[*lane[In]]puller[Out])}
		defer lanes.stop()
		for {
			e, ok := q.pop(ctx)
			r := result[Tag, Out]{tag: e.tag}
			if e.lane != nil {
				r.out, r.err = lanes.next(ctx, e.lane, e.in)
			}
			if ctx.Err() != nil {
				e.err = ctx.Err()
			}
			q.release(e.size)
			r.isLast = len(q.entries) == 0
			if !ok && e.err == nil || !yield(r, e.err) || e.err != nil {
				return
			}
		}
	}
}

// A lane carries inputs to one parser, until one of them fails.
type lane[In any] struct {
	parser *parser.Parser
	inputs chan In
	failed chan struct{}
}

func (l *lane[In]) hasFailed() bool {
	select {
	case <-l.failed:
		return true
	default:
		return false
	}
}

type entry[Tag, In any] struct {
	item[Tag, In]
	lane *lane[In]
	err  error
}

type queue[Tag, In any] struct {
	entries chan entry[Tag, In]
	bytes   atomic.Int64
	limit   int64         // of bytes
	room    chan struct{} // signalled by release
}

func newQueue[Tag, In any](cores int) *queue[Tag, In] {
	return &queue[Tag, In]{
		entries: make(chan entry[Tag, In], queuedItemsPerCore*cores),
		limit:   queuedBytesPerCore * int64(cores),
		room:    make(chan struct{}, 1),
	}
}

// fill puts each item into the queue, and then into its lane.
func (q *queue[Tag, In]) fill(ctx context.Context, items iter.Seq2[item[Tag, In], error]) {
	defer close(q.entries)
	lanes := make(map[*parser.Parser]*lane[In])
	for next, err := range items {
		e := entry[Tag, In]{item: next, err: err}
		if p := next.parser; p != nil && err == nil {
			if lanes[p] == nil || lanes[p].hasFailed() {
				lanes[p] = &lane[In]{p, make(chan In), make(chan struct{})}
			}
			e.lane = lanes[p]
		}
		if !q.push(ctx, e) || err != nil {
			return
		}
	}
}

// push reports whether the run goes on. It waits until there is room for more.
func (q *queue[Tag, In]) push(ctx context.Context, e entry[Tag, In]) bool {
	q.bytes.Add(int64(e.size))
	select {
	case q.entries <- e:
	case <-ctx.Done():
	}
	if e.lane != nil {
		select {
		case e.lane.inputs <- e.in:
		case <-e.lane.failed:
		case <-ctx.Done():
		}
	}
	for q.bytes.Load() > q.limit && ctx.Err() == nil {
		select {
		case <-q.room:
		case <-ctx.Done():
		}
	}
	return ctx.Err() == nil
}

func (q *queue[Tag, In]) pop(ctx context.Context) (e entry[Tag, In], ok bool) {
	select {
	case e, ok = <-q.entries:
	case <-ctx.Done():
	}
	return e, ok
}

func (q *queue[Tag, In]) release(size int) {
	q.bytes.Add(-int64(size))
	select {
	case q.room <- struct{}{}:
	default:
	}
}

// laneResults runs the parser of each lane, from its first item on.
type laneResults[In, Out any] struct {
	parse parseFunc[In, Out]
	open  map[*lane[In]]puller[Out]
}

type puller[Out any] struct {
	next func() (Out, error, bool)
	stop func()
}

// next returns the result for in, which is the oldest input of its lane.
func (r laneResults[In, Out]) next(ctx context.Context, l *lane[In], in In) (out Out, err error) {
	if l.hasFailed() {
		// What was under way behind the failure is parsed again, one at a time.
		for out, err = range r.parse(l.parser, ctx, func(yield func(In, error) bool) { yield(in, nil) }) {
			break
		}
		return out, err
	}
	p, ok := r.open[l]
	if !ok {
		p = r.start(ctx, l)
		r.open[l] = p
	}
	if out, err, _ = p.next(); err != nil {
		close(l.failed)
		p.stop()
		delete(r.open, l)
	}
	return out, err
}

func (r laneResults[In, Out]) start(ctx context.Context, l *lane[In]) puller[Out] {
	ctx, cancel := context.WithCancel(ctx)
	next, stop := iter.Pull2(r.parse(l.parser, ctx, func(yield func(In, error) bool) {
		for {
			select {
			case in := <-l.inputs:
				if !yield(in, nil) {
					return
				}
			case <-ctx.Done():
				return
			}
		}
	}))
	return puller[Out]{next, func() { cancel(); stop() }}
}

func (r laneResults[In, Out]) stop() {
	for _, p := range r.open {
		p.stop()
	}
}
