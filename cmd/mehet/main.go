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

// errFound means that a command did its work and has reported something wrong.
// The exit code is then 1. Any other error means that the work was not done, and gives 2.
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
	build := fmt.Sprintf("journal format %d, %s, %s/%s",
		journal.Format, runtime.Version(), runtime.GOOS, runtime.GOARCH)
	root.SetVersionTemplate("mehet {{.Version}} (" + build + ")\n")
	addGroup := func(title string, commands ...*cobra.Command) {
		root.AddGroup(&cobra.Group{ID: title, Title: title})
		for _, cmd := range commands {
			cmd.GroupID = title
			root.AddCommand(cmd)
		}
	}
	addGroup("The desk:", serveCommand(), demoCommand(), userCommand(), tokenCommand(), timetableCommand())
	addGroup("The journal:", exportCommand(), auditCommand(), backupCommand(), restoreCommand(), moveCommand(),
		forecastCommand())
	addGroup("Lines:", linesCommand(), lineCommand(), checkCommand(), rulesCommand(), checkDrillCommand())
	addGroup("Trying the rules:", runCommand(), playCommand(), verifyCommand(), simulateCommand())
	addCompletions(root)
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
