package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"mehet/internal/timetable/feed"
)

func lineCommand() *cobra.Command {
	var gtfs, from, to string
	cmd := &cobra.Command{
		Use:   "new --gtfs FILE --from STOP --to STOP",
		Short: "Print a draft line file from a GTFS feed",
		Long:  "Print a draft line file from a GTFS feed.\n\nIt passes check, and marks with TODO what a feed cannot know.",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if gtfs == "" || from == "" || to == "" {
				return fmt.Errorf("usage: %s", cmd.UseLine())
			}
			draft, err := feed.Draft(gtfs, from, to)
			if err == nil {
				_, err = fmt.Fprint(cmd.OutOrStdout(), draft)
			}
			return err
		},
	}
	cmd.Flags().StringVar(&gtfs, "gtfs", "", "the feed: a zip `file` or a folder")
	cmd.Flags().StringVar(&from, "from", "", "the `stop` at kilometre 0, by name or id")
	cmd.Flags().StringVar(&to, "to", "", "the `stop` at the other end")
	return group("line", "Make line files", cmd)
}
