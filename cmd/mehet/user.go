package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"mehet/internal/account"
)

// mostPasswordBytes is more than the longest password can take, so that a longer one is refused and not cut.
const mostPasswordBytes = 4096

func userCommand() *cobra.Command {
	signOut := func(ctx context.Context, o accountTool, login string) error {
		return o.RevokeSessions(ctx, account.CommandLine, login, "")
	}
	disable := func(ctx context.Context, o accountTool, login string) error {
		return o.SetDisabled(ctx, account.CommandLine, login, true)
	}
	enable := func(ctx context.Context, o accountTool, login string) error {
		return o.SetDisabled(ctx, account.CommandLine, login, false)
	}
	list := &cobra.Command{Use: "list", Short: "List everyone, with their desks and exams", Args: cobra.NoArgs}
	return group("user", "List and change the accounts, also while serving",
		withAccounts(list, listUsers), addUserCommand(), setUserCommand(), resetPasswordCommand(),
		userAction("sign-out", "Revoke all of a person's sign-ins", "is signed out everywhere", signOut),
		userAction("disable", "Shut an account, and revoke its sign-ins and tokens", "is disabled", disable),
		userAction("enable", "Open a disabled account again", "is enabled", enable),
	)
}

// showHelp lets a group of commands refuse a mistyped one, which cobra would pass with exit 0.
func showHelp(cmd *cobra.Command, _ []string) error { return cmd.Help() }

// userAction makes a command that does one thing to one account, and prints the result.
func userAction(name, short, result string, do func(context.Context, accountTool, string) error) *cobra.Command {
	cmd := &cobra.Command{Use: name + " LOGIN", Short: short, Args: oneArgument}
	return withAccounts(cmd, func(ctx context.Context, o accountTool, args []string) error {
		err := do(ctx, o, args[0])
		if err == nil {
			fmt.Fprintf(o.out, "%s %s.\n", args[0], result)
		}
		return err
	})
}

func listUsers(ctx context.Context, o accountTool, _ []string) error {
	accounts, err := o.Accounts(ctx)
	if err != nil {
		return err
	}
	return o.printUsers(accounts...)
}

func (o accountTool) printUsers(accounts ...account.Account) error {
	table := tabwriter.NewWriter(o.out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "LOGIN\tNAME\tROLE\tDESKS\tEXAMS\tSTATUS")
	for _, a := range accounts {
		status := "active"
		if a.Disabled {
			status = "disabled"
		} else if !a.HasPassword() {
			status = "no password"
		}
		for _, exam := range a.Exams {
			if l := o.lines.Find(exam.Line); l != nil && !a.Examined(l.ID, o.Now().In(l.Location)) {
				status += ", exam for " + l.ID + " expired"
			}
		}
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%s\t%s\n",
			a.Login, a.Name, a.Role, account.Joined(a.Posts), account.Joined(a.Exams), status)
	}
	return table.Flush()
}

// rights are the flags that say what a person may do.
type rights struct {
	role         string
	desks, exams []string
}

func (r *rights) flags(cmd *cobra.Command, role account.Role) {
	cmd.Flags().StringVar(&r.role, "role", string(role), "the `role`: viewer, dispatcher or administrator")
	cmd.Flags().StringSliceVar(&r.desks, "desk", nil,
		"a dispatcher's `desks`, as 75/diosjeno,75/vac; they replace any others")
	cmd.Flags().StringSliceVar(&r.exams, "exam", nil,
		"an `exam` and its last day, as 75=2027-06-30, or 75=none; may be repeated")
}

