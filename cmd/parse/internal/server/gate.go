package server

import (
	"context"
	"net/http"
	"runtime"
	"sync"
	"sync/atomic"
)

var errBusy error = &statusError{http.StatusServiceUnavailable, "the service is busy; try again"}

// A gate admits work as long as it can be done in bounded memory.
type gate struct {
	workers     chan struct{}
	waiting     waitingList
	admitted    atomic.Int64 // requests at work or waiting
	maxAdmitted int64
	held        atomic.Int64 // bytes of bodies and replies
	bodies      atomic.Int64 // bytes of bodies alone
	maxBodies   int64
	maxHeld     int64
	maxReply    int64
}

func newGate(c Config) *gate {
	// JSON takes about 26 bytes for each byte of prose, and a body is held up to
	// three times while it is decoded.
	const replyFactor, bodyFactor, least = 32, 8, 32 << 20
	maxBodies, maxReply := max(bodyFactor*c.MaxBody, least), max(replyFactor*c.MaxBody, least)
	return &gate{
		workers:     make(chan struct{}, c.Workers),
		maxAdmitted: int64(c.Workers) + int64(c.Queue),
		maxBodies:   maxBodies,
		maxHeld:     maxBodies + maxReply,
		maxReply:    maxReply,
	}
}

// admit calls answer, unless the queue is full.
func (g *gate) admit(answer func() error) error {
	if g.admitted.Add(1) > g.maxAdmitted {
		g.admitted.Add(-1)
		return errBusy
	}
	defer g.admitted.Add(-1)
	return answer()
}

// takeTurn waits for a worker. Unless it fails, endTurn must follow.
func (g *gate) takeTurn(ctx context.Context) error {
	select {
	case g.workers <- struct{}{}:
		letArrivalsIn()
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (g *gate) endTurn() { <-g.workers }

// letArrivalsIn comes before parsing, which never blocks. Without it, requests
// would wait unseen in the scheduler's queue, which has no limit, and not in ours.
func letArrivalsIn() { runtime.Gosched() }

// An account is the memory that one request holds.
type account struct {
	gate *gate
	held int64
	body int64 // the part of held that is the request's body
}

func (a *account) add(n int) (total int64) {
	a.held += int64(n)
	return a.gate.held.Add(int64(n))
}

// Write counts a part of the request's body. A small one is always let in: the
// queue's length bounds those.
func (a *account) Write(p []byte) (int, error) {
	const small = 64 << 10
	a.body += int64(len(p))
	bodies, total := a.gate.bodies.Add(int64(len(p))), a.add(len(p))
	if (bodies > a.gate.maxBodies || total > a.gate.maxHeld) && a.body > small {
		return 0, errBusy
	}
	return len(p), nil
}

func (a *account) close() {
	a.gate.held.Add(-a.held)
	a.gate.bodies.Add(-a.body)
	a.held, a.body = 0, 0
}

// A reply gathers a response in parts, so that a long one is never copied.
type reply struct {
	held  *account
	parts [][]byte
	last  []byte // append here, then call check

	scratch []byte // Scratch holds a value before it is escaped.
}

// replies keeps the buffers of short replies for the next request.
var replies = sync.Pool{New: func() any { return new(reply) }}

func newReply(held *account) *reply {
	r := replies.Get().(*reply)
	r.held = held
	return r
}

// release ends the use of r.
func (r *reply) release() {
	const largestKept = 64 << 10 // Memory in the pool is in nobody's account.
	if cap(r.last)+cap(r.scratch) <= largestKept {
		*r = reply{last: r.last[:0], scratch: r.scratch}
		replies.Put(r)
	}
}

// check returns an error if the reply has grown too large.
func (r *reply) check() error {
	const partBytes = 256 << 10
	if len(r.last) < partBytes {
		return nil
	}
	total := r.held.add(len(r.last))
	r.parts, r.last = append(r.parts, r.last), make([]byte, 0, partBytes+partBytes/8)
	switch g := r.held.gate; {
	case r.held.held > g.maxReply:
		return &statusError{http.StatusRequestEntityTooLarge, "the reply would be too large; send less text at a time"}
	case total > g.maxHeld:
		return errBusy
	}
	return nil
}

func (r *reply) send(w http.ResponseWriter) {
	r.held.add(len(r.last))
	writeBody(w, http.StatusOK, jsonType, append(r.parts, r.last)...)
}
