package browsertest

// This file runs the command's service for the tests of its page.

import (
	"bufio"
	"bytes"
	"io"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
)

// maxBody admits the long text of the tests, and is easy to exceed.
const maxBody = 30_000

// A service is parse serve behind a proxy, which a test can make misbehave.
type service struct {
	*httptest.Server
	command string
	direct  string // Direct is the address behind the proxy.
	fault   atomic.Pointer[fault]
}

// A fault answers some paths in place of the service.
type fault struct {
	answer http.HandlerFunc
	paths  []string
}

func (s *service) interfere(answer http.HandlerFunc, paths ...string) {
	s.fault.Store(&fault{answer, paths})
}

func startService(t *testing.T) *service {
	folder := t.TempDir()
	s := &service{command: filepath.Join(folder, "parse")}
	if out, err := exec.Command("go", "build", "-C", root, "-o", s.command, "./cmd/parse").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	installed := filepath.Join(folder, "models")
	for code, model := range map[string][]byte{
		"de": must(os.ReadFile(root + "/models/de/de.model")),
		"he": must(os.ReadFile(must(filepath.Glob(root + "/models/enfast/*.model"))[0])), // The page needs only its code.
		"sv": must(os.ReadFile(root + "/train/testdata/v2-entities.model")),
		"fi": []byte("damaged"),
	} {
		must(0, os.MkdirAll(filepath.Join(installed, code), 0o755))
		must(0, os.WriteFile(filepath.Join(installed, code, code+".model"), model, 0o644))
	}

	serve := exec.CommandContext(t.Context(), s.command, "serve", "--addr", "127.0.0.1:0", "--max-body", strconv.Itoa(maxBody))
	serve.Env = append(os.Environ(), "BOUGH_MODELS="+installed, "XDG_DATA_HOME="+folder)
	messages := bufio.NewReader(must(serve.StderrPipe()))
	must(0, serve.Start())
	t.Cleanup(func() { _ = serve.Wait() }) // The end of the test has killed it.
	line, _ := messages.ReadString('\n')
	_, address, ok := strings.Cut(strings.TrimSpace(line), "Listening on ")
	if !ok {
		t.Fatalf("the service says %q", line)
	}

	s.direct = address
	proxy := httputil.NewSingleHostReverseProxy(must(url.Parse(address)))
	proxy.ErrorHandler = func(w http.ResponseWriter, _ *http.Request, _ error) { w.WriteHeader(http.StatusBadGateway) }
	s.Server = httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if fault := s.fault.Load(); fault != nil && slices.Contains(fault.paths, r.URL.Path) {
			fault.answer(w, r)
			return
		}
		// A server closes the request's body when the reply starts. If the proxy were
		// still reading it then, it would drop the connection and cut the reply short.
		if body, err := io.ReadAll(r.Body); err == nil {
			r.Body = io.NopCloser(bytes.NewReader(body))
			proxy.ServeHTTP(w, r)
		}
	}))
	t.Cleanup(s.Close)
	return s
}

func (s *service) post(target, body string) []byte {
	response, err := http.Post(s.direct+target, "application/json", strings.NewReader(body))
	must(0, err)
	defer func() { _ = response.Body.Close() }()
	return must(io.ReadAll(response.Body))
}

// run returns what the command writes for an input.
func (s *service) run(t *testing.T, input string, arguments ...string) string {
	t.Helper()
	command := exec.Command(s.command, arguments...)
	command.Stdin = strings.NewReader(input)
	out, err := command.Output()
	if err != nil {
		t.Fatalf("parse %s: %v", arguments, err)
	}
	return string(out)
}
