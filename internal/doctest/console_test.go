//go:build unix

package doctest

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// goRun matches a call that would build one of the programs again.
var goRun = regexp.MustCompile(`go run \./(cmd|examples)/`)

func TestConsoleBlocks(t *testing.T) {
	bin := t.TempDir()
	build(t, bin, "./cmd/parse")
	examples, err := filepath.Abs(filepath.Join(root, "examples"))
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range readPages(t) {
		dir := t.TempDir()
		for _, target := range []string{examples, filepath.Join(filepath.Dir(examples), "models"), filepath.Join(bin, "parse")} {
			if err := os.Symlink(target, filepath.Join(dir, filepath.Base(target))); err != nil {
				t.Fatal(err)
			}
		}
		for _, b := range p.blocks {
			if b.info != "console" {
				continue
			}
			var transcript strings.Builder
			for _, line := range b.lines {
				command, ok := strings.CutPrefix(line, "$ ")
				if !ok {
					continue
				}
				shell := exec.Command("sh", "-c", goRun.ReplaceAllString(command, ""))
				shell.Dir = dir
				shell.Env = append(os.Environ(), "PATH="+bin+":"+os.Getenv("PATH"))
				output, err := shell.CombinedOutput()
				if err != nil {
					t.Fatalf("%s: %s: %v\n%s", p.place(b), command, err, output)
				}
				transcript.WriteString(line + "\n" + string(output))
			}
			p.expect(t, b, transcript.String())
		}
	}
}
