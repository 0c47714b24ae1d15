package main

import (
	"errors"

	"github.com/spf13/cobra"

	"mehet/internal/demo"
	"mehet/internal/journal"
	"mehet/internal/server"
)

func demoCommand() *cobra.Command {
	var listen string
	cmd := &cobra.Command{
		Use:   "demo",
		Short: "Open a throw-away desk in the middle of a morning's traffic",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) (err error) {
			j, err := journal.InMemory(cmd.Context())
			if err != nil {
				return err
			}
			defer func() { err = errors.Join(err, j.Close()) }()
			desks, err := demo.Open(cmd.Context(), j)
			if err != nil {
				return err
			}
			site := &server.Site{Desks: desks, Practice: true}
			return site.Serve(cmd.Context(), server.Network{Listen: listen}, func(origin string) error {
				announce(cmd.OutOrStdout(), origin)
				return nil
			})
		},
	}
	cmd.Flags().StringVar(&listen, "listen", defaultListen, "the loopback `address` to serve on")
	return cmd
}
