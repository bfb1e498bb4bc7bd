// Package server is the HTTP service: UDPipe's REST protocol, a JSON route, a
// health check and a page for trying the parser.
//
// A request is read whole, waits for one of a few workers, and is answered from
// a buffer. So a slow client never holds a worker, and a failure is never half a
// reply. Bodies, waiting requests, buffered bytes and time all have limits.
package server

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"time"

	"github.com/bough/bough/cmd/parse/internal/jsonl"
)

// The limits that apply where a Config has zero.
const (
	DefaultMaxBody = 4 << 20
	DefaultQueue   = 128
	DefaultTimeout = time.Minute
	DefaultStall   = 5 * time.Second
	DefaultGrace   = 10 * time.Second
)

// A Config describes a service.
type Config struct {
	Models  []Model       // at least one; the first is the default
	Auto    bool          // whether a request that names no model gets [Auto] instead
	Workers int           // requests parsed at once; zero means GOMAXPROCS
	Queue   int           // requests that may wait for a worker
	MaxBody int64         // in bytes
	Timeout time.Duration // for each of sending a request, parsing it and taking the reply
	Stall   time.Duration // for which a client may send nothing, or take nothing of its reply
	Grace   time.Duration // for finishing the requests in flight when the service stops
}

// A Server is an http.Handler.
type Server struct {
	config Config
	models []*model
	gate   *gate
	mux    *http.ServeMux

	requests atomic.Int64 // from their first byte of body to the last of their reply
	dropped  atomic.Int64 // connections that were too slow
}

// New returns the service.
func New(c Config) (*Server, error) {
	c.Workers, c.Queue = cmp.Or(c.Workers, runtime.GOMAXPROCS(0)), cmp.Or(c.Queue, DefaultQueue)
	c.MaxBody, c.Timeout = cmp.Or(c.MaxBody, DefaultMaxBody), cmp.Or(c.Timeout, DefaultTimeout)
	c.Stall, c.Grace = cmp.Or(c.Stall, DefaultStall), cmp.Or(c.Grace, DefaultGrace)
	s := &Server{config: c, gate: newGate(c), mux: http.NewServeMux()}
	for _, m := range c.Models {
		if slices.ContainsFunc(s.models, func(other *model) bool { return other.Name == m.Name }) {
			return nil, fmt.Errorf("two models have the name %q", m.Name)
		}
		s.models = append(s.models, &model{Model: m, gate: s.gate})
	}
	for _, method := range [...]string{"GET ", "POST "} {
		s.mux.HandleFunc(method+"/models", anyOrigin(s.serveModels))
		s.mux.HandleFunc(method+"/process", anyOrigin(s.route(s.planProcess, writeTextError)))
	}
	s.mux.HandleFunc("OPTIONS /models", anyOrigin(servePreflight))
	s.mux.HandleFunc("OPTIONS /process", anyOrigin(servePreflight))
	s.mux.HandleFunc("POST /parse", s.route(s.planParse, writeJSONError))
	s.mux.HandleFunc("POST /draw", s.route(s.planDraw, writeJSONError))
	s.mux.HandleFunc("POST /decode", s.route(s.planDecode, writeJSONError))
	s.mux.HandleFunc("GET /options", s.serveOptions)
	s.mux.HandleFunc("GET /health", s.serveHealth)
	addPage(s.mux)
	return s, nil
}

func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("X-Content-Type-Options", "nosniff")
	if r.ContentLength == 0 {
		s.mux.ServeHTTP(w, r)
		return
	}
	body := s.newUpload(w, r)
	r = r.WithContext(r.Context()) // The original belongs to net/http, which looks at its body.
	r.Body = body
	s.mux.ServeHTTP(w, r)
	body.discardRest()
}

// anyOrigin lets pages from elsewhere call a route, as UDPipe's server does.
func anyOrigin(h http.HandlerFunc) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Access-Control-Allow-Origin", "*")
		h(w, r)
	}
}

// servePreflight answers a browser that asks whether a page from elsewhere may call.
func servePreflight(w http.ResponseWriter, r *http.Request) {
	const methods = "GET, HEAD, POST, OPTIONS"
	w.Header().Set("Allow", methods)
	w.Header().Set("Access-Control-Allow-Methods", methods)
	if headers := r.Header.Get("Access-Control-Request-Headers"); headers != "" {
		w.Header().Set("Access-Control-Allow-Headers", headers)
	}
	w.WriteHeader(http.StatusOK)
}

