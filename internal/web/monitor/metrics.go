package monitor

import (
	"context"
	"errors"
	"log/slog"
	"net/http"
	"strings"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"mehet/internal/dispatch/state"
	"mehet/internal/runner"
)

// A gauge is something that can be read off each line at any time.
type gauge struct {
	*prometheus.Desc
	read func(*runner.Runner) int
}

func perLine(name, help string, read func(*runner.Runner) int) gauge {
	return gauge{Desc: prometheus.NewDesc("mehet_"+name, help, []string{"line"}, nil), read: read}
}

func oneIf(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

var locked = perLine("locked", "1 while the line's desks are locked because the journal fails.",
	func(running *runner.Runner) int { return oneIf(running.Outage() != nil) })

// outcomes are all that a command can end in. Each is counted from 0, so that the first of a kind shows as a rise.
var outcomes = []state.Outcome{state.OK, state.Alarm, state.Refused, state.Error, "failed"}

var gauges = []gauge{
	locked,
	perLine("alarms", "Alarms that nobody has acknowledged.",
		func(running *runner.Runner) int { return len(running.View().State.Alarms) }),
	perLine("emergency", "1 while the line is held for an emergency.",
		func(running *runner.Runner) int { return oneIf(running.View().State.Emergency != 0) }),
	perLine("last_entry", "The number of the last entry that this server knows.",
		func(running *runner.Runner) int { return int(running.View().Head.Number) }),
	perLine("screens", "Screens and event streams that follow the line on this server.", (*runner.Runner).Watchers),
}

// lines collects the gauges.
type lines struct {
	runners runner.Set
	gauges  []gauge
}

func (l lines) Describe(to chan<- *prometheus.Desc) { prometheus.DescribeByCollect(l, to) }

func (l lines) Collect(to chan<- prometheus.Metric) {
	for _, running := range l.runners {
		for _, g := range l.gauges {
			to <- prometheus.MustNewConstMetric(g.Desc, prometheus.GaugeValue, float64(g.read(running)), running.ID())
		}
	}
}

// Watch counts and logs the commands of some lines from now on, and returns the handler that serves their metrics.
func Watch(runners runner.Set, version string) http.Handler {
	commands := prometheus.NewCounterVec(prometheus.CounterOpts{
		Name: "mehet_commands_total", Help: "Commands answered, by outcome; failed is one that could not be stored.",
	}, []string{"line", "outcome"})
	seconds := prometheus.NewHistogram(prometheus.HistogramOpts{
		Name: "mehet_command_seconds", Help: "The time to decide a command and make it durable.",
		Buckets: prometheus.ExponentialBuckets(0.00025, 2, 16),
	})
	build := prometheus.NewGauge(prometheus.GaugeOpts{
		Name: "mehet_build_info", Help: "Always 1.", ConstLabels: prometheus.Labels{"version": version},
	})
	build.Set(1)
	for _, running := range runners {
		for _, outcome := range outcomes {
			commands.WithLabelValues(running.ID(), string(outcome))
		}
		running.Observe = func(answer runner.Answer, err error, took time.Duration) {
			if outcome := outcomeOf(answer, err); outcome != "" {
				commands.WithLabelValues(running.ID(), outcome).Inc()
				seconds.Observe(took.Seconds())
				logCommand(answer, took)
			}
		}
	}
	registry := prometheus.NewRegistry()
	registry.MustRegister(commands, seconds, build, lines{runners: runners, gauges: gauges})
	process := collectors.NewProcessCollector(collectors.ProcessCollectorOpts{})
	registry.MustRegister(collectors.NewGoCollector(), process)
	return promhttp.HandlerFor(registry, promhttp.HandlerOpts{})
}

// outcomeOf returns "" for what does not count as a command: one that waits
// to be confirmed, or a routine check by the server that found nothing to record.
func outcomeOf(answer runner.Answer, err error) string {
	if _, failed := errors.AsType[*runner.Outage](err); failed {
		return "failed"
	}
	if err != nil {
		return ""
	}
	if answer.Problem == nil && answer.Hash == "" {
		return ""
	}
	return string(answer.Outcome)
}

// logCommand gives the verb alone: the rest may hold names and phone numbers, and is in the journal.
func logCommand(answer runner.Answer, took time.Duration) {
	if answer.Record == nil || answer.Hash == "" {
		return
	}
	level := slog.LevelDebug
	if answer.Outcome == state.Alarm {
		level = slog.LevelWarn
	}
	if !slog.Default().Enabled(context.Background(), level) {
		return
	}
	verb, _, _ := strings.Cut(answer.Command, " ")
	var codes []string
	for _, finding := range answer.Findings {
		codes = append(codes, finding.Reason.Code())
	}
	slog.Log(context.Background(), level, "command", "line", answer.Line, "entry", answer.Number, "desk", answer.Desk,
		"verb", verb, "outcome", answer.Outcome, "codes", strings.Join(codes, ","), "took", took)
}

// Locks returns a handler that serves mehet_locked alone. That tells a stranger no more than the health check does.
func Locks(runners runner.Set) http.Handler {
	registry := prometheus.NewRegistry()
	registry.MustRegister(lines{runners: runners, gauges: []gauge{locked}})
	return promhttp.HandlerFor(registry, promhttp.HandlerOpts{})
}
