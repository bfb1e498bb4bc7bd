package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"sync"
	"sync/atomic"
	"time"
)

// maxInFlight bounds the connections of the overload.
const maxInFlight = 768

var errShed = errors.New("503 with Retry-After")

type load struct {
	url      string
	client   *http.Client
	passages []passage
	sent     atomic.Int64
}

func (l *load) post(p *passage, reply *bytes.Buffer) error {
	response, err := l.client.Post(l.url, "application/x-www-form-urlencoded", bytes.NewReader(p.form))
	if err != nil {
		return err
	}
	defer func() { _ = response.Body.Close() }()
	reply.Reset()
	switch _, err := reply.ReadFrom(response.Body); {
	case err != nil || response.StatusCode == http.StatusOK:
		return err
	case response.StatusCode == http.StatusServiceUnavailable && response.Header.Get("Retry-After") != "":
		return errShed
	}
	return fmt.Errorf("%s: %s", response.Status, reply)
}

// learnReplies checks one reply to each passage in full. The timed requests then
// only compare bytes, since the clients share the cores with the service.
func (l *load) learnReplies() error {
	for i := range l.passages {
		p := &l.passages[i]
		var reply bytes.Buffer
		var decoded struct{ Result string }
		if err := errors.Join(l.post(p, &reply), json.Unmarshal(reply.Bytes(), &decoded)); err != nil {
			return err
		}
		if rows(decoded.Result) != p.rows {
			return fmt.Errorf("the service and the command differ on %q", p.text)
		}
		p.reply = reply.Bytes()
	}
	return nil
}

// A tally counts the outcomes of one phase.
type tally struct {
	mu                  sync.Mutex
	latencies           []time.Duration // of the requests served
	words, shed, failed int
	failure             error
	elapsed             time.Duration
}

func (t *tally) speed() float64 { return float64(t.words) / t.elapsed.Seconds() }

func (t *tally) milliseconds(quantile float64) float64 {
	if len(t.latencies) == 0 {
		return 0
	}
	slices.Sort(t.latencies)
	return 1000 * t.latencies[int(quantile*float64(len(t.latencies)))].Seconds()
}

func (l *load) request(t *tally, reply *bytes.Buffer) {
	p := &l.passages[l.sent.Add(1)%int64(len(l.passages))]
	start := time.Now()
	err := l.post(p, reply)
	latency := time.Since(start)
	if err == nil && !bytes.Equal(reply.Bytes(), p.reply) {
		err = fmt.Errorf("another reply to %q", p.text)
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	switch err {
	case nil:
		t.latencies, t.words = append(t.latencies, latency), t.words+p.words
	case errShed:
		t.shed++
	default:
		t.failed, t.failure = t.failed+1, err
	}
}

// closedLoop has each client send its next request when the last is answered.
func (l *load) closedLoop(clients int, duration time.Duration) *tally {
	return l.phase(clients, duration, func() time.Duration { return 0 })
}

// openLoop sends so many requests a second, answered or not.
func (l *load) openLoop(rate float64, duration time.Duration) *tally {
	var turns atomic.Int64
	return l.phase(maxInFlight, duration, func() time.Duration {
		return time.Duration(float64(turns.Add(1)) / max(rate, 1) * float64(time.Second))
	})
}

// phase runs clients that each ask nextTurn when to send, counted from the start.
func (l *load) phase(clients int, duration time.Duration, nextTurn func() time.Duration) *tally {
	t, start := new(tally), time.Now()
	var wg sync.WaitGroup
	for range clients {
		wg.Go(func() {
			var reply bytes.Buffer
			for turn := nextTurn(); max(turn, time.Since(start)) < duration; turn = nextTurn() {
				time.Sleep(turn - time.Since(start))
				l.request(t, &reply)
			}
		})
	}
	wg.Wait()
	t.elapsed = time.Since(start)
	return t
}
