// Parse turns text into Universal Dependencies trees. Its subcommands score,
// draw, search and serve trees, train models, and decode weighted graphs.
//
//	echo "A hearing is scheduled on the issue today." | parse
//
// Run parse --help for the flags.
package main

import (
	"context"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/bough/bough/cmd/parse/internal/console"
)

func subcommands(con *console.Console) []*cobra.Command {
	return []*cobra.Command{
		newEvalCommand(con),
		newEnhanceCommand(con),
		newShowCommand(con),
		newMatchCommand(con),
		newFactsCommand(con),
		newDecodeCommand(con),
		newGraphCommand(con),
		newTrainCommand(con),
		newModelsCommand(con),
		newInfoCommand(con),
		newServeCommand(con),
	}
}

func main() {
	console.IgnoreBrokenPipeSignal()
	os.Exit(run(context.Background(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// run is the whole command and returns its exit status: 0 for success, 1 for
// bad input or a failure, 2 for bad usage.
func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	con := console.New(stdin, stdout, stderr)
	root := newRootCommand(con)
	root.AddCommand(subcommands(con)...)
	root.SetArgs(append([]string{}, args...)) // nil would mean os.Args
	root.SetIn(stdin)
	help := &checkedWriter{w: stdout}
	root.SetOut(help)
	root.SetErr(stderr)
	root.SilenceErrors, root.SilenceUsage = true, true

	// Whatever cobra rejects before a command starts is bad usage.
	started := false
	noteStart(root, &started)

	cmd, err := root.ExecuteContextC(ctx)
	if help.err != nil {
		err, started = help.err, true
	}
	switch {
	case err == nil, console.IsBrokenPipe(err):
		return 0
	case console.IsReported(err):
		return 1
	case !started, console.IsUsage(err):
		con.Report(fmt.Errorf("%w (see %s --help)", err, cmd.CommandPath()))
		return 2
	}
	con.Report(err)
	return 1
}

// A checkedWriter remembers the first error, which cobra drops when it prints help.
type checkedWriter struct {
	w   io.Writer
	err error
}

func (c *checkedWriter) Write(p []byte) (int, error) {
	if c.err == nil {
		_, c.err = c.w.Write(p)
	}
	return len(p), nil
}

func noteStart(cmd *cobra.Command, started *bool) {
	if body := cmd.RunE; body != nil {
		cmd.RunE = func(cmd *cobra.Command, args []string) error {
			*started = true
			return body(cmd, args)
		}
	}
	for _, sub := range cmd.Commands() {
		noteStart(sub, started)
	}
}
