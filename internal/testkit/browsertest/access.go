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
const axeRun = `window.faults = null; axe.run(document, {runOnly: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"]}).then((result) => {
	window.faults = result.violations.flatMap((v) => v.nodes.filter((n) => v.id !== "label-content-name-mismatch" || !n.html.startsWith("<g ")).map((n) => v.id + ": " + n.target + ": " + n.failureSummary));
}); true`

// svgContrast does for the text of drawings what axe leaves undecided: it holds each against the shape, or else the panel, behind it.
const svgContrast = `(() => {
	const pen = new OffscreenCanvas(1, 1).getContext("2d", {willReadFrequently: true});
	const light = (...layers) => {
		for (pen.fillStyle of layers) pen.fillRect(0, 0, 1, 1);
		const [r, g, b] = [...pen.getImageData(0, 0, 1, 1).data].map((v) => (v /= 255) <= 0.04045 ? v / 12.92 : ((v + 0.055) / 1.055) ** 2.4);
		return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
	};
	return [...document.querySelectorAll("svg text")].filter((text) => text.checkVisibility() && text.textContent.trim()).flatMap((text) => {
		const box = text.getBBox(), middle = new DOMPoint(box.x + box.width / 2, box.y + box.height / 2), layers = [];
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
const controls = `[...(document.querySelector(":modal") ?? document).querySelectorAll("a[href], button, input, select, summary, [data-open], [data-command]")]
	.filter((e) => e.checkVisibility({visibilityProperty: true}) && !e.matches(":disabled, [type=radio]:not(:checked)") && !e.closest("[inert]"))`

// mostTabs bounds a walk through one page.
const mostTabs = 600

// Audit fails the test for whatever on the page breaks WCAG AA in either theme, or cannot be reached, and seen to be, by Tab.
func (b *Browser) Audit(what string) {
	b.t.Helper()
	axe, err := os.ReadFile(axeFile)
	if err != nil {
		b.t.Skip("axe-core is not installed; run npm ci")
	}
	Look[bool](b, string(axe)+"; true")
	var faults []string
	for _, theme := range []string{"light", "dark"} {
		Look[bool](b, fmt.Sprintf("document.documentElement.dataset.theme = %q; %s", theme, axeRun))
		b.Until("window.faults")
		for _, fault := range append(Look[[]string](b, "window.faults"), Look[[]string](b, svgContrast)...) {
			faults = append(faults, theme+": "+fault)
		}
	}
	if faults = append(faults, b.unreachable()...); len(faults) > 0 {
		b.t.Errorf("%s:\n%s", what, strings.Join(faults, "\n"))
	}
}

// unreachable presses Tab until the focus has been everywhere. Live panels are drawn anew meanwhile, so controls are told by their markup.
func (b *Browser) unreachable() []string {
	b.t.Helper()
	Look[bool](b, `window.nameOf = (e) => e.cloneNode().outerHTML + e.textContent.replace(/\d+:\d+/g, "");
		window.left = new Set(`+controls+`.map(nameOf)); window.unmarked = new Set();
		window.reached = (e) => {
			left.delete(nameOf(e));
			const marked = (x) => x && (getComputedStyle(x).outlineStyle !== "none" || x instanceof SVGElement);
			if (e.matches(":focus-visible") && !marked(e) && !marked(e.parentElement)) unmarked.add("no focus mark: " + nameOf(e));
			return left.size;
		}; true`)
	for tabs := 0; tabs < mostTabs && Look[int](b, "reached(document.activeElement)") > 0; tabs++ {
		b.Do(chromedp.KeyEvent("\t"))
	}
	return Look[[]string](b, `[...[...left].map((name) => "not reached by Tab: " + name), ...unmarked]`)
}
