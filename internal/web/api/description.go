package api

import (
	"encoding/json"
	"net/http"
	"reflect"
	"sync"

	"github.com/danielgtaylor/huma/v2"
)

const introduction = `Commands, state, journal and books of the lines that this server runs.

Version 1 only grows: ignore fields, event names and values that you do not know.
Times are RFC 3339, in the line's zone. A list is never null, and a field without a value is left out.
Sentences follow Accept-Language (hu, the default, or en); the words to say and the books are Hungarian.
A request that fails is answered with application/problem+json.`

// setUpHuma changes two of huma's global settings.
var setUpHuma = sync.OnceFunc(func() {
	huma.DefaultArrayNullable = false
	usual := huma.NewError
	huma.NewError = func(status int, message string, causes ...error) huma.StatusError {
		if status == http.StatusUnprocessableEntity { // That status always comes with a command's answer.
			status = http.StatusBadRequest
		}
		return usual(status, message, causes...)
	}
})

// config leaves out huma's own routes, whose page would load scripts from elsewhere.
func config() huma.Config {
	return huma.Config{
		OpenAPI: &huma.OpenAPI{
			Info: &huma.Info{Title: "Mehet", Version: "1", Description: introduction},
			Components: &huma.Components{SecuritySchemes: map[string]*huma.SecurityScheme{"token": {
				Type: "http", Scheme: "bearer",
				Description: "A token from /account or `mehet token create`. " +
					"Each operation names the least role that it needs.",
			}}},
		},
		Formats: huma.DefaultFormats,
		// A misspelt dry run must not be carried out.
		RejectUnknownQueryParameters: true,
	}
}

func (s *service) schemaOf(of reflect.Type) *huma.Schema {
	return s.api.OpenAPI().Components.Schemas.Schema(of, true, "")
}

// Description returns the OpenAPI document.
func Description() []byte {
	s := newService(nil, false)
	// A generated client must accept fields that are added later.
	for name, schema := range s.api.OpenAPI().Components.Schemas.Map() {
		if name != reflect.TypeFor[CommandRequest]().Name() {
			schema.AdditionalProperties = nil
		}
	}
	text, _ := json.MarshalIndent(s.api.OpenAPI(), "", "  ") // The test of the manual would see it fail.
	return append(text, '\n')
}
