package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/runner"
	"mehet/internal/sim/scenario"
	"mehet/internal/web/server"
)

func playCommand() *cobra.Command {
	var listen, without string
	cmd := &cobra.Command{
		Use:   "play FILE",
		Short: "Show a scenario on the diagram, step by step",
		Args:  oneArgument,
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			ctx := cmd.Context()
			s, err := scenario.Load(args[0])
			if err != nil {
				return err
			}
			j, err := journal.InMemory(ctx)
			if err != nil {
				return err
			}
			defer func() { err = errors.Join(err, j.Close()) }()
			s.Without = without
			if err := s.Run(ctx, j, func(*scenario.Result) {}); err != nil {
				return err
			}
			r, err := runner.Open(ctx, j, s.Line, func() state.Instant { return s.Steps[len(s.Steps)-1].At })
			if err != nil {
				return err
			}
			site := &server.Site{Runners: runner.Set{r}, Practice: true}
			return site.Serve(ctx, server.Network{Listen: listen}, func(origin string) error {
				address := fmt.Sprintf("%s/lines/%s/%s/history?entry=1", origin, s.Line.ID, s.Line.Desks[0].ID)
				fmt.Fprintln(cmd.OutOrStdout(), "The scenario is at", address)
				return nil
			})
		},
	}
	cmd.Flags().StringVar(&listen, "listen", "127.0.0.1:0",
		"the loopback `address` to serve on; port 0 takes a free one")
	withoutFlag(cmd, &without)
	return cmd
}
