package desk

import (
	"html/template"
	"net/url"
	"strconv"
	"strings"

	"mehet/internal/web/diagram"
	"mehet/internal/web/graph"
)

// markup writes the pictures and the register. They have many parts and are drawn
// after every command, so a template would be too slow.
type markup struct{ strings.Builder }

// put writes a format in which each % stands for the next value, escaped.
func (m *markup) put(format string, values ...string) {
	for _, value := range values {
		before, after, _ := strings.Cut(format, "%")
		m.WriteString(before)
		m.WriteString(template.HTMLEscapeString(value))
		format = after
	}
	m.WriteString(format)
}

func (m *markup) label(class, text string, x, y float64) {
	m.put(`<text class="%" x="%" y="%">%</text>`, class, number(x), number(y), text)
}

func (m *markup) html() template.HTML {
	return template.HTML(m.String()) //nolint:gosec // Every value has been escaped.
}

func number(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }

func diagramSVG(picture diagram.Picture) template.HTML {
	var m markup
	m.put(`<svg viewBox="0 % % %">`, number(picture.Top), number(picture.Width), number(picture.Height))
	for _, g := range picture.Groups {
		if topic := string(g.Topic); topic != "" {
			m.put(`<g class="%" role="button" tabindex="0" aria-label="%"`, g.Class, g.Description)
			m.put(` data-open="menu?topic=%&amp;id=%" data-key="%:%">`, topic, url.QueryEscape(g.ID), topic, g.ID)
		} else {
			m.put(`<g class="%" aria-hidden="true">`, g.Class)
		}
		if g.Description != "" {
			m.put(`<title>%</title>`, g.Description)
		}
		for _, path := range g.Paths {
			m.put(`<path class="%" d="%"/>`, path.Class, path.D)
		}
		for _, label := range g.Labels {
			m.label(label.Class, label.Text, label.X, label.Y)
		}
		m.put(`</g>`)
	}
	m.put(`</svg>`)
	return m.html()
}

// graphSVG has an inner picture, which cuts off what lies before the first time.
func graphSVG(picture graph.Picture) template.HTML {
	var m markup
	left, width, height := number(picture.Left), number(picture.Width), number(picture.Height)
	m.put(`<svg class="graph" viewBox="0 0 % %" aria-hidden="true">`, width, height)
	m.put(`<svg x="%" width="%" height="%" viewBox="% 0 % %">`, left, width, height, left, width, height)
	for _, label := range picture.Labels {
		m.label(label.Class, label.Text, label.X, label.Y)
	}
	for _, path := range picture.Paths {
		m.put(`<path class="%" d="%">`, path.Class, path.D)
		if path.Title != "" {
			m.put(`<title>%</title>`, path.Title)
		}
		m.put(`</path>`)
	}
	m.put(`</svg>`)
	for _, place := range picture.Places {
		m.label("name "+place.Class, place.Text, place.X, place.Y)
	}
	m.put(`</svg>`)
	return m.html()
}
