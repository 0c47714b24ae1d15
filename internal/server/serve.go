package server

import (
	"context"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"time"

	"mehet/internal/desk"
)

const (
	// watchEvery is how often the desks look for what is long overdue.
	watchEvery = 5 * time.Second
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
	if s.School != nil {
		defer s.School.Close()
	}
	serving := &http.Server{
		Handler: s.Handler(), TLSConfig: secure, MaxHeaderBytes: maxHeaders,
		ReadHeaderTimeout: 10 * time.Second, ReadTimeout: uploadLimit, IdleTimeout: time.Minute,
		ErrorLog: slog.NewLogLogger(slog.Default().Handler(), slog.LevelWarn),
		// Requests end with the context, so that event streams do not hold up a shutdown. A write once begun is finished.
		BaseContext: func(net.Listener) context.Context { return ctx },
	}
	origin, serve := "http://"+listener.Addr().String(), serving.Serve
	if secure != nil {
		origin, serve = "https://"+listener.Addr().String(), func(l net.Listener) error { return serving.ServeTLS(l, "", "") }
	}
	if s.Gate.URL != nil {
		origin = s.Gate.URL.String()
	}
	if err := ready(origin); err != nil {
		return err
	}
	stopped := make(chan error, 1)
	go func() { stopped <- serve(listener) }()
	ticker := time.NewTicker(watchEvery)
	defer ticker.Stop()
	for {
		select {
		case err := <-stopped:
			return err
		case <-ctx.Done():
			return shutDown(context.WithoutCancel(ctx), serving)
		case <-ticker.C:
			s.watchDeadlines(ctx)
			if s.School != nil {
				s.School.Sweep()
			}
		}
	}
}

func shutDown(ctx context.Context, serving *http.Server) error {
	ctx, cancel := context.WithTimeout(ctx, grace)
	defer cancel()
	if serving.Shutdown(ctx) != nil {
		return serving.Close() // A browser is holding a connection that it never used.
	}
	return nil
}

func (s *Site) watchDeadlines(ctx context.Context) {
	for _, d := range s.Desks {
		if _, err := d.Submit(ctx, desk.Request{Text: "watch"}); err != nil {
			slog.Error("deadlines could not be checked", "line", d.ID(), "error", err)
		}
	}
}
