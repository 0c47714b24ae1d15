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
	cache, minute := &r.forecasts, now-now%state.Minute
	cache.Lock()
	defer cache.Unlock()
	if cache.state != view.State || cache.minute != minute {
		cache.state, cache.minute = view.State, minute
		cache.forecast, cache.advice = advise(cache.state, minute)
	}
	return cache.forecast, cache.advice
}

// advise makes the forecast. Advice is optional: after a panic here, the line runs on without it.
func advise(s *state.State, now state.Instant) (forecast.Forecast, []forecast.Advice) {
	defer func() {
		if cause := recover(); cause != nil {
			slog.Error("no forecast could be made", "line", s.Line.ID, "cause", cause)
		}
	}()
	return forecast.Of(context.TODO(), s, now), nil
}
