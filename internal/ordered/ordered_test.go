package ordered

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

// These tests run in synctest bubbles, where time is simulated and a goroutine
// that outlives the test fails it.

func doubler(workers int) Stage[int, int] {
	return Stage[int, int]{
		Workers: workers, BatchSize: 16, Size: func(int) int { return 1 },
		Work: func(_ context.Context, in []int) (out []int, _ error) {
			time.Sleep(time.Duration(in[0]*7%13) * time.Millisecond)
			for _, x := range in {
				out = append(out, 2*x)
			}
			return out, nil
		},
	}
}

func count(n int, drawn *atomic.Int64, last error) iter.Seq2[int, error] {
	return func(yield func(int, error) bool) {
		for i := range n {
			drawn.Add(1)
			if !yield(i, nil) {
				return
			}
		}
		if last != nil {
			yield(0, last)
		}
	}
}

func TestOrderAndReadAhead(t *testing.T) {
	for _, workers := range []int{1, 2, 7} {
		synctest.Test(t, func(t *testing.T) {
			var drawn atomic.Int64
			broken := errors.New("broken source")
			s, got := doubler(workers), 0
			var last error
			for x, err := range s.Run(t.Context(), count(5000, &drawn, broken)) {
				if last = err; err != nil {
					continue
				}
				if x != 2*got {
					t.Fatalf("result %d is %d", got, x)
				}
				if ahead := int(drawn.Load()) - got; ahead > (batchesPerWorker*workers+2)*s.BatchSize {
					t.Fatalf("%d items ahead", ahead)
				}
				got++
			}
			if got != 5000 || last != broken {
				t.Errorf("%d results, then %v", got, last)
			}
		})
	}
}

func TestPausedSourceGetsItsAnswer(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		answered := make(chan int)
		source := func(yield func(int, error) bool) {
			for x := 1; x < 100 && yield(x, nil); {
				x = <-answered
			}
		}
		var got []int
		for x := range doubler(3).Run(t.Context(), source) {
			got = append(got, x)
			answered <- x
		}
		if want := []int{2, 4, 8, 16, 32, 64, 128}; !slices.Equal(got, want) {
			t.Errorf("got %v", got)
		}
	})
}

func TestStoppingEarly(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var drawn atomic.Int64
		for range doubler(4).Run(t.Context(), count(1e9, &drawn, nil)) {
			break
		}

		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		unblock := make(chan struct{})
		defer close(unblock)
		blocked := func(yield func(int, error) bool) {
			yield(1, nil)
			<-unblock
		}
		var errs []error
		for _, err := range doubler(4).Run(ctx, blocked) {
			cancel()
			errs = append(errs, err)
		}
		if !slices.Equal(errs, []error{nil, context.Canceled}) {
			t.Errorf("errors %v", errs)
		}
	})
}

func TestPanicReachesTheCaller(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		defer func() {
			if got := fmt.Sprint(recover()); !strings.HasPrefix(got, "in a worker") {
				t.Errorf("recovered %q", got)
			}
		}()
		s := doubler(2)
		s.Work = func(context.Context, []int) ([]int, error) { panic("in a worker") }
		for range s.Run(t.Context(), count(100, new(atomic.Int64), nil)) {
			t.Error("got a result")
		}
	})
}
