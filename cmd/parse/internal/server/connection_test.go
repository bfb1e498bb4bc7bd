package server

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/bough/bough/parser"
)

// A pipeListener connects in memory, so that the clock of synctest can stand in for waiting.
type pipeListener chan net.Conn

func (l pipeListener) Accept() (net.Conn, error) {
	if c, ok := <-l; ok {
		return c, nil
	}
	return nil, net.ErrClosed
}
func (l pipeListener) Close() error   { close(l); return nil }
func (l pipeListener) Addr() net.Addr { return &net.TCPAddr{} }

// post starts a request that announces a body of size bytes.
func (l pipeListener) post(t *testing.T, target string, size int, body string) net.Conn {
	client, service := net.Pipe()
	t.Cleanup(func() { _ = client.Close() })
	l <- service
	must(fmt.Fprintf(client, "POST %s HTTP/1.1\r\nHost: test\r\nContent-Length: %d\r\n\r\n%s", target, size, body))
	return client
}

// start serves until stop is called, which returns when the service has ended.
func start(t *testing.T, s *Server, l net.Listener) (stop func()) {
	ctx, cancel := context.WithCancel(t.Context())
	done := make(chan struct{})
	go func() {
		defer close(done)
		if err := s.Serve(ctx, l); err != nil {
			t.Error(err)
		}
	}()
	stop = func() { cancel(); <-done }
	t.Cleanup(stop)
	return stop
}

func expectReply(t *testing.T, from io.Reader, status int, part string) {
	t.Helper()
	response, err := http.ReadResponse(bufio.NewReader(from), nil)
	if err != nil {
		t.Error(err)
		return
	}
	defer func() { _ = response.Body.Close() }()
	if body, err := io.ReadAll(response.Body); err != nil || response.StatusCode != status || !strings.Contains(string(body), part) {
		t.Errorf("status %d, %v: %.200s", response.StatusCode, err, body)
	}
}

func expectHealth(t *testing.T, s *Server, want string) {
	t.Helper()
	synctest.Wait()
	if got := send(s, "GET", "/health", "", "").Body.String(); !strings.Contains(got, want) {
		t.Errorf("the health is %s, want %s", got, want)
	}
}

// manyWords needs no parsing, and has a reply of many parts.
var manyWords = "input=horizontal&data=" + strings.Repeat("a+b%0A", 12_000)

func TestStalledClientsAreDroppedAndCounted(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s, l := newServer(Config{}, parser.Options{}), make(pipeListener)
		s.gate.maxBodies = 200 << 10
		start(t, s, l)
		l.post(t, "/process", len(manyWords), manyWords)
		expectHealth(t, s, `"requests":1,"dropped":0`)
		// A reply that waits takes no room from uploads.
		result(t, send(s, "POST", "/process", "", manyWords))

		uploader := l.post(t, "/process", len(manyWords)+1, manyWords)
		expectHealth(t, s, `"requests":2,"dropped":0`)
		time.Sleep(DefaultStall)
		expectReply(t, uploader, 408, "for 5s")
		expectHealth(t, s, `"requests":0,"dropped":2`)
		if held := s.gate.held.Load() + s.gate.bodies.Load(); held != 0 {
			t.Errorf("%d bytes are still held", held)
		}
	})
}

// A slowReader takes 64 bytes at a time, after a pause.
type slowReader struct {
	io.Reader
	pause time.Duration
}

func (r slowReader) Read(p []byte) (int, error) {
	time.Sleep(r.pause)
	return r.Reader.Read(p[:min(len(p), 64)])
}

func TestSlowClientsAreServedUntilTheTimeLimit(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const body, pause = "input=horizontal&data=Go", DefaultStall - time.Second
		s, l := newServer(Config{}, parser.Options{}), make(pipeListener)
		start(t, s, l)
		client := l.post(t, "/process", len(body), body[:len(body)-10])
		for _, c := range body[len(body)-10:] {
			time.Sleep(pause)
			must(io.WriteString(client, string(c)))
		}
		expectReply(t, slowReader{client, pause}, 200, "Go")
		expectHealth(t, s, `"dropped":0`)

		began := time.Now()
		must(io.Copy(io.Discard, slowReader{l.post(t, "/process", len(manyWords), manyWords), pause}))
		if took := time.Since(began); took > DefaultTimeout+DefaultStall {
			t.Errorf("an endless reply went on for %v", took)
		}
		expectHealth(t, s, `"requests":0,"dropped":1`)
	})
}

func TestShutdownIsBounded(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s, scorer := newHeldServer(Config{Workers: 2, Stall: time.Hour})
		l := make(pipeListener)
		stop := start(t, s, l)
		l.post(t, "/parse", 100, "{")
		l.post(t, "/process", len(manyWords), manyWords)
		atWork := l.post(t, goRequest, 0, "")
		<-scorer.entered
		go expectReply(t, atWork, 503, "stopping")
		began := time.Now()
		stop()
		if took := time.Since(began); took != DefaultGrace {
			t.Errorf("stopping took %v", took)
		}
	})
}

func TestRefusalReachesAClientThatSendsEverythingFirst(t *testing.T) {
	l := must(net.Listen("tcp", "127.0.0.1:0"))
	start(t, newServer(Config{MaxBody: 100, Stall: time.Minute}, parser.Options{}), l)
	large := strings.Repeat("a", 16<<20) // The system's buffers hold less.
	sized := fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(large), large)
	for _, c := range []struct {
		target, rest string
		status       int
	}{
		{"/parse", sized, 413},
		{"/process", "Connection: close\r\n" + sized, 413},
		{"/parse", fmt.Sprintf("Transfer-Encoding: chunked\r\n\r\n%x\r\n%s\r\n0\r\n\r\n", len(large), large), 413},
		{"/parse", "Expect: 100-continue\r\nContent-Length: 101\r\n\r\n", 413},
		{"/nothing", sized, 404},
		{"/process?data=" + large, "\r\n", 431},
	} {
		client := must(net.Dial("tcp", l.Addr().String()))
		if _, err := io.WriteString(client, "POST "+c.target+" HTTP/1.1\r\nHost: test\r\n"+c.rest); err != nil {
			t.Fatalf("%.20s, %.20q: %v", c.target, c.rest, err)
		}
		expectReply(t, client, c.status, "")
		must(0, client.Close())
	}
}

func TestBrokenBodyEndsTheConnection(t *testing.T) {
	l := must(net.Listen("tcp", "127.0.0.1:0"))
	start(t, newServer(Config{}, parser.Options{}), l)
	client := must(net.Dial("tcp", l.Addr().String()))
	defer func() { _ = client.Close() }()
	must(io.WriteString(client, "POST /parse HTTP/1.1\r\nHost: test\r\nTransfer-Encoding: chunked\r\n\r\nxyz\r\n"+
		"GET /health HTTP/1.1\r\nHost: test\r\nConnection: close\r\n\r\n"))
	if got, _ := io.ReadAll(client); !strings.HasPrefix(string(got), "HTTP/1.1 400") || strings.Count(string(got), "HTTP/1.1") != 1 {
		t.Errorf("got %s", got)
	}
}
