package main

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"mehet/internal/line"
)

func linesCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "lines [ID]",
		Short: "List the bundled lines, or print one's file",
		Args:  cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 1 {
				l, err := line.Load(args[0], ".")
				if err == nil {
					fmt.Fprint(cmd.OutOrStdout(), l.Source)
				}
				return err
			}
			table := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
			fmt.Fprintln(table, "ID\tNAME\tINSTRUCTION")
			for _, id := range line.BundledIDs() {
				l, err := line.Load(id, ".")
				if err != nil {
					return err
				}
				fmt.Fprintf(table, "%s\t%s\t%s\n", l.ID, l.Name, l.Instruction)
			}
			return table.Flush()
		},
	}
}

func checkCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "check FILE",
		Short: "Check a line file, and list every mistake",
		Long:  "Check a line file, and list every mistake.\n\nExit 0: it is sound. 1: it has mistakes. 2: it could not be read.",
		Args:  oneArgument,
		RunE: func(cmd *cobra.Command, args []string) error {
			l, err := line.Load(args[0], ".")
			if mistakes, wrong := errors.AsType[*line.Mistakes](err); wrong {
				fmt.Fprintln(cmd.OutOrStdout(), mistakes)
				return errFound
			}
			if err == nil {
				fmt.Fprintf(cmd.OutOrStdout(), "ok: line %s, %s: %d places, %d sections, %d rules, %d clauses\n",
					l.ID, l.Name, len(l.Places), len(l.Sections), len(l.Rules), len(l.Clauses))
			}
			return err
		},
	}
}

func rulesCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "rules LINE",
		Short: "Print each clause of a line's instruction, and how it is served",
		Args:  oneArgument,
		RunE: func(cmd *cobra.Command, args []string) error {
			l, err := line.Load(args[0], ".")
			if err == nil {
				printRules(cmd.OutOrStdout(), l)
			}
			return err
		},
	}
}

func printRules(out io.Writer, l *line.Line) {
	fmt.Fprintf(out, "Line %s, %s\n%s\n", l.ID, l.Name, l.Instruction)
	if l.Note != "" {
		fmt.Fprintf(out, "\n%s\n", wrapped(l.Note, ""))
	}
	const indent = "            "
	for _, clause := range l.Clauses {
		served := []string{"outside the desk"}
		if servings := l.Servings(clause); len(servings) > 0 {
			served = nil
			for i, serving := range servings {
				if i > 0 && serving.Way == servings[i-1].Way {
					served[len(served)-1] += ", " + serving.Name
				} else {
					served = append(served, string(serving.Way)+" "+serving.Name)
				}
			}
		}
		fmt.Fprintf(out, "\n%-11s %s\n", clause.ID, wrapped(clause.About, indent))
		fmt.Fprintf(out, "%s%s\n", indent, wrapped("served: "+strings.Join(served, "; "), indent))
		if clause.Reading != "" {
			fmt.Fprintf(out, "%s%s\n", indent, wrapped("our reading: "+clause.Reading, indent))
		}
	}
}

// wrapped breaks text into rows of 100 columns, including the indent.
func wrapped(text, indent string) string {
	var rows []string
	for word := range strings.FieldsSeq(text) {
		if last := len(rows) - 1; last >= 0 && len(indent)+len([]rune(rows[last]+word)) < 100 {
			rows[last] += " " + word
		} else {
			rows = append(rows, word)
		}
	}
	return strings.Join(rows, "\n"+indent)
}
