// Package tuning fits the Go runtime to a process that parses.
package tuning

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"sync/atomic"
	"time"
)

// LimitThreads holds everything, reading, writing and collecting garbage too, to
// that many cores until release is called. Zero leaves all.
func LimitThreads(threads int) (release func()) {
	before := 0
	if threads > 0 {
		before = runtime.GOMAXPROCS(min(threads, runtime.NumCPU()))
	}
	return func() { runtime.GOMAXPROCS(before) }
}

// ServiceGarbage suits the service, where each collection also scans the stack
// of every connection.
const ServiceGarbage = 16 << 20

// BulkGarbage returns the garbage that suits parsing files. A collection costs
// more with several threads, which wait for each other.
func BulkGarbage() int { return min(2+5*(runtime.GOMAXPROCS(0)-1), 16) << 20 }

var (
	garbage  atomic.Int64
	watching sync.Once
)

// LimitGarbage has the collector run after that many bytes of garbage, plus an
// eighth of the live heap. By default garbage may grow to the size of the heap,
// though that is mostly weights and scratch, which hold no pointers and cost
// nothing to mark. It does nothing if the user has set GOGC or GOMEMLIMIT.
func LimitGarbage(bytes int) {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	garbage.Store(int64(bytes))
	watching.Do(func() {
		debug.SetGCPercent(startPercent)
		time.AfterFunc(startTime, func() { adjust(0) })
	})
}

// While a model and its scratch are set up, collections find nothing and would delay
// the first tree by a quarter. So for that long the heap may grow to 20 MB.
const startTime, startPercent = 25 * time.Millisecond, 500

// adjust sets the collector's percentage, which was old, to suit the live heap.
// It runs again after the next collection.
func adjust(old int) {
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	next := percent(int64(sample[0].Value.Uint64()), garbage.Load())
	// Setting it stops the world, which a change of a twentieth is not worth.
	if 20*max(next-old, old-next) > old {
		debug.SetGCPercent(next)
	} else {
		next = old
	}
	// An object with a pointer is allocated alone, so the next collection frees it.
	runtime.AddCleanup(new(*byte), adjust, next)
}

// percent returns the GOGC that leaves the wanted room above a live heap.
func percent(live, garbage int64) int {
	// The runtime lets the heap reach at least this size times GOGC/100.
	const leastHeap = 4 << 20
	room := garbage + live/8
	return int(min(100*room/max(live, 1), 100*(live+room)/leastHeap))
}