func (s *Server) serveHealth(w http.ResponseWriter, _ *http.Request) {
	writeBody(w, http.StatusOK, jsonType, fmt.Appendf(nil, `{"status":"ok","requests":%d,"dropped":%d}`+"\n", s.requests.Load(), s.dropped.Load()))
}

// A task writes the JSON that answers a request.
type task func(context.Context, *reply) error

// route makes a handler of plan, which checks a request and says what to do.
func (s *Server) route(plan func(*http.Request, []byte) (task, error), writeError func(http.ResponseWriter, int, error)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		s.requests.Add(1)
		defer s.requests.Add(-1)
		held := account{gate: s.gate}
		defer held.close()
		out := newReply(&held)
		defer out.release()
		err := s.answer(w, r, plan, out)
		_ = http.NewResponseController(w).SetWriteDeadline(time.Now().Add(s.config.Timeout))
		if err == nil {
			out.send(w)
			return
		}
		status := http.StatusBadRequest
		if refusal, ok := errors.AsType[*statusError](err); ok {
			status = refusal.status
		}
		switch status {
		case http.StatusServiceUnavailable:
			w.Header().Set("Retry-After", "1")
		case http.StatusRequestTimeout, http.StatusRequestEntityTooLarge:
			w.Header().Set("Connection", "close") // This tells a client that it may stop sending.
		}
		writeError(w, status, err)
	}
}

func (s *Server) answer(w http.ResponseWriter, r *http.Request, plan func(*http.Request, []byte) (task, error), out *reply) error {
	body, err := s.readBody(w, r, out.held)
	if err != nil {
		return err
	}
	do, err := plan(r, body)
	if err != nil {
		return err
	}
	// The body is read, so net/http cancels this context if the client leaves.
	ctx, cancel := context.WithTimeout(r.Context(), s.config.Timeout)
	defer cancel()
	err = s.gate.admit(func() error { return do(ctx, out) })
	if errors.Is(err, context.DeadlineExceeded) {
		err = &statusError{http.StatusServiceUnavailable, fmt.Sprintf("not done within the time limit of %v; send less text, or try later", s.config.Timeout)}
	} else if err != nil && context.Cause(ctx) == errStopping {
		err = errStopping
	}
	return err
}

func (s *Server) readBody(w http.ResponseWriter, r *http.Request, held *account) ([]byte, error) {
	tooLarge := func() error {
		return &statusError{http.StatusRequestEntityTooLarge, fmt.Sprintf("the request has more than %d bytes, the limit", s.config.MaxBody)}
	}
	if r.ContentLength > s.config.MaxBody || int64(len(r.URL.RawQuery)) > s.config.MaxBody {
		return nil, tooLarge()
	}
	if encoding := r.Header.Get("Content-Encoding"); encoding != "" && encoding != "identity" {
		return nil, &statusError{http.StatusUnsupportedMediaType, fmt.Sprintf("the content encoding %q is not supported", encoding)}
	}
	in := http.MaxBytesReader(w, r.Body, s.config.MaxBody)
	body, err := io.ReadAll(io.TeeReader(in, held))
	if _, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return nil, tooLarge()
	}
	return body, err
}

// A statusError has another status than 400.
type statusError struct {
	status  int
	message string
}

func (e *statusError) Error() string { return e.message }

const jsonType = "application/json; charset=utf-8"

func writeBody(w http.ResponseWriter, status int, contentType string, parts ...[]byte) {
	length := 0
	for _, part := range parts {
		length += len(part)
	}
	w.Header().Set("Content-Type", contentType)
	w.Header().Set("Content-Length", strconv.Itoa(length))
	w.WriteHeader(status)
	for _, part := range parts {
		_, _ = w.Write(part) // there is nobody to tell that the client has left
	}
}

func writeTextError(w http.ResponseWriter, status int, err error) {
	writeBody(w, status, "text/plain; charset=utf-8", []byte(strings.ToValidUTF8(err.Error(), "\uFFFD")+"\n"))
}

func writeJSONError(w http.ResponseWriter, status int, err error) {
	writeBody(w, status, jsonType, jsonl.AppendError(nil, nil, err))
}
