package files

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/bough/bough/cmd/parse/internal/console"
	"github.com/bough/bough/internal/atomicfile"
)

// IsStandardOutput reports whether the value of -o means standard output.
func IsStandardOutput(path string) bool { return path == "" || path == Standard }

// Color reports whether the output at path may hold colour codes.
func Color(c *console.Console, path string) bool { return IsStandardOutput(path) && c.Color() }

// Write calls write with standard output, or with a file that replaces path only
// if write returns nil or [console.ErrBadLines]. It refuses a path that is one
// of the inputs.
func Write(c *console.Console, path string, inputs []string, write func(*bufio.Writer) error) error {
	if err := RefuseOverwrite(c, path, inputs); err != nil {
		return err
	}
	if IsStandardOutput(path) {
		return writeBuffered(c.Out, write)
	}
	partial := path + ".partial"
	if hasContent(path) && len(inputs) > 1 && RefuseOverwrite(c, partial, inputs) != nil {
		return console.Usagef("%s is both an input and the output that a partial result would go to", partial)
	}
	file, err := atomicfile.Create(path)
	if err != nil {
		return err
	}
	defer file.Abort()
	defer onInterrupt(file.Abort)()
	err = writeBuffered(file, write)
	switch {
	case err == console.ErrSomeInputs && hasContent(path):
		// Neither the old result nor the new, partial one may be lost.
		if err := file.CommitAs(partial); err != nil {
			return err
		}
		return fmt.Errorf("%s is left as it was, since an input failed; the other inputs' result is in %s", path, partial)
	case err == nil, err == console.ErrSomeInputs, err == console.ErrBadLines:
		return cmp.Or(file.Commit(), err)
	}
	return err
}

func hasContent(path string) bool {
	info := regularFile(path, nil)
	return info != nil && info.Size() > 0
}

func writeBuffered(w io.Writer, write func(*bufio.Writer) error) error {
	buffered := bufio.NewWriterSize(w, 64<<10)
	err := write(buffered)
	if flushErr := buffered.Flush(); flushErr != nil && (err == nil || console.IsReported(err)) {
		return flushErr
	}
	return err
}

// RefuseOverwrite returns an error if the output at path is one of the inputs.
func RefuseOverwrite(c *console.Console, path string, inputs []string) error {
	out := regularFile(path, c.Out)
	if out == nil {
		return nil
	}
	for _, input := range inputs {
		if in := regularFile(input, c.In); in != nil && os.SameFile(in, out) {
			return console.Usagef("%s is both an input and the output", Name(input))
		}
	}
	return nil
}

// onInterrupt arranges for cleanUp to run before a signal ends the process,
// until stop is called.
func onInterrupt(cleanUp func()) (stop func()) {
	signals, done := make(chan os.Signal, 1), make(chan struct{})
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(hangUp) { // Under nohup the run must go on.
		signal.Notify(signals, hangUp)
	}
	go func() {
		select {
		case s := <-signals:
			cleanUp()
			number, _ := s.(syscall.Signal)
			os.Exit(128 + int(number))
		case <-done:
		}
	}()
	return func() {
		signal.Stop(signals)
		close(done)
	}
}
