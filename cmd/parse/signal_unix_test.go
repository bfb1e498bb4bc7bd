//go:build unix

package main

// Tests that need the command as a process of its own: this test binary again.

import (
	"bufio"
	"io"
	"net/http"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/bough/bough/cmd/parse/internal/catalog"
)

const argumentsVariable = "PARSE_TEST_ARGUMENTS"

func init() {
	if args, ok := os.LookupEnv(argumentsVariable); ok {
		os.Args = append(os.Args[:1], strings.Split(args, "\n")...)
		main()
	}
}

func startProcess(t *testing.T, stdout io.Writer, args ...string) (process *exec.Cmd, stdin io.WriteCloser, stderr *bufio.Reader) {
	t.Helper()
	process = exec.CommandContext(t.Context(), os.Args[0])
	process.Env = append(os.Environ(), argumentsVariable+"="+strings.Join(append(args, "--model", catalog.Fast), "\n"))
	process.Stdout = stdout
	stdin, err := process.StdinPipe()
	if err != nil {
		t.Fatal(err)
	}
	errs, err := process.StderrPipe()
	if err == nil {
		err = process.Start()
	}
	if err != nil {
		t.Skipf("cannot start a process: %v", err)
	}
	return process, stdin, bufio.NewReader(errs)
}

func TestInterruptKeepsTheOldFile(t *testing.T) {
	for _, s := range []syscall.Signal{syscall.SIGINT, syscall.SIGHUP} {
		if s == syscall.SIGHUP && signal.Ignored(s) {
			t.Skip("the tests run under nohup, which the command obeys")
		}
		out := saveAs(t, "out.conllu", "old")
		process, stdin, stderr := startProcess(t, nil, "-o", out)
		// The warning about this encoding shows that the run is under way.
		_, _ = io.WriteString(stdin, "A caf\xe9 opened.\n\n")
		_, _ = stderr.ReadString('\n')
		_ = process.Process.Signal(s)
		_, _ = io.Copy(io.Discard, stderr)
		_ = process.Wait()
		files, _ := os.ReadDir(filepath.Dir(out))
		if status := process.ProcessState.ExitCode(); status != 128+int(s) || contentOf(t, out) != "old" || len(files) != 1 {
			t.Errorf("%v: status %d, files %v", s, status, files)
		}
	}
}

func TestClosedPipeIsQuiet(t *testing.T) {
	r, w, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	_ = r.Close()
	defer func() { _ = w.Close() }()
	process, stdin, stderr := startProcess(t, w)
	_, _ = io.WriteString(stdin, sampleText)
	_ = stdin.Close()
	said, _ := io.ReadAll(stderr)
	if err := process.Wait(); err != nil || len(said) > 0 {
		t.Errorf("%v, stderr %q", err, said)
	}
}

func TestServeUntilTerminated(t *testing.T) {
	process, _, stderr := startProcess(t, nil, "serve", "--addr", "127.0.0.1:0")
	line, _ := stderr.ReadString('\n')
	response, err := http.Get(strings.TrimSpace(strings.TrimPrefix(line, "Listening on ")) + "/models")
	if err != nil {
		t.Fatalf("%q: %v", line, err)
	}
	body, _ := io.ReadAll(response.Body)
	_ = response.Body.Close()
	_ = process.Process.Signal(syscall.SIGTERM)
	if err := process.Wait(); err != nil || !strings.Contains(string(body), `"default_model":"en-fast"`) {
		t.Errorf("%v, body %s", err, body)
	}
}
