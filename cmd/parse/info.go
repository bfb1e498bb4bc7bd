package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/bough/bough/cmd/parse/internal/catalog"
	"github.com/bough/bough/cmd/parse/internal/console"
	"github.com/bough/bough/internal/network/kernel"
)

func newInfoCommand(con *console.Console) *cobra.Command {
	var name string
	cmd := &cobra.Command{
		Use:   "info [MODEL]",
		Short: "Print a model's card and the kernel path in use",
		Long: `Print a model's card: its data, licence, recipe and scores. The last line names
the kernels that this machine runs: avx512, avxvnni, avx2, neon or portable.`,
		Example: "  parse info\n  parse info --model en-fast\n  parse info my.model",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 1 {
				if cmd.Flags().Changed("model") {
					return console.Usagef("name the model once")
				}
				name = args[0]
			}
			p, err := catalog.Open(name)
			if err != nil {
				return err
			}
			_, err = fmt.Fprintf(con.Out, "%s\nKernel path: %s\n", console.EscapeControls(p.Card()), kernel.Path())
			return err
		},
	}
	addModelFlag(cmd, &name)
	return cmd
}
