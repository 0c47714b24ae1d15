package docs

import (
	"testing"

	"mehet/internal/web/api"
)

func TestOpenAPI(t *testing.T) { keep(t, "openapi.json", string(api.Description())) }
