package releasetest

import (
	"bytes"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

var releases = flag.String("releases", "", "the git revisions to compare with, with spaces between them")

const checkout = "../.."

// A command is the path of a built parse.
type command string

// with returns a call of c that sees none of the user's models.
func (c command) with(t *testing.T, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(t.Context(), string(c), args...)
	home := t.TempDir()
	cmd.Env = append(os.Environ(), "BOUGH_MODELS="+home, "HOME="+home, "XDG_DATA_HOME="+home, "XDG_CACHE_HOME="+home)
	return cmd
}

func (c command) run(t *testing.T, input string, args ...string) string {
	t.Helper()
	cmd := c.with(t, args...)
	cmd.Stdin = strings.NewReader(input)
	return output(t, cmd)
}

func output(t *testing.T, cmd *exec.Cmd) string {
	t.Helper()
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%v: %v\n%s", cmd, err, &stderr)
	}
	return string(out)
}

func build(t *testing.T, source string) command {
	t.Helper()
	path := filepath.Join(t.TempDir(), "parse")
	// Without its folder's name in it, a release's build is found in the cache next time.
	output(t, exec.CommandContext(t.Context(), "go", "build", "-C", source, "-trimpath", "-o", path, "./cmd/parse"))
	return command(path)
}

func TestReleases(t *testing.T) {
	if *releases == "" {
		t.Skip("skipped: no -releases; .ci/run releases names them")
	}
	present := build(t, checkout)
	for revision := range strings.FieldsSeq(*releases) {
		t.Run(revision, func(t *testing.T) {
			source, archive := t.TempDir(), filepath.Join(t.TempDir(), "source.tar")
			output(t, exec.CommandContext(t.Context(), "git", "-C", checkout, "archive", "-o", archive, revision))
			output(t, exec.CommandContext(t.Context(), "tar", "-xf", archive, "-C", source))
			old := build(t, source)
			t.Run("flags", func(t *testing.T) { checkFlags(t, old, present) })
			t.Run("output", func(t *testing.T) { checkOutput(t, old, present, source) })
			t.Run("routes", func(t *testing.T) { checkRoutes(t, old, present, source) })
			t.Run("models", func(t *testing.T) { checkModels(t, old, present, source) })
		})
	}
}
