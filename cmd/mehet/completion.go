package main

import (
	"strings"

	"github.com/spf13/cobra"

	"mehet/internal/line"
)

// teachCompletion has the shell offer the lines wherever a command's usage names one, and the values of some flags.
func teachCompletion(cmd *cobra.Command) {
	lines := cobra.FixedCompletions(line.BundledIDs(), cobra.ShellCompDirectiveDefault)
	if _, first, _ := strings.Cut(cmd.Use, " "); strings.HasPrefix(first, "LINE") || strings.HasPrefix(first, "[ID]") {
		cmd.ValidArgsFunction = lines
	}
	for flag, offer := range map[string]cobra.CompletionFunc{
		"line":       lines,
		"format":     cobra.FixedCompletions([]string{"pdf", "xlsx", "csv"}, cobra.ShellCompDirectiveNoFileComp),
		"log-format": cobra.FixedCompletions([]string{"text", "json"}, cobra.ShellCompDirectiveNoFileComp),
		"log-level":  cobra.FixedCompletions([]string{"debug", "info", "warn", "error"}, cobra.ShellCompDirectiveNoFileComp),
	} {
		_ = cmd.RegisterFlagCompletionFunc(flag, offer) // Most commands have no such flag.
	}
	for _, child := range cmd.Commands() {
		teachCompletion(child)
	}
}
