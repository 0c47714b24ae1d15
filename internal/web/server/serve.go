package server

import (
	"context"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"strings"
	"sync"
	"time"
)

const (
	// sweepEvery is how often the practice desks that were left are closed.
	sweepEvery = 5 * time.Second
	// grace is how long a shutdown waits for the answers in hand.
	grace = 3 * time.Second
	// uploadLimit is how long the largest request, a timetable, may take to arrive.
	uploadLimit = 5 * time.Minute
	maxHeaders  = 32 << 10
)

// Serve runs until the context ends, and lets the commands in hand finish. Once
// it listens, it calls ready with the address at which people reach it.
func (s *Site) Serve(ctx context.Context, network Network, ready func(origin string) error) error {
	secure, err := network.apply(&s.Gate)
	if err != nil {
		return err
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", network.Listen)
	if err != nil {
		return fmt.Errorf("%w; choose another address with --listen", err)
	}
	defer listener.Close()
	if s.Drills != nil {
		defer s.Drills.Close()
	}
	serving := &http.Server{
		Handler: endingStreams(ctx, s.Handler()), TLSConfig: secure, MaxHeaderBytes: maxHeaders,
		ReadHeaderTimeout: 10 * time.Second, ReadTimeout: uploadLimit, IdleTimeout: time.Minute,
		ErrorLog: slog.NewLogLogger(slog.Default().Handler(), slog.LevelWarn),
	}
	origin, serve := "http://"+listener.Addr().String(), serving.Serve
	if secure != nil {
		origin = "https://" + listener.Addr().String()
		serve = func(l net.Listener) error { return serving.ServeTLS(l, "", "") }
	}
	if s.Gate.URL != nil {
		origin = s.Gate.URL.String()
	}
	if err := ready(origin); err != nil {
		return err
	}
	stopped := make(chan error, 1)
	go func() { stopped <- serve(listener) }()
	var keeping sync.WaitGroup
	defer keeping.Wait()
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	keeping.Go(func() { s.Runners.Keep(ctx, s.Clock) })
	ticker := time.NewTicker(sweepEvery)
	defer ticker.Stop()
	for {
		select {
		case err := <-stopped:
			return err
		case <-ctx.Done():
			return shutDown(context.WithoutCancel(ctx), serving)
		case <-ticker.C:
			if s.Drills != nil {
				s.Drills.Sweep()
			}
		}
	}
}

func shutDown(ctx context.Context, serving *http.Server) error {
	slog.Info("stopping; the commands in hand are finished first")
	ctx, cancel := context.WithTimeout(ctx, grace)
	defer cancel()
	if serving.Shutdown(ctx) != nil {
		return serving.Close() // A browser is holding a connection that it never used.
	}
	return nil
}

// endingStreams ends the event streams when the context ends. A shutdown waits
// for every request to finish, and a stream would never finish by itself.
func endingStreams(ctx context.Context, next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if strings.HasSuffix(r.URL.Path, "/events") {
			streaming, end := context.WithCancel(r.Context())
			defer end()
			defer context.AfterFunc(ctx, end)()
			r = r.WithContext(streaming)
		}
		next.ServeHTTP(w, r)
	})
}
