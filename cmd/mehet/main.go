// Mehet is the train dispatcher's desk for lines worked by spoken permission.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"syscall"

	"github.com/spf13/cobra"

	"mehet/internal/journal"
	"mehet/internal/releases"
)

// errFound ends a command that has done its work, and has reported finding
// something wrong. It exits with 1; an error that kept it from its work with 2.
var errFound = errors.New("found something wrong")

func main() { os.Exit(run()) }

func run() int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // A second signal ends it at once.
	root := &cobra.Command{
		Use:               "mehet",
		Short:             "The train dispatcher's desk for lines worked by spoken permission",
		SilenceUsage:      true,
		SilenceErrors:     true,
		Version:           releases.Version(),
		PersistentPreRunE: readEnvironment,
	}
	root.SetVersionTemplate(fmt.Sprintf("mehet {{.Version}} (journal format %d, %s, %s/%s)\n", journal.Format, runtime.Version(), runtime.GOOS, runtime.GOARCH))
	for _, group := range []struct {
		title    string
		commands []*cobra.Command
	}{
		{title: "The desk:", commands: []*cobra.Command{serveCommand(), demoCommand(), userCommand(), tokenCommand(), timetableCommand()}},
		{title: "The journal:", commands: []*cobra.Command{exportCommand(), auditCommand(), backupCommand(), restoreCommand(), moveCommand(), forecastCommand()}},
		{title: "Lines:", commands: []*cobra.Command{linesCommand(), lineCommand(), checkCommand(), rulesCommand(), checkDrillCommand()}},
		{title: "Trying the rules:", commands: []*cobra.Command{runCommand(), playCommand(), verifyCommand(), simulateCommand()}},
	} {
		root.AddGroup(&cobra.Group{ID: group.title, Title: group.title})
		for _, cmd := range group.commands {
			cmd.GroupID = group.title
			root.AddCommand(cmd)
		}
	}
	teachCompletion(root)
	switch err := root.ExecuteContext(ctx); {
	case err == nil:
		return 0
	case errors.Is(err, errFound):
		return 1
	default:
		fmt.Fprintln(os.Stderr, "mehet:", err)
		return 2
	}
}

// oneArgument is cobra.ExactArgs(1) with an error that says what is missing.
func oneArgument(cmd *cobra.Command, args []string) error {
	if len(args) != 1 {
		return fmt.Errorf("usage: %s", cmd.UseLine())
	}
	return nil
}
