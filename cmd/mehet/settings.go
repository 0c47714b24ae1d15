package main

import (
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

const (
	defaultData = "mehet-data"
	// fromEnvironment is the annotation that holds a flag's variable.
	fromEnvironment = "environment"
)

func dataFlag(cmd *cobra.Command, data *string) {
	cmd.Flags().StringVar(data, "data", defaultData, "the journal's `folder`, or a postgres:// URL")
	_ = cmd.MarkFlagDirname("data") // It has just been defined.
	allowFromEnvironment(cmd.Flags().Lookup("data"))
}

// allowFromEnvironment lets the environment give a flag's value: MEHET_LOG_LEVEL for --log-level.
func allowFromEnvironment(flag *pflag.Flag) {
	if flag.Annotations == nil {
		flag.Annotations = map[string][]string{}
	}
	if flag.Annotations[fromEnvironment] == nil {
		variable := "MEHET_" + strings.ToUpper(strings.ReplaceAll(flag.Name, "-", "_"))
		flag.Annotations[fromEnvironment], flag.Usage = []string{variable}, flag.Usage+" [$"+variable+"]"
	}
}

// readEnvironment fills in the settings that the command line has left out.
func readEnvironment(cmd *cobra.Command, _ []string) (err error) {
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		for _, variable := range flag.Annotations[fromEnvironment] {
			if value := os.Getenv(variable); value != "" && !flag.Changed && flag.Value.Set(value) != nil {
				err = fmt.Errorf("%s=%s is no value for --%s", variable, value, flag.Name)
			}
		}
	})
	return err
}
