//go:build unix

package main

import (
	"errors"
	"os/signal"
	"syscall"
)

// ignoreBrokenPipeSignal turns the signal into an error from Write, so that
// "parse | head" succeeds in a shell with pipefail.
func ignoreBrokenPipeSignal() { signal.Ignore(syscall.SIGPIPE) }

func isBrokenPipe(err error) bool { return errors.Is(err, syscall.EPIPE) }
