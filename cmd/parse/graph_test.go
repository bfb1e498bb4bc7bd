package main

import (
	"encoding/json"
	"strings"
	"testing"
)

const roadsAfterHeader = "\n0 1 7\n0 2 8\n1 2 4\n2 1 1\n2 3 2\n3 0 3\n"

func TestGraph(t *testing.T) {
	for _, c := range [][3]string{
		{"arborescence", "4 6 0", "11|2 1 1|0 2 8|2 3 2|"},
		{"arborescence --max", "4 6 0", "17|0 1 7|0 2 8|2 3 2|"},
		{"arborescence --best-root", "4 6 0", "6|3 0 3|2 1 1|2 3 2|"},
		{"arborescence --root 1,3", "4 6 0", "9|3 0 3|1 2 4|2 3 2|12|3 0 3|2 1 1|0 2 8|"},
		{"arborescence --certificate", "4 6 0", "11|2 1 1|0 2 8|2 3 2|set 0 5 0|set 1 4 1|set 2 4 4|set 3 5 2|set 4 5 4|set 5 -1 0|"},
		{"branching", "4 6 0", "0|"},
		{"branching --max", "4 6 0", "18|3 0 3|0 1 7|0 2 8|"},
		{"bibranching", "4 6 2", "13|0 1 7|1 2 4|2 3 2|"},
		{"dijkstra", "4 6 0", "17|0 1 7|0 2 8|2 3 2|"},
		{"prim", "4 6 0", "6|3 0 3|2 3 2|2 1 1|"},
		{"kruskal", "4 6 0", "6|2 1 1|2 3 2|3 0 3|"},
		{"boruvka", "4 6 0", "6|3 0 3|2 1 1|2 3 2|"},
		{"bottleneck", "4 6 0", "3|2 1 1|2 3 2|3 0 3|"},
		{"clustering --clusters 3", "4 6 0", "2|0 0|1 1|2 1|3 2|"},
	} {
		stdout, stderr, status := runCommand(t, c[1]+roadsAfterHeader, strings.Fields("graph "+c[0])...)
		if got := strings.ReplaceAll(stdout, "\n", "|"); status != 0 || got != c[2] {
			t.Errorf("%s: status %d, stdout %q, stderr %q", c[0], status, got, stderr)
		}
	}
}

func TestGraphStats(t *testing.T) {
	_, stderr, _ := runCommand(t, "4 6 0"+roadsAfterHeader, "graph", "arborescence", "--stats")
	var stats struct{ Seconds *float64 }
	if err := json.Unmarshal([]byte(stderr), &stats); err != nil || stats.Seconds == nil {
		t.Errorf("stderr %q: %v", stderr, err)
	}
}

func TestGraphExitStatus(t *testing.T) {
	for args, want := range map[string]int{"": 2, "steiner": 2, "prim --best-root": 2, "arborescence no-such-file": 1, "arborescence --root 9": 1} {
		if stdout, stderr, status := runCommand(t, "4 6 0"+roadsAfterHeader, strings.Fields("graph "+args)...); status != want || stdout != "" {
			t.Errorf("%s: status %d, stdout %q, stderr %q", args, status, stdout, stderr)
		}
	}
}
