package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"slices"
	"sync"
	"sync/atomic"
	"time"
)

// maxInFlight bounds the connections of the overload.
const maxInFlight = 768

var errShed = errors.New("503 with Retry-After")

type load struct {
	address  string
	passages []passage
	sent     atomic.Int64
}

// A client keeps one connection and writes ready-made requests to it. An
// http.Client would take more from the cores that it shares with the service.
type client struct {
	address string
	conn    net.Conn
	in      *bufio.Reader
	reply   bytes.Buffer
}

func newRequest(text string) []byte {
	form := "tokenizer=&tagger=&parser=&data=" + url.QueryEscape(text)
	return fmt.Appendf(nil, "POST /process HTTP/1.1\r\nHost: localhost\r\n"+
		"Content-Type: application/x-www-form-urlencoded\r\nContent-Length: %d\r\n\r\n%s", len(form), form)
}

// post leaves the body of the answer in c.reply.
func (c *client) post(p *passage) (err error) {
	if c.conn == nil {
		if c.conn, err = net.Dial("tcp", c.address); err != nil {
			return err
		}
		c.in = bufio.NewReaderSize(c.conn, 32<<10)
	}
	if err := c.conn.SetDeadline(time.Now().Add(2 * time.Minute)); err != nil {
		return err
	}
	if _, err := c.conn.Write(p.request); err != nil {
		return err
	}
	response, err := http.ReadResponse(c.in, nil)
	if err != nil {
		return err
	}
	defer func() { _ = response.Body.Close() }()
	c.reply.Reset()
	switch _, err := c.reply.ReadFrom(response.Body); {
	case err != nil || response.StatusCode == http.StatusOK:
		return err
	case response.StatusCode == http.StatusServiceUnavailable && response.Header.Get("Retry-After") != "":
		return errShed
	}
	return fmt.Errorf("%s: %s", response.Status, &c.reply)
}

func (c *client) close() {
	if c.conn != nil {
		_ = c.conn.Close()
		c.conn = nil
	}
}

// learnReplies checks one reply to each passage in full. The timed requests then
// only compare bytes, since the clients share the cores with the service.
func (l *load) learnReplies() error {
	c := client{address: l.address}
	defer c.close()
	for i := range l.passages {
		p := &l.passages[i]
		var decoded struct{ Result string }
		if err := errors.Join(c.post(p), json.Unmarshal(c.reply.Bytes(), &decoded)); err != nil {
			return err
		}
		if rows(decoded.Result) != p.rows {
			return fmt.Errorf("the service and the command differ on %q", p.text)
		}
		p.reply = bytes.Clone(c.reply.Bytes())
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

func (l *load) request(t *tally, c *client) {
	p := &l.passages[l.sent.Add(1)%int64(len(l.passages))]
	start := time.Now()
	err := c.post(p)
	latency := time.Since(start)
	if err == nil && !bytes.Equal(c.reply.Bytes(), p.reply) {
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
		c.close()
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
			c := client{address: l.address}
			defer c.close()
			for turn := nextTurn(); max(turn, time.Since(start)) < duration; turn = nextTurn() {
				time.Sleep(turn - time.Since(start))
				l.request(t, &c)
			}
		})
	}
	wg.Wait()
	t.elapsed = time.Since(start)
	return t
}
