package server

// This file keeps a client that makes no progress from holding memory, or from
// delaying the end of the service.

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"time"
)

const (
	maxHeaderBytes = 256 << 10 // a GET carries its text here
	headerTimeout  = 10 * time.Second
)

var errStopping error = &statusError{http.StatusServiceUnavailable, "the service is stopping; try again"}

// Serve answers on l until ctx ends. It then gives the requests in flight the
// time that Config.Grace allows.
func (s *Server) Serve(ctx context.Context, l net.Listener) error {
	work, stopWork := context.WithCancelCause(context.WithoutCancel(ctx))
	defer stopWork(nil)
	server := &http.Server{
		Handler:           s,
		BaseContext:       func(net.Listener) context.Context { return work },
		MaxHeaderBytes:    maxHeaderBytes,
		ReadHeaderTimeout: min(headerTimeout, s.config.Timeout),
		WriteTimeout:      s.config.Timeout, // A route starts this anew when its reply is ready.
		IdleTimeout:       2 * time.Minute,
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener{l, s}) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}

	// The last tenth of the time is for telling the clients whose work is given up.
	defer time.AfterFunc(s.config.Grace-s.config.Grace/10, func() { stopWork(errStopping) }).Stop()
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), s.config.Grace)
	defer cancel()
	if err := server.Shutdown(grace); !errors.Is(err, context.DeadlineExceeded) {
		return err
	}
	return server.Close()
}

// An upload is the body of a request, which must keep coming.
type upload struct {
	io.ReadCloser
	server  *Server
	control *http.ResponseController
	end     time.Time
	err     error
}

func (s *Server) newUpload(w http.ResponseWriter, r *http.Request) *upload {
	u := &upload{ReadCloser: r.Body, server: s, control: http.NewResponseController(w), end: time.Now().Add(s.config.Timeout)}
	_ = u.control.EnableFullDuplex() // Otherwise net/http itself would wait for a refused body.
	return u
}

func (u *upload) Read(p []byte) (n int, err error) {
	// Once the body has ended, a deadline would cancel the request's work.
	if u.err != nil {
		return 0, u.err
	}
	c := &u.server.config
	_ = u.control.SetReadDeadline(earlier(time.Now().Add(c.Stall), u.end))
	n, u.err = u.ReadCloser.Read(p)
	if errors.Is(u.err, os.ErrDeadlineExceeded) {
		u.server.dropped.Add(1)
		message := fmt.Sprintf("the request did not arrive within the time limit of %v", c.Timeout)
		if time.Now().Before(u.end) {
			message = fmt.Sprintf("nothing more of the request arrived for %v, the time limit", c.Stall)
		}
		u.err = &statusError{http.StatusRequestTimeout, message}
	}
	return n, u.err
}

// discardRest follows the reply. Many clients read nothing until they have sent
// everything, and would see a broken pipe in place of a refusal.
func (u *upload) discardRest() {
	if u.err == io.EOF {
		return
	}
	_ = u.control.Flush()
	if _, err := io.Copy(io.Discard, u); err != nil {
		panic(http.ErrAbortHandler) // This closes the connection, on which the rest could pass for a request.
	}
}

type listener struct {
	net.Listener
	server *Server
}

func (l listener) Accept() (net.Conn, error) {
	c, err := l.Listener.Accept()
	if err != nil {
		return nil, err
	}
	return &connection{Conn: c, server: l.server}, nil
}

// A connection fails if its client stops taking what is written.
type connection struct {
	net.Conn
	server   *Server
	writeEnd time.Time
}

func (c *connection) SetWriteDeadline(t time.Time) error {
	c.writeEnd = t
	return nil
}

// Write tries in short steps. The system wakes a writer only once megabytes are
// free, so in one long wait a slow client would look like a stalled one.
func (c *connection) Write(p []byte) (written int, err error) {
	const steps = 10
	for idle := 0; idle < steps && (c.writeEnd.IsZero() || time.Now().Before(c.writeEnd)); idle++ {
		_ = c.Conn.SetWriteDeadline(time.Now().Add(c.server.config.Stall / steps))
		n, err := c.Conn.Write(p[written:])
		written += n
		if !errors.Is(err, os.ErrDeadlineExceeded) {
			return written, err
		}
		if n > 0 {
			idle = -1
		}
	}
	c.server.dropped.Add(1)
	return written, os.ErrDeadlineExceeded
}

// CloseWrite is called by net/http when it refuses headers that are too long.
// It does for them what discardRest does for a body.
func (c *connection) CloseWrite() error {
	half, ok := c.Conn.(interface{ CloseWrite() error })
	if !ok {
		return nil
	}
	err := half.CloseWrite()
	_ = c.SetReadDeadline(time.Now().Add(c.server.config.Stall))
	_, _ = io.Copy(io.Discard, c.Conn)
	return err
}

func earlier(a, b time.Time) time.Time {
	if a.Before(b) {
		return a
	}
	return b
}
