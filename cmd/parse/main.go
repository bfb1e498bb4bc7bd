// Parse turns text into Universal Dependencies trees. Its subcommands score,
// draw, search and serve trees, train models, and decode weighted graphs.
//
//	echo "A hearing is scheduled on the issue today." | parse
//
// Run parse --help for the flags.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"
)

func subcommands() []*cobra.Command {
	return []*cobra.Command{
		newEvalCommand(),
		newShowCommand(),
		newMatchCommand(),
		newDecodeCommand(),
		newGraphCommand(),
		newTrainCommand(),
		newInfoCommand(),
		newServeCommand(),
	}
}

func main() {
	ignoreBrokenPipeSignal()
	os.Exit(run(context.Background(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// run is the whole command and returns its exit status: 0 for success, 1 for
// bad input or a failure, 2 for bad usage.
func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := newRootCommand()
	root.AddCommand(subcommands()...)
	root.SetArgs(append([]string{}, args...)) // nil would mean os.Args
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	root.SilenceErrors, root.SilenceUsage = true, true

	// Whatever cobra rejects before a command starts is bad usage.
	started := false
	noteStart(root, &started)

	cmd, err := root.ExecuteContextC(ctx)
	var usage usageError
	switch {
	case err == nil, isBrokenPipe(err):
		return 0
	case isReported(err):
		return 1
	case !started, errors.As(err, &usage):
		report(cmd, fmt.Errorf("%w (see %s --help)", err, cmd.CommandPath()))
		return 2
	}
	report(cmd, err)
	return 1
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
