// Comparing figures: which curves to leave as ghosts, and what can be drawn in place.

/** @import { Figure, Json } from "./types.js" */

const GHOST = { type: "scatter", mode: "lines", opacity: 0.28, hoverinfo: "skip", meta: "ghost" };

/** Whether two JSON values are equal. @type {(a: any, b: any) => boolean} */
export function same(a, b) {
  if (a === b) return true;
  if (!a || !b || typeof a !== "object" || typeof b !== "object") return false;
  if (Array.isArray(a)) return a.length === b.length && a.every((item, index) => same(item, b[index]));
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => same(a[key], b[key]));
}

/** Faint copies of the curves that have moved. @type {(before: Figure, now: Figure) => Json[]} */
export function ghostsOf(before, now) {
  return before.data
    .filter(({ mode, opacity, x }) => mode?.startsWith("lines") && opacity === 1 && x.length > 1)
    .filter(({ x, y }) => !now.data.some((trace) => same(trace.y, y) && same(trace.x, x)))
    .map(({ x, y, line }) => ({ x, y, line, ...GHOST }));
}

/** What a panel is about. Its title may hold a value, which is no change of subject. @param {Figure} figure */
export const subjectOf = ({ layout: { title, xaxis, yaxis } }) =>
  JSON.stringify([title.text.replace(/[-−]?\d[\d.,]*/g, ""), xaxis.title.text, yaxis.title.text]);

/** All that only Plotly can draw, but for the axes' ranges. @param {Figure} figure */
function backdrop({ data, layout }) {
  const hard = data.some(({ error_x, error_y, marker }) => error_x || error_y || marker?.pattern);
  const { width, height, margin, font, xaxis, yaxis } = layout;
  return [
    data.filter(({ type }) => type !== "scatter" && (type !== "bar" || hard)),
    hard,
    [xaxis, yaxis].map(({ type, title, ticktext }) => [type, title.text, ticktext]),
    [width, height, margin, font],
  ];
}

/** @type {(figure: Figure, drawn: Figure) => boolean} */
export function fitsInPlace(figure, drawn) {
  const wanted = backdrop(figure);
  return !wanted[1] && same(wanted, backdrop(drawn));
}
