package main

import (
	"context"
	"encoding/json"
	"fmt"
	"math"

	"github.com/spf13/cobra"

	"mehet/internal/dispatch/forecast"
	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
)

func forecastCommand() *cobra.Command {
	var data, id string
	var asJSON bool
	score := &cobra.Command{
		Use:   "score --line LINE",
		Short: "Compare the forecast with what happened on a line",
		Long: "Replay a line's journal, forecast every five minutes, and compare with the arrivals that followed.\n" +
			"Only timetabled trains that have left count. The errors are mean and absolute.",
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			result, err := scoreForecast(cmd.Context(), data, id)
			switch out := cmd.OutOrStdout(); {
			case err != nil:
				return err
			case asJSON:
				result.Error, result.Naive = math.Round(result.Error*1000)/1000, math.Round(result.Naive*1000)/1000
				return json.NewEncoder(out).Encode(result)
			case result.Samples == 0:
				fmt.Fprintln(out, "Nothing to score: no timetabled train has been reported leaving and arriving.")
			default:
				fmt.Fprintf(out, "samples                   %d\n", result.Samples)
				fmt.Fprintf(out, "the forecast              %.2f minutes off\n", result.Error)
				fmt.Fprintf(out, "the delay stays the same  %.2f minutes off\n", result.Naive)
			}
			return nil
		},
	}
	dataFlag(score, &data)
	score.Flags().StringVar(&id, "line", "", "the line's `id`")
	score.Flags().BoolVar(&asJSON, "json", false, "print one JSON object")
	_ = score.MarkFlagRequired("line") // It fails only for a flag that does not exist.
	cmd := &cobra.Command{Use: "forecast", Short: "Judge the forecast"}
	cmd.AddCommand(score)
	return cmd
}

func scoreForecast(ctx context.Context, data, id string) (forecast.Score, error) {
	j, err := journal.OpenToRead(ctx, data)
	if err != nil {
		return forecast.Score{}, err
	}
	defer j.Close()
	const atOnce = 1000
	scorer := forecast.NewScorer()
	for last := int64(0); ; {
		records, err := j.After(ctx, id, last, atOnce)
		switch {
		case err != nil:
			return forecast.Score{}, err
		case len(records) == 0 && last == 0:
			return forecast.Score{}, fmt.Errorf("%w: %s", journal.ErrNoLine, id)
		case len(records) == 0:
			return scorer.Score(), nil
		}
		for _, record := range records {
			if last++; record.Number != last {
				return forecast.Score{}, fmt.Errorf("line %s: entry %d is missing; run mehet audit", id, last)
			}
			if record.Outcome != state.Refused {
				scorer.Add(ctx, record.Entry())
			}
		}
	}
}
