package main

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"mehet/internal/base/spelling"
	"mehet/internal/dispatch/guard"
	"mehet/internal/wording"
)

// A ruleCode is the value of --without, which is checked as it is read.
type ruleCode string

func (c *ruleCode) String() string { return string(*c) }

func (*ruleCode) Type() string { return "code" }

func (c *ruleCode) Set(text string) error {
	codes := wording.Codes()
	for _, kind := range guard.Kinds() {
		codes = append(codes, string(kind))
	}
	if !slices.Contains(codes, text) {
		return fmt.Errorf("no rule has that code; did you mean %s?", spelling.Nearest(text, codes))
	}
	*c = ruleCode(text)
	return nil
}

func withoutFlag(cmd *cobra.Command, code *string) {
	cmd.Flags().Var((*ruleCode)(code), "without",
		"switch off the rule that refuses under this `code`, such as section-held, or a kind of hazard, such as shared-section")
}
