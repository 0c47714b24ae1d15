package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"mehet/internal/account"
	"mehet/internal/journal"
	"mehet/internal/line"
	"mehet/internal/web/people"
	"mehet/internal/wording"
)

// welcome stores the server's address for the commands that print links, and says that the desk is open.
// While there is no administrator, it prints the link that makes the first one.
func welcome(ctx context.Context, out io.Writer, store *account.Store, origin string) error {
	ctx, cancel := context.WithTimeout(ctx, journal.Timeout)
	defer cancel()
	if err := store.SetSetting(ctx, account.URLSetting, origin); err != nil {
		return err
	}
	secret, err := store.NewSetupLink(ctx)
	if err != nil {
		return err
	}
	announce(out, origin)
	if secret != "" {
		fmt.Fprintln(out,
			"There is no administrator yet. Open this one-time link to make your account and take a desk:")
		fmt.Fprintf(out, "\n    %s\n\n", origin+people.SetupPath+secret)
	}
	return nil
}

// An accountTool holds what a command needs to read or change the accounts.
type accountTool struct {
	*account.Store
	lines account.Lines
	out   io.Writer
}

// withAccounts makes a command work on the accounts of --data, even while a server is using them.
func withAccounts(
	cmd *cobra.Command, work func(ctx context.Context, o accountTool, args []string) error,
) *cobra.Command {
	var data string
	dataFlag(cmd, &data)
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		// People may be added before the first start. For any other command, a missing journal means a mistyped folder.
		needsFile := cmd.Name() != "add" && !journal.IsPostgres(data)
		if _, err := os.Stat(filepath.Join(data, journal.FileName)); err != nil && needsFile {
			return fmt.Errorf("there is no journal in %s; name the data folder with --data", data)
		}
		j, err := journal.OpenForAccounts(cmd.Context(), data)
		if err != nil {
			return err
		}
		defer func() { err = errors.Join(err, j.Close()) }()
		lines, err := knownLines(cmd.Context(), j)
		if err != nil {
			return err
		}
		o := accountTool{Store: account.New(j.DB(), time.Now), lines: lines, out: cmd.OutOrStdout()}
		err = work(cmd.Context(), o, args)
		if why, refused := people.Explain(wording.English, err); refused {
			return errors.New(why)
		}
		return err
	}
	return cmd
}

// knownLines returns the lines in the journal, and then the bundled lines that are not in it.
func knownLines(ctx context.Context, j *journal.Journal) (account.Lines, error) {
	ids, err := j.Lines(ctx)
	if err != nil {
		return nil, err
	}
	var lines account.Lines
	for _, id := range ids {
		state, _, err := j.Replay(ctx, id)
		if err != nil {
			return nil, err
		}
		lines = append(lines, state.Line)
	}
	for _, id := range line.BundledIDs() {
		if lines.Find(id) == nil {
			l, err := line.Load(id, ".")
			if err != nil {
				return nil, err
			}
			lines = append(lines, l)
		}
	}
	return lines, nil
}

// posts reads the values of --desk.
func (o accountTool) posts(texts []string) ([]account.Post, error) {
	var posts []account.Post
	for _, text := range texts {
		post, err := o.lines.Post(text)
		if err != nil {
			var known []string
			for _, l := range o.lines {
				for _, d := range l.Desks {
					known = append(known, account.Post{Line: l.ID, Desk: d.ID}.String())
				}
			}
			return nil, fmt.Errorf("--desk %s: there is no such desk; there are %s", text, strings.Join(known, ", "))
		}
		posts = append(posts, post)
	}
	return posts, nil
}

// printLink takes away a person's password, and prints the link with which they choose another.
func (o accountTool) printLink(ctx context.Context, login string) error {
	origin, err := o.Setting(ctx, account.URLSetting)
	if err != nil {
		return err
	}
	secret, err := o.ResetPassword(ctx, account.CommandLine, login)
	if err == nil {
		fmt.Fprintf(o.out, "With this link %s chooses a password. It works once, for %d days:\n%s\n",
			login, account.LinkDays, cmp.Or(origin, "http://"+defaultListen)+people.PasswordPath+secret)
	}
	return err
}
