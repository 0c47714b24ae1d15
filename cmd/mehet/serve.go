package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"mehet/internal/account"
	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/line"
	"mehet/internal/releases"
	"mehet/internal/runner"
	"mehet/internal/web/gate"
	"mehet/internal/web/monitor"
	"mehet/internal/web/server"
)

const defaultListen = "127.0.0.1:8075"

// ballast is memory that is never touched, and so takes no real room. With it a small server collects its garbage
// seldom. Without it, a long line's forecast would keep the collector busy on every processor.
const ballast = 48 << 20

// leastThreads lets a command start at once on a small machine while a forecast and a graph are being
// worked out. Go's own scheduler would keep it waiting for up to 10 ms, and the system's does not.
const leastThreads = 4

func wallClock() state.Instant { return state.InstantOf(time.Now()) }

func serveCommand() *cobra.Command {
	var data, lineDir, drillDir, logFormat, logLevel string
	var network server.Network
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Serve the desks",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) (err error) {
			ctx := cmd.Context()
			logger, err := monitor.Logger(cmd.ErrOrStderr(), logFormat, logLevel)
			if err != nil {
				return err
			}
			slog.SetDefault(logger)
			defer runtime.KeepAlive(make([]byte, ballast))
			runtime.GOMAXPROCS(max(runtime.GOMAXPROCS(0), leastThreads))
			lines, err := linesToServe(lineDir)
			if err != nil {
				return err
			}
			j, err := journal.Open(ctx, data)
			if err != nil {
				return err
			}
			defer func() { err = errors.Join(err, j.Close()) }()
			runners, err := openRunners(ctx, j, lines)
			if err != nil {
				return err
			}
			defer takeHandovers(ctx, data, runners)()
			site := &server.Site{Runners: runners, Clock: wallClock, Version: releases.Version()}
			if site.Drills, err = openDrills(runners, drillDir); err != nil {
				return err
			}
			accounts := account.New(j.DB(), time.Now)
			if j.Shared() {
				accounts.Patience = journal.Timeout
			}
			if err := site.UseAccounts(ctx, accounts); err != nil {
				return err
			}
			return site.Serve(ctx, network, func(origin string) error {
				slog.Info("serving", "version", releases.Version(), "journal", j.String(), "lines", len(runners),
					"address", origin)
				welcomeWhenWritable(ctx, cmd.OutOrStdout(), site.Accounts, origin)
				return nil
			})
		},
	}
	dataFlag(cmd, &data)
	drillsFlag(cmd, &drillDir)
	cmd.Flags().StringVar(&network.Listen, "listen", defaultListen,
		"the `address` to serve on; beyond loopback it needs TLS or a proxy, and --url")
	cmd.Flags().StringVar(&network.URL, "url", "",
		"the `address` at which people reach Mehet, such as https://mehet.example")
	cmd.Flags().StringVar(&network.CertFile, "tls-cert", "",
		"the certificate chain, as a PEM `file`; it is read again when it changes")
	cmd.Flags().StringVar(&network.KeyFile, "tls-key", "", "the certificate's key, as a PEM `file`")
	cmd.Flags().StringSliceVar(&network.Proxies, "proxy", nil, "the `addresses` or ranges of a proxy that ends TLS")
	cmd.Flags().IntVar(&network.Rate, "rate", gate.DefaultRate,
		"the `requests` a second that one person or address may make; 0 is no limit")
	cmd.Flags().StringVar(&lineDir, "lines", "",
		"a `folder` of line files to serve first; one with a bundled line's id replaces it")
	cmd.Flags().StringVar(&logFormat, "log-format", "text", "how the log is written to standard error: `text` or json")
	cmd.Flags().StringVar(&logLevel, "log-level", "info",
		"the least `level` that is logged: debug (every command), info, warn or error")
	cmd.Flags().VisitAll(allowFromEnvironment)
	return cmd
}

func linesToServe(dir string) ([]*line.Line, error) {
	var names []string
	if dir != "" {
		entries, err := os.ReadDir(dir)
		if err != nil {
			return nil, fmt.Errorf("--lines: %w", err)
		}
		for _, entry := range entries {
			if extension := strings.ToLower(filepath.Ext(entry.Name())); extension == ".yaml" || extension == ".yml" {
				names = append(names, filepath.Join(dir, entry.Name()))
			}
		}
		if len(names) == 0 {
			return nil, fmt.Errorf("--lines: there is no .yaml file in %s", dir)
		}
	}
	var lines []*line.Line
	var mistakes []error
	for i, name := range slices.Concat(names, line.BundledIDs()) {
		switch l, err := line.Load(name, "."); {
		case err != nil:
			mistakes = append(mistakes, err)
		case !slices.ContainsFunc(lines, func(other *line.Line) bool { return other.ID == l.ID }):
			lines = append(lines, l)
		case i < len(names):
			mistakes = append(mistakes, fmt.Errorf("%s: another file in %s is line %s too", name, dir, l.ID))
		}
	}
	return lines, errors.Join(mistakes...)
}

// openRunners also opens the lines that only the journal knows: trains may be out on them.
func openRunners(ctx context.Context, j *journal.Journal, lines []*line.Line) ([]*runner.Runner, error) {
	ids, err := j.Lines(ctx)
	if err != nil {
		return nil, err
	}
	for _, id := range ids {
		if slices.ContainsFunc(lines, func(l *line.Line) bool { return l.ID == id }) {
			continue
		}
		state, _, err := j.Replay(ctx, id)
		if err != nil {
			return nil, err
		}
		lines = append(lines, state.Line)
	}
	var runners []*runner.Runner
	for _, l := range lines {
		r, err := runner.Open(ctx, j, l, wallClock)
		if err != nil {
			return nil, err
		}
		runners = append(runners, r)
	}
	return runners, nil
}

func announce(out io.Writer, origin string) { fmt.Fprintf(out, "The desk is open at %s/\n", origin) }

// welcomeWhenWritable lets a server run on a journal that cannot be written, as on a full disk.
// Its locked screens still show where the trains are, and it opens by itself once there is room.
func welcomeWhenWritable(ctx context.Context, out io.Writer, store *account.Store, origin string) {
	err := welcome(ctx, out, store, origin)
	if err == nil {
		return
	}
	fmt.Fprintf(out, "The journal cannot be written: %v.\nThe desks at %s/ are locked until it can.\n", err, origin)
	go func() {
		for ; err != nil; err = welcome(ctx, out, store, origin) {
			select {
			case <-time.After(time.Second):
			case <-ctx.Done():
				return
			}
		}
	}()
}
