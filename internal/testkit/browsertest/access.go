package browsertest

import (
	"fmt"
	"os"
	"strings"

	"github.com/chromedp/chromedp"
)

// axeFile is axe-core, as npm installs it, seen from a package under internal.
const axeFile = "../../../node_modules/axe-core/axe.min.js"

// axeRun lists what breaks WCAG 2.1 AA. A part of a drawing is named by a sentence, not by each figure written in it.
const axeRun = `window.violations = null;
axe.run(document, {runOnly: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"]}).then((result) => {
	window.violations = result.violations.flatMap((v) => v.nodes
		.filter((n) => v.id !== "label-content-name-mismatch" || !n.html.startsWith("<g "))
		.map((n) => v.id + ": " + n.target + ": " + n.failureSummary));
}); true`

// svgContrast checks the contrast of text in drawings, which axe leaves undecided.
// It compares each text with the shape behind it, or else with the panel.
const svgContrast = `(() => {
	const pen = new OffscreenCanvas(1, 1).getContext("2d", {willReadFrequently: true});
	const light = (...layers) => {
		for (pen.fillStyle of layers) pen.fillRect(0, 0, 1, 1);
		const linear = (v) => v <= 0.04045 ? v / 12.92 : ((v + 0.055) / 1.055) ** 2.4;
		const [r, g, b] = [...pen.getImageData(0, 0, 1, 1).data].map((v) => linear(v / 255));
		return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
	};
	const shown = (text) => text.checkVisibility() && text.textContent.trim();
	return [...document.querySelectorAll("svg text")].filter(shown).flatMap((text) => {
		const box = text.getBBox(), middle = new DOMPoint(box.x + box.width / 2, box.y + box.height / 2);
		const layers = [];
		for (let e = text.closest("svg"); e; e = e.parentElement) layers.unshift(getComputedStyle(e).backgroundColor);
		for (const shape of text.parentElement.querySelectorAll(":scope > :is(path, rect)")) {
			const fill = getComputedStyle(shape).fill;
			if (fill !== "none" && !fill.startsWith("url") && shape.isPointInFill(middle)) layers.push(fill);
		}
		const behind = light("white", ...layers), front = light("white", ...layers, getComputedStyle(text).fill);
		const ratio = Math.max(behind, front) / Math.min(behind, front);
		return ratio < 4.5 ? ["contrast " + ratio.toFixed(2) + ": " + text.textContent] : [];
	});
})()`

// controls is a script for all that can be clicked and is not shut off.
const controls = `[...(document.querySelector(":modal") ?? document)
	.querySelectorAll("a[href], button, input, select, summary, [data-open], [data-command]")]
	.filter((e) => e.checkVisibility({visibilityProperty: true}))
	.filter((e) => !e.matches(":disabled, [type=radio]:not(:checked)") && !e.closest("[inert]"))`

// mostTabs bounds a walk through one page.
const mostTabs = 600

// Audit fails the test if anything on the page breaks WCAG AA in either theme,
// cannot be reached by Tab, or does not show that it has the focus.
func (b *Browser) Audit(what string) {
	b.t.Helper()
	axe, err := os.ReadFile(axeFile)
	if err != nil {
		b.t.Skip("axe-core is not installed; run npm ci")
	}
	Look[bool](b, string(axe)+"; true")
	var problems []string
	for _, theme := range []string{"light", "dark"} {
		Look[bool](b, fmt.Sprintf("document.documentElement.dataset.theme = %q; %s", theme, axeRun))
		b.Until("window.violations")
		for _, problem := range append(Look[[]string](b, "window.violations"), Look[[]string](b, svgContrast)...) {
			problems = append(problems, theme+": "+problem)
		}
	}
	problems = append(problems, b.unreachable()...)
	if len(problems) > 0 {
		b.t.Errorf("%s:\n%s", what, strings.Join(problems, "\n"))
	}
}

// unreachable presses Tab until the focus has been everywhere.
// Live panels are redrawn meanwhile, so controls are identified by their markup.
func (b *Browser) unreachable() []string {
	b.t.Helper()
	Look[bool](b, `window.nameOf = (e) => e.cloneNode().outerHTML + e.textContent.replace(/\d+:\d+/g, "");
		window.left = new Set(`+controls+`.map(nameOf)); window.unmarked = new Set();
		window.reached = (e) => {
			left.delete(nameOf(e));
			const marked = (x) => x && (getComputedStyle(x).outlineStyle !== "none" || x instanceof SVGElement);
			const hasMark = marked(e) || marked(e.parentElement);
			if (e.matches(":focus-visible") && !hasMark) unmarked.add("no focus mark: " + nameOf(e));
			return left.size;
		}; true`)
	for tabs := 0; tabs < mostTabs && Look[int](b, "reached(document.activeElement)") > 0; tabs++ {
		b.Do(chromedp.KeyEvent("\t"))
	}
	return Look[[]string](b, `[...[...left].map((name) => "not reached by Tab: " + name), ...unmarked]`)
}
