//go:build linux

package main

import (
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
)

// Each time is the least of several runs. Bough's are fresh processes of parse
// graph, taken in turns so that a slow spell of the machine hits all graphs.
const boughRuns, lemonRuns = 7, "3"

type workload struct {
	name    string
	byLemon bool

	path         string
	arcs         int
	optimum      int64
	seconds      float64
	megabytes    float64
	lemonSeconds float64
}

func (w *workload) nanosecondsAnArc() float64 { return w.seconds * 1e9 / float64(w.arcs) }

func compareGraphs(scratch, folder string) error {
	parse, lemon := filepath.Join(scratch, "parse"), filepath.Join(scratch, "lemon")
	if _, err := output("go", "build", "-o", parse, "./cmd/parse"); err != nil {
		return err
	}
	if _, err := output("g++", "-O3", "-march=native", "-DNDEBUG", "-o", lemon, "bench/mst/peers/lemon.cpp"); err != nil {
		return err
	}
	sparse := &workload{name: "sparse 200000", byLemon: true}
	small, large := &workload{name: "sparse 100000"}, &workload{name: "sparse 1000000"}
	all := []*workload{
		sparse, {name: "dense 2000", byLemon: true}, {name: "grid 250000", byLemon: true},
		{name: "nested 200000"}, {name: "hub 200000"}, small, large,
	}
	for _, w := range all {
		if err := w.prepare(folder); err != nil {
			return err
		}
	}
	for range boughRuns {
		for _, w := range all {
			if err := w.timeBough(parse, filepath.Join(scratch, "tree.txt")); err != nil {
				return err
			}
		}
	}
	fmt.Println("| graph | arcs | Bough | an arc, against `sparse 200000` | peak memory | LEMON | speed-up |")
	fmt.Println("| --- | --: | --: | --: | --: | --: | --: |")
	for _, w := range all {
		peer := "| |"
		if w.byLemon {
			if err := w.timeLemon(lemon); err != nil {
				return err
			}
			peer = fmt.Sprintf("%.0f ms | %.0fx |", w.lemonSeconds*1e3, w.lemonSeconds/w.seconds)
		}
		fmt.Printf("| `%s` | %.1fM | %.0f ms | %.2fx | %.0f MB | %s\n",
			w.name, float64(w.arcs)/1e6, w.seconds*1e3, w.nanosecondsAnArc()/sparse.nanosecondsAnArc(), w.megabytes, peer)
	}
	fmt.Printf("\nTen times the arcs take %.1f times the time and %.1f times the memory.\n\n", large.seconds/small.seconds, large.megabytes/small.megabytes)
	return nil
}

// prepare makes the graph's file in another process, because a child's peak
// memory starts from its parent's.
func (w *workload) prepare(folder string) error {
	w.path, w.seconds = filepath.Join(folder, strings.ReplaceAll(w.name, " ", "-")+".txt"), math.Inf(1)
	if _, err := os.Stat(w.path); err != nil {
		self, err := os.Executable()
		if err != nil {
			return err
		}
		file, err := os.Create(w.path + ".partial")
		if err != nil {
			return err
		}
		cmd := exec.Command(self, strings.Fields(w.name)...)
		cmd.Stdout, cmd.Stderr = file, os.Stderr
		if err := errors.Join(cmd.Run(), file.Close()); err != nil {
			return err
		}
		if err := os.Rename(file.Name(), w.path); err != nil {
			return err
		}
	}
	return scanFile(w.path, new(int), &w.arcs)
}

func scanFile(path string, values ...any) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	_, err = fmt.Fscan(file, values...)
	return errors.Join(err, file.Close())
}

func (w *workload) timeBough(parse, tree string) error {
	cmd := exec.Command(parse, "graph", "arborescence", "--stats", "-o", tree, w.path)
	cmd.Env = append(os.Environ(), "GOMAXPROCS=1")
	stats, err := cmd.CombinedOutput()
	if err != nil {
		return fmt.Errorf("%w: %s", err, stats)
	}
	var seconds float64
	if _, err := fmt.Sscanf(string(stats), `{"seconds": %f}`, &seconds); err != nil {
		return err
	}
	w.seconds = min(w.seconds, seconds)
	w.megabytes = max(w.megabytes, float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)*1024/1e6)
	return scanFile(tree, &w.optimum)
}

func (w *workload) timeLemon(lemon string) error {
	out, err := output(lemon, w.path, lemonRuns)
	if err != nil {
		return err
	}
	var optimum int64
	if _, err := fmt.Sscan(out, &optimum, &w.lemonSeconds); err != nil {
		return err
	}
	if optimum != w.optimum {
		return fmt.Errorf("%s: Bough finds %d and LEMON %d", w.name, w.optimum, optimum)
	}
	return nil
}
