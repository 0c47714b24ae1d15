package main

import (
	"crypto/rand"
	"errors"

	"github.com/spf13/cobra"

	"mehet/internal/journal"
	"mehet/internal/sim/demo"
	"mehet/internal/web/server"
)

func demoCommand() *cobra.Command {
	var listen, drillDir string
	cmd := &cobra.Command{
		Use:   "demo",
		Short: "Practise among simulated traffic, with no sign-in and nothing kept",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) (err error) {
			j, err := journal.InMemory(cmd.Context())
			if err != nil {
				return err
			}
			defer func() { err = errors.Join(err, j.Close()) }()
			runners, err := demo.Open(cmd.Context(), j)
			if err != nil {
				return err
			}
			site := &server.Site{Runners: runners, Practice: true, LinkKey: []byte(rand.Text())}
			if site.Drills, err = openDrills(runners, drillDir); err != nil {
				return err
			}
			return site.Serve(cmd.Context(), server.Network{Listen: listen}, func(origin string) error {
				announce(cmd.OutOrStdout(), origin)
				return nil
			})
		},
	}
	cmd.Flags().StringVar(&listen, "listen", defaultListen, "the loopback `address` to serve on")
	drillsFlag(cmd, &drillDir)
	return cmd
}
