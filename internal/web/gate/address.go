package gate

import (
	"net"
	"net/http"
	"net/netip"
	"slices"
	"strings"
)

// IsLoopback reports whether a host name or address means this machine alone.
func IsLoopback(host string) bool {
	return strings.EqualFold(host, "localhost") || net.ParseIP(host).IsLoopback()
}

// answersTo keeps out a page from elsewhere that points its own name at this machine.
func (g *Gate) answersTo(hostAndPort string) bool {
	host, _, err := net.SplitHostPort(hostAndPort)
	if err != nil {
		host = strings.Trim(hostAndPort, "[]")
	}
	return IsLoopback(host) || g.URL != nil && strings.EqualFold(host, g.URL.Hostname())
}

func (g *Gate) originOf(r *http.Request) string {
	switch {
	case g.URL != nil:
		return g.URL.Scheme + "://" + g.URL.Host
	case r.TLS != nil:
		return "https://" + r.Host
	default:
		return "http://" + r.Host
	}
}

// clientOf walks back through the proxies that are trusted. What stands before
// the first address that is not, the client may have written itself.
func (g *Gate) clientOf(r *http.Request) string {
	peer, err := netip.ParseAddrPort(r.RemoteAddr)
	if err != nil {
		return r.RemoteAddr
	}
	client := peer.Addr().Unmap()
	for _, hop := range slices.Backward(strings.Split(strings.Join(r.Header.Values("X-Forwarded-For"), ","), ",")) {
		before, err := netip.ParseAddr(strings.TrimSpace(hop))
		if err != nil || !slices.ContainsFunc(g.Proxies, func(proxy netip.Prefix) bool { return proxy.Contains(client) }) {
			break
		}
		client = before.Unmap()
	}
	if client.Is6() && !client.IsLoopback() { // One subscriber has a whole /64.
		return netip.PrefixFrom(client, 64).Masked().String()
	}
	return client.String()
}
