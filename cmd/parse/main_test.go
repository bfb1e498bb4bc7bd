package main

import (
	"strings"
	"testing"
)

// runCommand runs the command in this process.
func runCommand(t *testing.T, stdin string, args ...string) (stdout, stderr string, status int) {
	t.Helper()
	var out, errs strings.Builder
	status = run(t.Context(), args, strings.NewReader(stdin), &out, &errs)
	return out.String(), errs.String(), status
}

func TestUnknownFlagIsBadUsage(t *testing.T) {
	_, stderr, status := runCommand(t, "", "--no-such-flag")
	if status != 2 || !strings.Contains(stderr, "--no-such-flag") {
		t.Errorf("status %d, stderr %q", status, stderr)
	}
}
