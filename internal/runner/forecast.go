package runner

import (
	"context"
	"log/slog"
	"runtime"
	"sync"
	"time"

	"mehet/internal/dispatch/forecast"
	"mehet/internal/dispatch/state"
)

const (
	// quickForecast is the longest that a reader waits for a fresh forecast. It waits at all
	// only on a line whose last forecast was made as quickly.
	quickForecast = 20 * time.Millisecond
	// slowForecastPause is how long a line that is not so quick waits before it begins a forecast.
	slowForecastPause = 50 * time.Millisecond
	// adviceSettles is how long a search may go on before its answer so far is shown. Earlier ones would only flicker.
	adviceSettles = 300 * time.Millisecond
	// outlookKeeps is how long an outlook is shown while a newer one is being worked out.
	outlookKeeps = 5 * state.Minute
)

// forecasters bounds how many lines are forecast at once, so that half of the processors are always left to the desks.
var forecasters = make(chan struct{}, max(1, runtime.GOMAXPROCS(0)/2))

// An Outlook is a line's forecast and advice, as good as they are so far. It is never changed.
type Outlook struct {
	forecast.Forecast
	Advice []forecast.Advice
	// Entry is the last entry that it takes in, and At the minute that it was made for.
	// Both are 0 if there is none yet.
	Entry int64
	At    state.Instant
	// Edition counts the outlooks of this server, so that a screen can tell when it has a new one.
	Edition int64

	of *state.State
}

// IsOf reports whether the outlook takes in all of a view.
func (o *Outlook) IsOf(view *View) bool { return o.of == view.State }

// A forecaster works a line's outlook out beside the desk. It starts when someone asks and the outlook is
// out of date, so a line that nobody looks at costs nothing.
type forecaster struct {
	sync.Mutex
	latest Outlook
	// published, if anyone waits, is closed when there is a newer outlook.
	published chan struct{}
	// working is set while a goroutine is at it, and again if it has to start anew when it is done.
	working, again bool
	// of and minute are what it is at, and stopAdvice ends its search for advice. The forecast itself is
	// always finished, or a line that changes faster than it can be forecast would never have one.
	of         *state.State
	minute     state.Instant
	stopAdvice context.CancelFunc
	// took is how long the last forecast took, with any wait for its turn.
	took time.Duration
}

// Outlook returns the latest outlook at once, and has a new one made if need be. Watchers are woken when that is there.
func (r *Runner) Outlook() *Outlook {
	outlook, _ := r.look()
	return outlook
}

// QuickOutlook is Outlook for a reader that will not ask again.
// On a line that is forecast in a moment, it waits for that.
func (r *Runner) QuickOutlook(ctx context.Context) *Outlook {
	if !r.isQuick() {
		return r.Outlook()
	}
	return r.AwaitOutlook(ctx, quickForecast)
}

// AwaitOutlook waits at most so long for a forecast of the line as it is now, and returns the latest outlook.
func (r *Runner) AwaitOutlook(ctx context.Context, patience time.Duration) *Outlook {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	for view := r.View(); ; {
		outlook, newer := r.look()
		if newer == nil || outlook.Entry > view.Head.Number {
			return outlook
		}
		select {
		case <-newer:
		case <-ctx.Done():
			return outlook
		}
	}
}

// look returns the latest outlook. If that is out of date, it also returns a channel that is closed at the next.
func (r *Runner) look() (*Outlook, <-chan struct{}) {
	f := &r.forecasts
	f.Lock()
	defer f.Unlock()
	view, minute, latest := r.View(), r.minute(), f.latest
	if latest.IsOf(view) && latest.At == minute {
		return &latest, nil
	}
	switch {
	case !f.working:
		f.working, f.again = true, true
		go r.keepForecasting()
	case f.of != nil && (f.of != view.State || f.minute != minute):
		f.again = true
		f.stopAdvice()
	}
	if f.published == nil {
		f.published = make(chan struct{})
	}
	if age := minute - latest.At; age < 0 || age > outlookKeeps {
		latest = Outlook{}
	}
	return &latest, f.published
}

func (r *Runner) isQuick() bool {
	r.forecasts.Lock()
	defer r.forecasts.Unlock()
	return r.forecasts.took < quickForecast
}

func (r *Runner) minute() state.Instant {
	now := r.clock()
	return now - now%state.Minute
}

func (r *Runner) keepForecasting() {
	f := &r.forecasts
	for {
		f.Lock()
		f.working, f.again, f.of = f.again, false, nil
		isWanted := f.working
		f.Unlock()
		if !isWanted {
			return
		}
		if !r.isQuick() { // The screens are drawn first, and the next command may be close behind.
			time.Sleep(slowForecastPause)
		}
		r.makeOutlook()
	}
}

// makeOutlook publishes the forecast of the line as it is, and then the advice as it gets better.
func (r *Runner) makeOutlook() {
	f, began := &r.forecasts, time.Now()
	advising, stopAdvice := context.WithCancel(context.Background())
	defer stopAdvice()
	var next Outlook
	r.inTurn(context.Background(), func(ctx context.Context) {
		f.Lock()
		view, minute := r.View(), r.minute()
		f.of, f.minute, f.stopAdvice = view.State, minute, stopAdvice
		f.Unlock()
		next = Outlook{Entry: view.Head.Number, At: minute, of: view.State}
		next.Partial = true // It stays so if the forecast panics.
		next.Forecast = forecast.Of(ctx, next.of, minute)
	})
	f.Lock()
	f.took = time.Since(began)
	// The last advice stays in view until the new is there, as far as its meets are still as they were.
	next.Advice = forecast.StillOpen(next.of, next.Forecast, f.latest.Advice)
	f.Unlock()
	r.publishOutlook(next)
	if len(next.Failing(next.of)) == 0 {
		return
	}
	r.inTurn(advising, func(ctx context.Context) {
		began, best := time.Now(), next.Advice
		publish := func() {
			if len(best)+len(next.Advice) > 0 {
				next.Advice = best
				r.publishOutlook(next)
			}
		}
		forecast.Advise(ctx, next.of, next.At, next.Forecast, next.Advice, func(better []forecast.Advice) {
			best = better
			if time.Since(began) > adviceSettles {
				publish()
			}
		})
		if advising.Err() == nil {
			publish()
		}
	})
}

// inTurn does some of a forecast's work when a processor is free for it, within the time limit.
// The desk works without a forecast, so a fault in one must not end the server.
func (r *Runner) inTurn(ctx context.Context, work func(context.Context)) {
	select {
	case forecasters <- struct{}{}:
	case <-ctx.Done():
		return
	}
	ctx, cancel := context.WithTimeout(ctx, forecast.Patience)
	defer func() {
		cancel()
		<-forecasters
		if cause := recover(); cause != nil {
			slog.Error("no forecast could be made", "line", r.id, "cause", cause)
		}
	}()
	work(ctx)
}

func (r *Runner) publishOutlook(next Outlook) {
	f := &r.forecasts
	f.Lock()
	next.Edition = f.latest.Edition + 1
	f.latest = next
	if f.published != nil {
		close(f.published)
		f.published = nil
	}
	f.Unlock()
	r.Wake()
}
