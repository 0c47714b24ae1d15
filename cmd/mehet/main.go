// Mehet is the train dispatcher's desk for lines worked by spoken permission.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"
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
		Version:           version(),
		PersistentPreRunE: readEnvironment,
	}
	root.SetVersionTemplate(versionLine())
	root.AddCommand(serveCommand(), demoCommand(), runCommand(), linesCommand(), checkCommand(), checkDrillCommand(), rulesCommand(),
		exportCommand(), auditCommand(), backupCommand(), restoreCommand(), moveCommand())
	root.AddCommand(verifyCommand(), playCommand())
	root.AddCommand(timetableCommand(), lineCommand(), userCommand(), tokenCommand(), simulateCommand())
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
