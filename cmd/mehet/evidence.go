package main

import (
	"cmp"
	"fmt"
	"io"
	"time"

	"github.com/spf13/cobra"

	"mehet/internal/journal"
)

func auditCommand() *cobra.Command {
	var data string
	var printed []string
	cmd := &cobra.Command{
		Use:   "audit [--head HEAD]",
		Short: "Check that no entry of the journal was changed or removed",
		Long:  "Check that no entry of the journal was changed or removed.\n\nExit 0: it is whole. 1: it names the first damaged entry. 2: it could not be read.",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			heads := make([]journal.Head, len(printed))
			for i, text := range printed {
				var err error
				if heads[i], err = journal.ParseHead(text); err != nil {
					return err
				}
			}
			j, err := journal.OpenToRead(cmd.Context(), data)
			if err != nil {
				return err
			}
			defer j.Close()
			audit, err := j.Audit(cmd.Context(), heads...)
			err = cmp.Or(err, report(cmd.OutOrStdout(), audit))
			if err == nil && len(heads) == 0 {
				fmt.Fprintln(cmd.OutOrStdout(),
					"To rule out a cut-off or rewritten journal too, add --head with the head from a printed page.")
			}
			return err
		},
	}
	dataFlag(cmd, &data)
	cmd.Flags().StringArrayVar(&printed, "head", nil,
		"a `head` from a printed page or a handover, which the chain must contain; may be repeated")
	return cmd
}

func report(out io.Writer, audit journal.Audit) (err error) {
	damaged := func(what ...any) {
		fmt.Fprintln(out, append([]any{"DAMAGED"}, what...)...)
		err = errFound
	}
	for _, damage := range audit.Damage {
		damaged(damage)
	}
	for _, table := range audit.Incomplete {
		damaged("the table", table, "has pages that cannot be read; their rows are left out")
	}
	for _, bad := range audit.Snapshots {
		if bad.Believed {
			damaged(fmt.Sprintf("line %s: entry %d has a snapshot that differs from what the entries say;", bad.Line, bad.Entry),
				"delete the rows of the table snapshots")
		} else {
			fmt.Fprintf(out, "note    line %s: the snapshot at entry %d is damaged, and is not used\n", bad.Line, bad.Entry)
		}
	}
	for _, head := range audit.Whole {
		fmt.Fprintf(out, "whole   line %s: %d entries, head %s\n", head.Line, head.Number, head)
	}
	if len(audit.Damage)+len(audit.Whole) == 0 {
		fmt.Fprintln(out, "The journal has no entries.")
	}
	return err
}

func backupCommand() *cobra.Command {
	var data, out string
	cmd := &cobra.Command{
		Use:   "backup [FILE]",
		Short: "Copy the journal to a new file and check the copy, also while serving",
		Args:  cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			j, err := journal.OpenToRead(cmd.Context(), data)
			if err != nil {
				return err
			}
			defer j.Close()
			file := cmp.Or(append(args, out, time.Now().Format("mehet-2006-01-02-150405.db"))...)
			audit, err := j.Backup(cmd.Context(), file)
			if err != nil {
				return err
			}
			fmt.Fprintln(cmd.OutOrStdout(), "Wrote", file)
			return report(cmd.OutOrStdout(), audit)
		},
	}
	dataFlag(cmd, &data)
	cmd.Flags().StringVar(&out, "out", "", "the same as FILE (default: a name with the date and time)")
	return cmd
}

func restoreCommand() *cobra.Command {
	var data string
	cmd := &cobra.Command{
		Use:   "restore FILE",
		Short: "Check a backup, and make it the journal of a new data folder or an empty database",
		Args:  oneArgument,
		RunE: func(cmd *cobra.Command, args []string) error {
			audit, err := journal.Restore(cmd.Context(), args[0], data)
			if err != nil {
				return err
			}
			if err := report(cmd.OutOrStdout(), audit); err != nil {
				fmt.Fprintln(cmd.OutOrStdout(), "Nothing was restored.")
				return err
			}
			fmt.Fprintf(cmd.OutOrStdout(),
				"Restored into %s. Before giving any permission, enter what has happened since the backup.\n",
				journal.Name(data))
			return nil
		},
	}
	dataFlag(cmd, &data)
	return cmd
}

func moveCommand() *cobra.Command {
	var data, to string
	cmd := &cobra.Command{
		Use:   "move --to URL",
		Short: "Move a data folder's journal and accounts into an empty PostgreSQL database",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			audit, err := journal.Move(cmd.Context(), data, to)
			if err != nil {
				return err
			}
			if err := report(cmd.OutOrStdout(), audit); err != nil {
				fmt.Fprintln(cmd.OutOrStdout(), "It was not moved.")
				return err
			}
			fmt.Fprintf(cmd.OutOrStdout(),
				"Moved into %s. Serve with --data set to that URL; %s is no longer written to.\n", journal.Name(to),
				data)
			return nil
		},
	}
	dataFlag(cmd, &data)
	cmd.Flags().StringVar(&to, "to", "", "the database's postgres:// `URL`")
	return cmd
}
