package runner_test

import (
	"database/sql"
	"path/filepath"
	"testing"
	"time"

	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/sim/scenario"
)

// commitsPerDay is how many commits are timed for each pass over the day.
const commitsPerDay = 20

// A question is a command with the state that it met.
type question struct {
	state   *state.State
	request engine.Request
}

func realDay(b *testing.B) []question {
	s, err := scenario.Load("../../testdata/acceptance/75-real-day.scn")
	check(b, err)
	j, err := journal.InMemory(b.Context())
	check(b, err)
	defer j.Close()
	var questions []question
	state := state.Begin(s.Line)
	check(b, s.Run(b.Context(), j, func(result *scenario.Result) {
		cmd, err := engine.Grammar.Parse(result.Step.Text, s.Line)
		check(b, err)
		request := engine.Request{Command: cmd, Entry: result.Number, Now: result.Step.At}
		if outcome := engine.Decide(state, request).Outcome; outcome != result.Outcome {
			b.Fatalf("%s: the benchmark would time %s, but the desk said %s", cmd, outcome, result.Outcome)
		}
		questions, state = append(questions, question{state, request}), result.State
	}))
	return questions
}

func bareInsert(b *testing.B) *sql.Stmt {
	const options = "?_pragma=journal_mode(WAL)&_pragma=synchronous(FULL)"
	db, err := sql.Open("sqlite", filepath.Join(b.TempDir(), "bare.db")+options)
	check(b, err)
	b.Cleanup(func() { check(b, db.Close()) })
	_, err = db.ExecContext(b.Context(), `CREATE TABLE bare (value INTEGER)`)
	check(b, err)
	insert, err := db.PrepareContext(b.Context(), `INSERT INTO bare VALUES (1)`)
	check(b, err)
	return insert
}

// BenchmarkDecisionAgainstCommit shows what the rules cost beside the write that
// any desk must make. The two take turns, so that a busy machine slows both.
// TMPDIR must be on a disk: in memory, a commit waits for nothing.
func BenchmarkDecisionAgainstCommit(b *testing.B) {
	questions, insert := realDay(b), bareInsert(b)
	defer insert.Close()
	var deciding, committing time.Duration
	for b.Loop() {
		start := time.Now()
		for _, q := range questions {
			engine.Decide(q.state, q.request)
		}
		decided := time.Now()
		for range commitsPerDay {
			_, err := insert.ExecContext(b.Context())
			check(b, err)
		}
		deciding, committing = deciding+decided.Sub(start), committing+time.Since(decided)
	}
	decision := float64(deciding) / float64(b.N*len(questions))
	commit := float64(committing) / float64(b.N*commitsPerDay)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(decision, "ns/decision")
	b.ReportMetric(commit, "ns/commit")
	b.ReportMetric(100*decision/commit, "%-of-commit")
}
