package docs

import (
	"testing"

	"mehet/internal/api"
)

func TestOpenAPI(t *testing.T) { keep(t, "openapi.json", string(api.Description())) }
