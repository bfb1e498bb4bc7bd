//go:build linux

// Mst times package mst against LEMON and ufal.chu_liu_edmonds, checks that
// they agree, and prints Markdown tables. From the repository's root:
//
//	apt-get install g++ liblemon-dev
//	pip install numpy ufal.chu_liu_edmonds
//	go run ./bench/mst
//
// With the arguments FAMILY N it prints one of its graphs instead.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"strconv"
)

func main() {
	log.SetFlags(0)
	python := flag.String("python", "python3", "a Python that has ufal.chu_liu_edmonds")
	graphs := flag.String("graphs", "", "keep the graphs as FAMILY-N.txt in this `folder`, and use those already there")
	flag.Parse()
	if err := run(*python, *graphs); err != nil {
		log.Fatal(err)
	}
}

func run(python, graphs string) error {
	if flag.NArg() > 0 {
		n, err := strconv.Atoi(flag.Arg(1))
		if err != nil || n < 4 || families[flag.Arg(0)] == nil {
			return fmt.Errorf("want sparse, nested, hub, grid or dense, and at least 4 nodes, not %q", flag.Args())
		}
		return writeGraph(os.Stdout, flag.Arg(0), int32(n))
	}
	scratch, err := os.MkdirTemp("", "mst-bench")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	if graphs == "" {
		graphs = scratch
	}
	if err := compareGraphs(scratch, graphs); err != nil {
		return err
	}
	return compareDecoders(scratch, python)
}

// output runs a command whose messages go to the terminal.
func output(name string, args ...string) (string, error) {
	cmd := exec.Command(name, args...)
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w", name, err)
	}
	return string(out), nil
}
