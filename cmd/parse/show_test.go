package main

import (
	"strings"
	"testing"
)

func TestShow(t *testing.T) {
	two := owlsGold + strings.ReplaceAll(owlsSystem, "wiki-1", "wiki-2")
	if out := expectRun(t, two, []string{"show", "--id", "wiki-2"}, 0, "[wiki-2] Owls", "╰── 4  mice   NOUN   obl    2  0.75"); strings.Contains(out, "wiki-1") || strings.Contains(out, "\x1b") {
		t.Errorf("another sentence, or colour, in %q", out)
	}
	expectRun(t, two, []string{"show", "--output", "svg"}, 0, ">obj<", ">obl<", "</svg>")
	expectRun(t, two, []string{"show", "--output", "html"}, 0, "wiki-2", "</html>")
	expectRun(t, two, []string{"show", "--id", "wiki-3"}, 1, `"wiki-3"`)
	if out := expectRun(t, "", []string{"show"}, 0); out != "" {
		t.Errorf("empty input gave %q", out)
	}
}

func TestShowGoesOnAfterFaults(t *testing.T) {
	cycle := strings.Replace(owlsGold, "2\tobj", "3\tobj", 1)
	stdout, stderr, status := runCommand(t, cycle, "show", treebankFile(t, "text.txt", "Plain text.\n"), "-")
	if status != 1 || !strings.Contains(stdout, "mice") || !strings.Contains(stderr, "text.txt:1: not CoNLL-U") || !strings.Contains(stderr, "warning: standard input:1") {
		t.Errorf("status %d, stdout %q, stderr %q", status, stdout, stderr)
	}
}
