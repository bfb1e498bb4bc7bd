package main

import "github.com/spf13/cobra"

func newRootCommand() *cobra.Command {
	return &cobra.Command{Use: "parse [FILE...]", Short: "Parse text into Universal Dependencies trees"}
}
