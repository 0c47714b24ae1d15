package main

import (
	"errors"

	"github.com/spf13/cobra"

	"mehet/internal/demo"
	"mehet/internal/journal"
	"mehet/internal/web"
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
			site := web.New(desks...)
			site.Practice = true
			return serve(cmd.Context(), cmd.OutOrStdout(), listen, site, desks)
		},
	}
	cmd.Flags().StringVar(&listen, "listen", defaultListen, "the loopback `address` to serve on")
	return cmd
}
