package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"mehet/internal/access"
	"mehet/internal/account"
	"mehet/internal/desk"
	"mehet/internal/engine"
	"mehet/internal/journal"
	"mehet/internal/line"
	"mehet/internal/server"
)

const (
	defaultData   = "mehet-data"
	defaultListen = "127.0.0.1:8075"
	// watchEvery is how often the desks look for what is long overdue.
	watchEvery = 5 * time.Second
)

func serveCommand() *cobra.Command {
	var data, listen, lineDir string
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Serve the desks",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) (err error) {
			ctx := cmd.Context()
			lines, err := linesToServe(lineDir)
			if err != nil {
				return err
			}
			j, err := journal.Open(ctx, data)
			if err != nil {
				return err
			}
			defer func() { err = errors.Join(err, j.Close()) }()
			desks, err := openDesks(ctx, j, lines)
			if err != nil {
				return err
			}
			site := &server.Site{Desks: desks}
			site.UseAccounts(account.New(j.DB(), time.Now))
			return serve(ctx, cmd.OutOrStdout(), listen, site)
		},
	}
	dataFlag(cmd, &data)
	cmd.Flags().StringVar(&listen, "listen", defaultListen, "the loopback `address` to serve on")
	cmd.Flags().StringVar(&lineDir, "lines", "", "a `folder` of line files to serve first; one with a bundled line's id replaces it")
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

// openDesks also opens the lines that only the journal knows: trains may be out on them.
func openDesks(ctx context.Context, j *journal.Journal, lines []*line.Line) ([]*desk.Desk, error) {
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
	var desks []*desk.Desk
	for _, l := range lines {
		d, err := desk.Open(ctx, j, l, func() engine.Instant { return engine.InstantOf(time.Now()) })
		if err != nil {
			return nil, err
		}
		desks = append(desks, d)
	}
	return desks, nil
}

// serve runs until the context ends, and lets the commands in hand finish.
func serve(ctx context.Context, out io.Writer, address string, site *server.Site) error {
	if host, _, err := net.SplitHostPort(address); err != nil || !access.IsLoopback(host) {
		return fmt.Errorf("--listen %s: nobody signs in, so Mehet serves this machine only; use an address such as %s", address, defaultListen)
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", address)
	if err != nil {
		return fmt.Errorf("%w; choose another address with --listen", err)
	}
	// Requests end with the context, so that event streams do not hold up a shutdown. A write once begun is finished.
	serving := &http.Server{Handler: site.Handler(), ReadHeaderTimeout: 10 * time.Second, IdleTimeout: time.Minute, BaseContext: func(net.Listener) context.Context { return ctx }}
	fmt.Fprintf(out, "The desk is open at http://%s/\n", listener.Addr())
	if err := announce(ctx, out, site.Accounts, "http://"+listener.Addr().String()); err != nil {
		return errors.Join(err, listener.Close())
	}
	stopped := make(chan error, 1)
	go func() { stopped <- serving.Serve(listener) }()

	ticker := time.NewTicker(watchEvery)
	defer ticker.Stop()
	for {
		select {
		case err := <-stopped:
			return err
		case <-ctx.Done():
			grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), 3*time.Second)
			defer cancel()
			if serving.Shutdown(grace) != nil {
				return serving.Close() // A browser is holding a connection that it never used.
			}
			return nil
		case <-ticker.C:
			watchDeadlines(ctx, site.Desks)
		}
	}
}

func watchDeadlines(ctx context.Context, desks []*desk.Desk) {
	for _, d := range desks {
		if _, err := d.Submit(ctx, desk.Request{Text: "watch"}); err != nil {
			slog.Error("deadlines could not be checked", "line", d.ID(), "error", err)
		}
	}
}