// edit checks the flags, and returns the change that they make.
func (r *rights) edit(o accountTool) (func(*account.Person), error) {
	posts, err := o.posts(r.desks)
	if err != nil {
		return nil, err
	}
	exams := map[string]account.Exam{}
	for _, text := range r.exams {
		id, until, _ := strings.Cut(text, "=")
		if o.lines.Find(id) == nil {
			return nil, fmt.Errorf("--exam %s: there is no line %s; write it as 75=2027-06-30", text, id)
		}
		if exams[id], err = account.NewExam(id, until); err != nil && until != "none" {
			return nil, fmt.Errorf("--exam %s: give its last day, as %s=2027-06-30", text, id)
		}
	}
	return func(p *account.Person) {
		if r.role != "" {
			p.Role = account.Role(r.role)
		}
		if len(posts) > 0 {
			p.Posts = posts
		}
		for id, exam := range exams {
			p.Exams = slices.DeleteFunc(p.Exams, func(old account.Exam) bool { return old.Line == id })
			if exam.Until != "" {
				p.Exams = append(p.Exams, exam)
			}
		}
	}, nil
}

// passwordFlag returns a function that reads the password, or returns "" if none is to be read.
// A password is never an argument: other users of the machine can see those.
func passwordFlag(cmd *cobra.Command) func() (string, error) {
	given := cmd.Flags().Bool("password-stdin", false,
		"read the password from standard input, instead of printing a link")
	return func() (string, error) {
		if !*given {
			return "", nil
		}
		text, err := io.ReadAll(io.LimitReader(cmd.InOrStdin(), mostPasswordBytes))
		password := strings.TrimRight(string(text), "\r\n")
		isOneLine := password != "" && !strings.ContainsAny(password, "\r\n")
		if err == nil && !isOneLine {
			err = errors.New("--password-stdin: standard input must be one line, the password")
		}
		return password, err
	}
}

func addUserCommand() *cobra.Command {
	var r rights
	cmd := &cobra.Command{
		Use:     "add LOGIN --name NAME",
		Short:   "Add a person, and print the link with which they choose a password",
		Args:    oneArgument,
		Example: `  mehet user add anna --name "Minta Anna" --desk 75/diosjeno --exam 75=2027-06-30`,
	}
	name := cmd.Flags().String("name", "", "the `name` that signs the books; it cannot be changed")
	_ = cmd.MarkFlagRequired("name") // It fails only for a flag that does not exist.
	r.flags(cmd, account.Dispatcher)
	readPassword := passwordFlag(cmd)
	return withAccounts(cmd, func(ctx context.Context, o accountTool, args []string) error {
		edit, err := r.edit(o)
		if err != nil {
			return err
		}
		password, err := readPassword()
		if err != nil {
			return err
		}
		person := account.Person{Login: args[0], Name: *name}
		edit(&person)
		if err := o.Add(ctx, account.CommandLine, person, password); err != nil {
			return err
		}
		fmt.Fprintf(o.out, "Added %s.\n", args[0])
		if password == "" {
			return o.printLink(ctx, args[0])
		}
		return nil
	})
}

func setUserCommand() *cobra.Command {
	var r rights
	cmd := &cobra.Command{Use: "set LOGIN", Short: "Change a person's role, desks or exams", Args: oneArgument}
	r.flags(cmd, "")
	cmd.MarkFlagsOneRequired("role", "desk", "exam")
	return withAccounts(cmd, func(ctx context.Context, o accountTool, args []string) error {
		edit, err := r.edit(o)
		if err != nil {
			return err
		}
		if err := o.Change(ctx, account.CommandLine, args[0], edit); err != nil {
			return err
		}
		changed, err := o.Account(ctx, args[0])
		if err != nil {
			return err
		}
		return o.printUsers(changed)
	})
}

func resetPasswordCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "reset-password LOGIN",
		Short: "End a person's password and sign-ins, and print a link for a new one",
		Args:  oneArgument,
	}
	readPassword := passwordFlag(cmd)
	return withAccounts(cmd, func(ctx context.Context, o accountTool, args []string) error {
		password, err := readPassword()
		if err != nil {
			return err
		}
		if password == "" {
			return o.printLink(ctx, args[0])
		}
		if err = o.SetPassword(ctx, account.CommandLine, args[0], password, ""); err == nil {
			fmt.Fprintf(o.out, "%s has a new password, and is signed out everywhere.\n", args[0])
		}
		return err
	})
}
