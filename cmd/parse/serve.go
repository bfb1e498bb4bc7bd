package main

import (
	"context"
	"net"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/bough/bough/cmd/parse/internal/catalog"
	"github.com/bough/bough/cmd/parse/internal/console"
	"github.com/bough/bough/cmd/parse/internal/files"
	"github.com/bough/bough/cmd/parse/internal/server"
	"github.com/bough/bough/cmd/parse/internal/tuning"
	"github.com/bough/bough/parser"
)

type serveFlags struct {
	addr      string
	models    []string
	threads   int
	parsing   parsingFlags
	installed bool
	config    server.Config
}

func newServeCommand(con *console.Console) *cobra.Command {
	var f serveFlags
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Serve the parser over HTTP",
		Long: `Serve the parser over HTTP, with no authentication and no TLS.

  /                   a page where one types text and sees its names, facts and trees
  /models, /process   UDPipe's REST protocol
  /parse              POST {"text": ...} for the JSON that --output jsonl gives
  /draw               the same with a picture of each sentence
  /decode             POST a file's bytes for its text in UTF-8
  /options            the models, their languages and the kinds of markup
  /health             200 while the service runs

SIGTERM or Ctrl-C finishes the requests in flight within --grace; a second one does not wait.`,
		Example: `  parse serve --addr 127.0.0.1:8001
  curl -F data=@notes.txt -F tokenizer= -F tagger= -F parser= http://127.0.0.1:8001/process
  curl -d '{"text": "Owls hunt mice."}' 'http://127.0.0.1:8001/parse?confidence'`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return f.run(cmd.Context(), con) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&f.addr, "addr", "127.0.0.1:8001", "listen on `HOST:PORT`; port 0 takes a free one")
	flags.StringArrayVar(&f.models, "model", []string{catalog.Default, catalog.Fast}, "serve `MODEL`: en, en-fast, a code, a file or auto; repeat it for several, the default first")
	register(cmd, "model", completeModels(cobra.ShellCompDirectiveDefault))
	flags.BoolVar(&f.installed, "installed", true, "also offer every installed model, loaded on first use")
	addThreadsFlag(cmd, &f.threads)
	flags.Int64Var(&f.config.MaxBody, "max-body", server.DefaultMaxBody, "answer 413 to a request of more than `BYTES`")
	flags.IntVar(&f.config.Queue, "queue", server.DefaultQueue, "answer 503 when `N` requests are waiting")
	flags.DurationVar(&f.config.Timeout, "timeout", server.DefaultTimeout, "answer 503 to a request not done in `DURATION`")
	flags.DurationVar(&f.config.Stall, "stall", server.DefaultStall, "drop a client that sends or takes nothing for `DURATION`")
	flags.DurationVar(&f.config.Grace, "grace", server.DefaultGrace, "on SIGTERM, give the requests in flight `DURATION` to finish")
	f.parsing.add(cmd)
	return cmd
}

func (f *serveFlags) run(ctx context.Context, con *console.Console) error {
	const maxMaxBody = 1 << 30
	if _, _, err := net.SplitHostPort(f.addr); err != nil {
		return console.Usagef("--addr must be HOST:PORT: %w", err)
	}
	if f.config.MaxBody <= 0 || f.config.MaxBody > maxMaxBody || f.config.Queue <= 0 || min(f.config.Timeout, f.config.Stall, f.config.Grace) <= 0 {
		return console.Usagef("--max-body, --queue, --timeout, --stall and --grace must be positive, and --max-body at most %d", maxMaxBody)
	}
	var options parser.Options
	if err := f.parsing.apply(files.Reader{Console: con}, &options); err != nil {
		return err
	}
	release, err := limitThreads(f.threads)
	if err != nil {
		return err
	}
	defer release()
	tuning.LimitGarbage(tuning.ServiceGarbage)
	f.config.Models, err = server.Models(f.models, f.installed, options)
	if err != nil {
		return err
	}
	f.config.Auto = f.models[0] == server.Auto
	service, err := server.New(f.config)
	if err != nil {
		return err
	}

	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // so that a second signal ends the process
	listener, err := net.Listen("tcp", f.addr)
	if err != nil {
		return err
	}
	con.Log("Listening on http://" + listener.Addr().String())
	return service.Serve(ctx, listener)
}
