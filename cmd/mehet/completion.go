package main

import (
	"strings"

	"github.com/spf13/cobra"

	"mehet/internal/line"
)

// addCompletions makes the shell complete line ids, and the values of some flags.
func addCompletions(cmd *cobra.Command) {
	lines := cobra.FixedCompletions(line.BundledIDs(), cobra.ShellCompDirectiveDefault)
	if _, first, _ := strings.Cut(cmd.Use, " "); strings.HasPrefix(first, "LINE") || strings.HasPrefix(first, "[ID]") {
		cmd.ValidArgsFunction = lines
	}
	oneOf := func(words ...string) cobra.CompletionFunc {
		return cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)
	}
	for flag, offer := range map[string]cobra.CompletionFunc{
		"line":       lines,
		"format":     oneOf("pdf", "xlsx", "csv"),
		"log-format": oneOf("text", "json"),
		"log-level":  oneOf("debug", "info", "warn", "error"),
	} {
		_ = cmd.RegisterFlagCompletionFunc(flag, offer) // Most commands have no such flag.
	}
	for _, child := range cmd.Commands() {
		addCompletions(child)
	}
}
