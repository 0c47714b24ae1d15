package runner

import (
	"context"
	"log/slog"
	"sync"

	"mehet/internal/dispatch/forecast"
	"mehet/internal/dispatch/state"
)

// A forecastCache is a line's forecast and advice, shared by all who ask until the line or the minute changes.
type forecastCache struct {
	sync.Mutex
	state    *state.State
	minute   state.Instant
	forecast forecast.Forecast
	advice   []forecast.Advice
}

// Forecast returns where a view's trains will be, and the advice on its meets.
func (r *Runner) Forecast(view *View, now state.Instant) (forecast.Forecast, []forecast.Advice) {
	o, minute := &r.forecasts, now-now%state.Minute
	o.Lock()
	defer o.Unlock()
	if o.state != view.State || o.minute != minute {
		o.state, o.minute = view.State, minute
		o.forecast, o.advice = advise(o.state, minute)
	}
	return o.forecast, o.advice
}

// advise is a help that the desk must be able to do without.
func advise(s *state.State, now state.Instant) (forecast.Forecast, []forecast.Advice) {
	defer func() {
		if cause := recover(); cause != nil {
			slog.Error("no forecast could be made", "line", s.Line.ID, "cause", cause)
		}
	}()
	return forecast.Of(context.TODO(), s, now), nil
}
