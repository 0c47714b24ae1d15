package server_test

import (
	"context"
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"math/big"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"mehet/internal/web/server"
)

func TestNetworksThatAreRefused(t *testing.T) {
	listening := errors.New("it listens")
	for _, c := range []struct {
		network server.Network
		want    string
	}{
		{server.Network{Listen: "127.0.0.1:0"}, listening.Error()},
		{server.Network{
			Listen: "127.0.0.1:0", URL: "https://Mehet.example/", Proxies: []string{"127.0.0.1", "10.0.0.0/24"},
		},
			listening.Error()},
		{server.Network{Listen: "8075"}, "a host and a port"},
		{server.Network{Listen: ":0"}, "passwords need --tls-cert"},
		{server.Network{Listen: ":0", Proxies: []string{"10.0.0.1"}}, "--url is missing"},
		{server.Network{Listen: "127.0.0.1:0", Proxies: []string{"127.0.0.1"}}, "--url is missing"},
		{server.Network{Listen: "127.0.0.1:0", URL: "http://mehet.example"}, "must be https"},
		{server.Network{Listen: "127.0.0.1:0", URL: "https://mehet.example/desk"}, "no path"},
		{server.Network{Listen: "127.0.0.1:0", URL: "https://mehet.example", Proxies: []string{"proxy"}},
			"an address or a range"},
		{server.Network{Listen: "127.0.0.1:0", CertFile: "a.pem"}, "go together"},
		{server.Network{Listen: "127.0.0.1:0", CertFile: "a.pem", KeyFile: "b.pem"}, "--tls-cert a.pem"},
		{server.Network{Listen: "127.0.0.1:0", Rate: -1}, "negative"},
	} {
		err := newRailway(t, "75").site.Serve(t.Context(), c.network, func(string) error { return listening })
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%+v: got %v, want %q", c.network, err, c.want)
		}
	}
	err := (&server.Site{}).Serve(t.Context(), server.Network{
		Listen: "127.0.0.1:0", URL: "https://mehet.example", Proxies: []string{"127.0.0.1"},
	}, func(string) error { return listening })
	if err == nil || !strings.Contains(err.Error(), "nobody signs in") {
		t.Errorf("a site without sign-in, behind a proxy: %v", err)
	}
}

// certify writes a new certificate for loopback, and returns a client that trusts it alone.
func certify(t *testing.T, network server.Network, serial int64) *http.Client {
	t.Helper()
	key := must(ecdsa.GenerateKey(elliptic.P256(), rand.Reader))
	template := &x509.Certificate{
		SerialNumber: big.NewInt(serial),
		NotAfter:     time.Now().Add(time.Hour),
		IPAddresses:  []net.IP{net.IPv4(127, 0, 0, 1)},
	}
	der := must(x509.CreateCertificate(rand.Reader, template, template, &key.PublicKey, key))
	for file, block := range map[string]*pem.Block{
		network.CertFile: {Type: "CERTIFICATE", Bytes: der},
		network.KeyFile:  {Type: "PRIVATE KEY", Bytes: must(x509.MarshalPKCS8PrivateKey(key))},
	} {
		err := errors.Join(os.WriteFile(file, pem.EncodeToMemory(block), 0o600),
			os.Chtimes(file, time.Time{}, time.Unix(serial, 0)))
		if err != nil {
			t.Fatal(err)
		}
	}
	roots := x509.NewCertPool()
	roots.AddCert(must(x509.ParseCertificate(der)))
	return &http.Client{
		Transport: &http.Transport{TLSClientConfig: &tls.Config{RootCAs: roots}, ForceAttemptHTTP2: true},
	}
}

func TestTLSWithARenewedCertificate(t *testing.T) {
	dir := t.TempDir()
	network := server.Network{
		Listen: "127.0.0.1:0", CertFile: filepath.Join(dir, "chain.pem"), KeyFile: filepath.Join(dir, "key.pem"),
	}
	first := certify(t, network, 1)
	origin := newRailway(t, "75").serve(network)
	healthy := func(client *http.Client) bool {
		defer client.CloseIdleConnections()
		response, err := client.Do(must(http.NewRequestWithContext(context.Background(), http.MethodGet,
			origin+"/healthz", nil)))
		if err != nil || response.Body.Close() != nil {
			return false
		}
		return response.StatusCode == http.StatusOK && response.ProtoMajor == 2
	}
	if !strings.HasPrefix(origin, "https://") || !healthy(first) {
		t.Fatalf("%s does not answer over HTTP/2", origin)
	}
	second := certify(t, network, 2)
	if !healthy(second) {
		t.Error("the renewed certificate is not used")
	}
	if err := os.WriteFile(network.CertFile, []byte("half a file"), 0o600); err != nil || !healthy(second) {
		t.Errorf("a broken renewal took the server down: %v", err)
	}
}
