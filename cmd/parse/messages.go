package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/spf13/cobra"
)

// A usageError ends the command with status 2.
type usageError struct{ error }

func usagef(format string, args ...any) error {
	return usageError{fmt.Errorf(format, args...)}
}

// errReported ends the command with status 1 and no further message. Commands
// that go on after a bad input return it once they have reported the causes.
var errReported = errors.New("errors were reported")

// These two are errReported for a result that is still worth keeping.
var (
	errBadLines   = fmt.Errorf("each bad line has its error in the output: %w", errReported)
	errSomeInputs = fmt.Errorf("some of the inputs failed: %w", errReported)
)

func isReported(err error) bool { return errors.Is(err, errReported) }

// report prints an error on standard error.
func report(cmd *cobra.Command, err error) {
	_, _ = fmt.Fprintln(cmd.ErrOrStderr(), "parse:", escapeControls(err.Error()))
}

// warnf prints a warning on standard error.
func warnf(cmd *cobra.Command, format string, args ...any) {
	report(cmd, fmt.Errorf("warning: "+format, args...))
}

// escapeControls keeps input that a message quotes from driving the terminal.
func escapeControls(message string) string {
	var b strings.Builder
	for _, r := range message {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			b.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}
