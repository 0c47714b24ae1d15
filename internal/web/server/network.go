package server

import (
	"crypto/tls"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/netip"
	"net/url"
	"os"
	"strings"
	"sync"
	"time"

	"mehet/internal/web/gate"
)

// A Network says where a server listens and how people reach it, as its flags do.
type Network struct {
	Listen, URL       string
	CertFile, KeyFile string
	Proxies           []string
	Rate              int
}

// apply checks that no password would cross a network in the clear, and tells the gate how the server is reached.
func (n Network) apply(g *gate.Gate) (*tls.Config, error) {
	host, _, err := net.SplitHostPort(n.Listen)
	switch secured := n.CertFile != "" || len(n.Proxies) > 0; {
	case err != nil:
		return nil, fmt.Errorf("--listen %s: write a host and a port, such as 127.0.0.1:8075", n.Listen)
	case (n.CertFile == "") != (n.KeyFile == ""):
		return nil, errors.New("--tls-cert and --tls-key go together")
	case n.Rate < 0:
		return nil, errors.New("--rate cannot be negative; 0 is no limit")
	case gate.IsLoopback(host) && len(n.Proxies) == 0:
	case g.Session == nil:
		return nil, fmt.Errorf("--listen %s: nobody signs in, so this serves loopback only; "+
			"use an address such as 127.0.0.1:8075", n.Listen)
	case !secured:
		return nil, fmt.Errorf("--listen %s: beyond loopback, passwords need --tls-cert and --tls-key, "+
			"or --proxy for a proxy that ends TLS", n.Listen)
	case n.URL == "":
		return nil, errors.New("--url is missing: the address at which people reach Mehet, " +
			"such as https://mehet.example")
	}
	if g.URL, err = publicURL(n.URL); err != nil {
		return nil, err
	}
	if g.Proxies, err = prefixes(n.Proxies); err != nil {
		return nil, err
	}
	g.Rate = n.Rate
	if n.CertFile == "" {
		return nil, nil //nolint:nilnil // Plain HTTP is no error.
	}
	certificate := &certificate{certFile: n.CertFile, keyFile: n.KeyFile}
	if _, err := certificate.get(nil); err != nil {
		return nil, fmt.Errorf("--tls-cert %s, --tls-key %s: %w", n.CertFile, n.KeyFile, err)
	}
	return &tls.Config{GetCertificate: certificate.get, MinVersion: tls.VersionTLS12}, nil
}

func publicURL(text string) (*url.URL, error) {
	if text == "" {
		return nil, nil //nolint:nilnil // A server on loopback needs none.
	}
	u, err := url.Parse(strings.TrimSuffix(strings.ToLower(text), "/"))
	if err != nil || u.Host == "" || u.String() != u.Scheme+"://"+u.Host {
		return nil, fmt.Errorf("--url %s: write a scheme and a host with no path, such as https://mehet.example", text)
	}
	httpOnLoopback := u.Scheme == "http" && gate.IsLoopback(u.Hostname())
	if u.Scheme != "https" && !httpOnLoopback {
		return nil, fmt.Errorf("--url %s: beyond loopback it must be https", text)
	}
	return u, nil
}

func prefixes(texts []string) ([]netip.Prefix, error) {
	var all []netip.Prefix
	for _, text := range texts {
		prefix, err := netip.ParsePrefix(text)
		if address, bare := netip.ParseAddr(text); bare == nil {
			prefix, err = address.Prefix(address.BitLen())
		}
		if err != nil {
			return nil, fmt.Errorf("--proxy %s: write an address or a range, such as 127.0.0.1 or 10.0.0.0/24", text)
		}
		all = append(all, prefix)
	}
	return all, nil
}

// A certificate is read again when its files change, so that renewing it needs no restart.
type certificate struct {
	certFile, keyFile string

	sync.Mutex
	changed [2]time.Time
	loaded  *tls.Certificate
}

func (c *certificate) get(*tls.ClientHelloInfo) (*tls.Certificate, error) {
	var changed [2]time.Time
	for i, file := range []string{c.certFile, c.keyFile} {
		if info, err := os.Stat(file); err == nil {
			changed[i] = info.ModTime()
		}
	}
	c.Lock()
	defer c.Unlock()
	if c.loaded != nil && changed == c.changed {
		return c.loaded, nil
	}
	c.changed = changed
	switch pair, err := tls.LoadX509KeyPair(c.certFile, c.keyFile); {
	case err == nil:
		c.loaded = &pair
	case c.loaded == nil:
		return nil, err
	default:
		slog.Error("the changed certificate cannot be used; the old one stays", "error", err)
	}
	return c.loaded, nil
}
