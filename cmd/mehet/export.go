package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"mehet/internal/account"
	"mehet/internal/base/atomicfile"
	"mehet/internal/books"
	"mehet/internal/books/export"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/line"
	"mehet/internal/web/crewlink"
)

func exportCommand() *cobra.Command {
	var query books.Query
	var data, date, train, formatName, out string
	cmd := &cobra.Command{
		Use:   "export BOOK --line L [--date D] [--format pdf|xlsx|csv] [--out FILE]",
		Short: "Write one day of a book as PDF, XLSX or CSV",
		Long: "Write one day of a book as PDF, XLSX or CSV. It can run while the desk is served.\n\nBooks: " +
			strings.Join(books.Names, ", "),
		Args:      oneArgument,
		ValidArgs: books.Names,
		RunE: func(cmd *cobra.Command, args []string) error {
			format, err := formatOf(formatName, out)
			if err != nil {
				return err
			}
			if out != "" && journal.IsStore(out) {
				return fmt.Errorf("--out: %s is a journal or a backup; name another file", out)
			}
			var known bool
			query.Date, known = command.ParseDate(date)
			if !known && date != "" {
				return fmt.Errorf("--date: %q is not a date; write it like 2026-03-18", date)
			}
			if l, err := line.Load(query.Line, "."); err == nil { // A file stands for its line's id.
				query.Line = l.ID
			}
			j, err := journal.OpenToRead(cmd.Context(), data)
			if err != nil {
				return err
			}
			defer j.Close()
			if err := j.CheckNothingLost(cmd.Context()); err != nil {
				return err
			}
			if date == "" {
				query.Date = today(cmd.Context(), j, query.Line)
			}
			query.Book, query.Train = args[0], state.Number(strings.ToUpper(train))
			table, err := books.Read(cmd.Context(), j, query)
			if err != nil {
				return err
			}
			if err := stampLink(cmd.Context(), j, &table); err != nil {
				fmt.Fprintln(cmd.ErrOrStderr(), "mehet: the sheet has no QR code:", err)
			}
			var file bytes.Buffer
			if err := format.Write(&file, table); err != nil {
				return err
			}
			if out != "" {
				return atomicfile.Write(out, file.Bytes())
			}
			_, err = file.WriteTo(cmd.OutOrStdout())
			return err
		},
	}
	dataFlag(cmd, &data)
	cmd.Flags().StringVar(&query.Line, "line", "", "the `line`: its id, or its file")
	cmd.Flags().StringVar(&query.Desk, "desk", "", "the `desk` whose register or fault book it is")
	cmd.Flags().StringVar(&train, "train", "", "the train sheet's `train`; in other books, only its rows")
	cmd.Flags().StringVar(&date, "date", "", "the `day` (default: today, on the line)")
	cmd.Flags().StringVar(&formatName, "format", "", "pdf, xlsx or csv (default: by the ending of --out, or csv)")
	cmd.Flags().StringVar(&out, "out", "", "the `file` to write (default: standard output)")
	return cmd
}

// stampLink adds the crew's link to a train sheet. The link uses the address at which the
// journal was last served. If it was never served, the sheet gets no link.
func stampLink(ctx context.Context, j *journal.Journal, table *books.Table) error {
	if table.Link.Day == "" {
		return nil
	}
	store := account.New(j.DB(), time.Now)
	base, err := store.Setting(ctx, account.URLSetting)
	if err != nil || base == "" {
		return err
	}
	key, err := store.Secret(ctx, crewlink.SecretName)
	if err != nil {
		return err
	}
	return crewlink.Key(key).Stamp(table, base)
}

// today is the date in the line's zone, which need not be this machine's.
// If the line cannot be found, the error comes later, when the book is read.
func today(ctx context.Context, j *journal.Journal, id string) time.Time {
	if last, _ := j.Last(ctx, id); last != nil {
		if l, err := j.LineAt(ctx, id, last.LineEntry); err == nil {
			return time.Now().In(l.Location)
		}
	}
	return time.Now()
}

func formatOf(name, out string) (export.Format, error) {
	if name == "" {
		if name = strings.TrimPrefix(filepath.Ext(out), "."); name == "" {
			name = "csv"
		}
	}
	format, known := export.Find(name)
	if !known {
		return format, fmt.Errorf("--format: %q is none of pdf, xlsx and csv", name)
	}
	if out == "" && format.Name != "csv" && stdoutIsTerminal() {
		return format, errors.New("this format is not for a terminal; name a file with --out")
	}
	return format, nil
}

func stdoutIsTerminal() bool {
	stdout, err := os.Stdout.Stat()
	return err == nil && stdout.Mode()&os.ModeCharDevice != 0 && !isNull(stdout)
}

func isNull(file os.FileInfo) bool {
	null, err := os.Stat(os.DevNull)
	return err == nil && os.SameFile(file, null)
}
