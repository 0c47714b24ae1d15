package main

import (
	"context"
	"fmt"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"mehet/internal/account"
)

func tokenCommand() *cobra.Command {
	list := &cobra.Command{
		Use: "list [LOGIN]", Short: "List everyone's tokens, or one person's", Args: cobra.MaximumNArgs(1),
	}
	revoke := &cobra.Command{
		Use: "revoke ID", Short: "Revoke the token that has this id in the list", Args: oneArgument,
	}
	return group("token", "Make, list and revoke the API's tokens, also while serving",
		createTokenCommand(), withAccounts(list, listTokens), withAccounts(revoke, revokeToken))
}

func createTokenCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "create LOGIN --name NAME", Short: "Make a token for a person, and print it, this once", Args: oneArgument,
		Example: `  TOKEN=$(mehet token create anna --name "departure board")`,
	}
	name := cmd.Flags().String("name", "", "a `name` that says what it is for")
	_ = cmd.MarkFlagRequired("name") // It fails only for a flag that does not exist.
	role := cmd.Flags().String("role", string(account.Viewer),
		"the `role`: viewer, dispatcher or administrator, and no more than its owner's")
	desks := cmd.Flags().StringSlice("desk", nil, "a dispatcher token's `desks`, as 75/diosjeno (default: its owner's)")
	until := cmd.Flags().String("until", "", "its last `day`, as 2027-06-30 (default: it does not expire)")
	return withAccounts(cmd, func(ctx context.Context, o accountTool, args []string) (err error) {
		token := account.Token{Login: args[0], Name: *name, Role: account.Role(*role)}
		if len(*desks) > 0 && token.Role != account.Dispatcher {
			return fmt.Errorf("--desk is for --role dispatcher, not %s", token.Role)
		}
		if token.Posts, err = o.posts(*desks); err != nil {
			return err
		}
		if token.Expires, err = o.lines.Expiry(*until); err != nil {
			return err
		}
		secret, err := o.AddToken(ctx, account.CommandLine, token)
		if err == nil {
			fmt.Fprintln(o.out, secret)
		}
		return err
	})
}

func listTokens(ctx context.Context, o accountTool, args []string) error {
	var login string
	if len(args) > 0 {
		owner, err := o.Account(ctx, args[0])
		if err != nil {
			return err
		}
		login = owner.Login
	}
	tokens, err := o.Tokens(ctx, login)
	if err != nil {
		return err
	}
	when := func(at time.Time) string {
		if at.IsZero() {
			return "never"
		}
		return at.In(o.lines[0].Location).Format("2006-01-02 15:04")
	}
	table := tabwriter.NewWriter(o.out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "ID\tOWNER\tNAME\tROLE\tDESKS\tEXPIRES\tLAST USED")
	for _, t := range tokens {
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%s\t%s\t%s\n",
			t.ID, t.Login, t.Name, t.Role, account.Joined(t.Posts), when(t.Expires), when(t.Used))
	}
	return table.Flush()
}

func revokeToken(ctx context.Context, o accountTool, args []string) error {
	err := o.RevokeToken(ctx, account.CommandLine, "", args[0])
	if err == nil {
		fmt.Fprintf(o.out, "Revoked %s.\n", args[0])
	}
	return err
}
