import assert from "node:assert/strict";
import { test } from "node:test";

import { barExtents } from "../../engine/render/html/player/bars.js";
import { fitsInPlace, ghostsOf, subjectOf } from "../../engine/render/html/player/figures.js";
import { dressed } from "../../engine/render/html/player/look.js";
import { Panel } from "../../engine/render/html/player/panel.js";
import { widened } from "../../engine/render/html/player/ranges.js";
import { runsOf } from "../../engine/render/html/player/text.js";
import { pathOf, stretches } from "../../engine/render/html/player/traces.js";

const line = (...y) => ({ type: "scatter", mode: "lines", opacity: 1, x: y.map((_, x) => x), y, line: { width: 2 } });

function figure(data, { top = 1, title = "Price", type = "linear" } = {}) {
  const name = (text) => ({ text, font: { size: 10 } });
  const axis = (end, type) => ({ title: name("Cost ($)"), type, range: [0, end], visible: true });
  const meta = { xaxis: [0, 1], yaxis: [0, top] };
  const frame = { font: { size: 10 }, margin: { l: 10, t: 10, b: 10 }, annotations: [{ x: 0, y: top }] };
  return { data, layout: { title: name(title), xaxis: axis(1, "linear"), yaxis: axis(top, type), meta, ...frame } };
}

test("an axis that shows the frame stays, whatever is expected", () => {
  assert.deepEqual(widened([0, 10], [1, 9], [-50, 50], false), [0, 10]);
});

test("an axis widens past what is expected, but an outlier cannot flatten the curve", () => {
  assert.deepEqual(widened([0, 8], [1, 10], [], false), [0, 13]);
  assert.deepEqual(widened([0, 8], [1, 10], [1, 20], false), [0, 23]);
  assert.deepEqual(widened([0, 8], [1, 10], [1, 1e9], false), [0, 30]);
  assert.deepEqual(widened([8, 0], [1, 10], [], false), [13, 0]);
});

test("headroom stops just below zero, and a log axis passes over what it cannot show", () => {
  assert.deepEqual(widened([50, 100], [1, 60], [], false), [-3, 100]);
  assert.deepEqual(widened([0, 1], [NaN, 1], [-Infinity], true), [0, 1]);
});

test("a held panel keeps its kind of axis, and its labels follow", () => {
  const panel = new Panel(figure([line(1, 200)], { top: 200 }));
  panel.compose(false);
  panel.source = figure([line(1, 100)], { top: 2, type: "log" });
  const { yaxis, annotations } = panel.compose(true).layout;
  assert.deepEqual([yaxis.type, yaxis.range, annotations[0].y], ["linear", [0, 200], 100]);
  panel.zoom.yaxis = [10, 100];
  assert.deepEqual(panel.compose(false).layout.yaxis.range, [1, 2]);
});

test("only the curves that moved leave ghosts", () => {
  const ghosts = ghostsOf(figure([line(1, 2), line(3, 4)]), figure([line(1, 2), line(3, 5)]));
  assert.deepEqual(ghosts.map(({ y, meta }) => [y, meta]), [[[3, 4], "ghost"]]);
});

test("a value in a title is no change of subject", () => {
  const [a, b, c] = ["At D = 1.5", "At D = −2,000", "Profit"].map((title) => subjectOf(figure([], { title })));
  assert.equal(a, b);
  assert.notEqual(a, c);
});

test("lines over a surface are drawn in place until the surface changes", () => {
  const map = (z) => ({ type: "heatmap", z: [[z]] });
  assert.ok(fitsInPlace(figure([map(1), line(1, 2)]), figure([map(1)])));
  assert.ok(!fitsInPlace(figure([map(2)]), figure([map(1)])));
});

test("a gap breaks a line, and steps go across before they go up", () => {
  const parts = stretches(line(1, 2, null, 4), { x: (x) => 10 * x, y: (y) => -y });
  assert.deepEqual(parts.map((points) => pathOf(points, "hv")), ["M0,-1H10V-2", "M30,-4"]);
});

test("gains and losses stack apart", () => {
  const piles = barExtents([2, -1, 3, null].map((y) => ({ x: [0], y: [y] })), "relative");
  assert.deepEqual(piles.map(([bar]) => bar?.along), [[0, 2], [0, -1], [2, 5], undefined]);
});

test("escaped text is read once, and stays text", () => {
  assert.deepEqual(runsOf("<b>A<sub>b</sub></b><br>&lt;br&gt; &amp;lt;"), [["A", "b", ""], ["<br> &lt;"]]);
});

test("a look scales a copy, and lets a finger scroll", () => {
  const source = figure([line(1, 2)]);
  const before = structuredClone(source);
  const ruler = (text) => ({ width: 10 * text.length, ascent: 8, descent: 2 });
  const { layout } = dressed(source, { ink: "white", scale: 2, touch: true }, { width: 90, height: 300, namesAxis: true }, ruler);
  assert.deepEqual([layout.font.size, layout.font.color, layout.dragmode], [20, "white", false]);
  assert.equal(layout.xaxis.title.text, "Cost<br>($)");
  assert.deepEqual(source, before);
});
