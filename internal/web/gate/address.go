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

// answersTo reports whether a host name is this server's. It stops DNS rebinding,
// in which another site points its own name at this machine.
func (g *Gate) answersTo(hostAndPort string) bool {
	host, _, err := net.SplitHostPort(hostAndPort)
	if err != nil {
		host = strings.Trim(hostAndPort, "[]")
	}
	isPublicName := g.URL != nil && strings.EqualFold(host, g.URL.Hostname())
	return IsLoopback(host) || isPublicName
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

// clientOf follows X-Forwarded-For back through the trusted proxies. It stops at the
// first address that is not trusted, because the client could have written the rest.
func (g *Gate) clientOf(r *http.Request) string {
	peer, err := netip.ParseAddrPort(r.RemoteAddr)
	if err != nil {
		return r.RemoteAddr
	}
	client := peer.Addr().Unmap()
	for _, hop := range slices.Backward(strings.Split(strings.Join(r.Header.Values("X-Forwarded-For"), ","), ",")) {
		before, err := netip.ParseAddr(strings.TrimSpace(hop))
		trusted := slices.ContainsFunc(g.Proxies, func(proxy netip.Prefix) bool { return proxy.Contains(client) })
		if err != nil || !trusted {
			break
		}
		client = before.Unmap()
	}
	if client.Is6() && !client.IsLoopback() { // One subscriber has a whole /64.
		return netip.PrefixFrom(client, 64).Masked().String()
	}
	return client.String()
}
