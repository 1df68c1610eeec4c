// A figure in the page's colours and size of type, fitted to its place.

/** @import { Figure, Json, Look, Place, Ruler } from "./types.js" */
import { measure } from "./text.js";

/** @param {HTMLElement} root @returns {Look} */
export function lookOf(root) {
  const style = getComputedStyle(root);
  return {
    ink: style.color,
    paper: style.getPropertyValue("--st-background-color") || "white",
    family: style.fontFamily,
    scale: Number(style.getPropertyValue("--chart-scale")) || 1,
    touch: matchMedia("(pointer: coarse)").matches,
  };
}

/** A copy with a layout of its own. @type {(figure: Figure, look: Look, place: Place, ruler: Ruler) => Figure} */
export function dressed(figure, look, { width, height, namesAxis }, ruler) {
  /** @type {Json} */
  const layout = { ...structuredClone(figure.layout), width, height, paper_bgcolor: "rgba(0,0,0,0)" };
  if (!namesAxis) [layout.xaxis.title.text, layout.margin.b] = ["", 24];
  Object.assign(layout.font, { color: look.ink, family: look.family });
  for (const { font } of [layout, layout.title, layout.xaxis.title, layout.yaxis.title, ...layout.annotations]) {
    if (font?.size) font.size *= look.scale;
  }
  for (const side of "ltb") layout.margin[side] *= look.scale;
  for (const note of layout.annotations) if (note.bgcolor === "white") note.bgcolor = look.paper;
  if (look.touch) layout.dragmode = false; // a finger on a chart scrolls the page
  fitTitles(layout, ruler);
  return { data: figure.data.map((trace) => scaled(trace, look.scale)), layout };
}

/** @type {(trace: Json, scale: number) => Json} */
function scaled(trace, scale) {
  if (!trace.mode) return trace;
  const copy = { ...trace };
  // Unsimplified, a line is the same whether Plotly or the player draws it.
  if (trace.line) copy.line = { ...trace.line, width: trace.line.width * scale ** 1.6, simplify: false };
  if (typeof trace.marker?.size === "number") copy.marker = { ...trace.marker, size: trace.marker.size * scale };
  return copy;
}

/** Plotly would cut off a title or an axis's name that is longer than its panel. @type {(layout: Json, ruler: Ruler) => void} */
function fitTitles({ title, xaxis, yaxis, margin, font: { family }, width, height }, ruler) {
  /** @param {Json} name */
  const length = ({ text, font: { size } }) => measure(text, { size, family }, ruler).width + size / 2;
  if (xaxis.title.text.includes(" (") && length(xaxis.title) > width - margin.l) {
    xaxis.title.text = xaxis.title.text.replace(" (", "<br>(");
    margin.b += 1.3 * xaxis.title.font.size;
  }
  if (length(title) > width - 1.5 * margin.l) Object.assign(title, { xref: "container", x: 0.5 });
  title.font.size *= Math.min(1, width / length(title));
  const room = height - Math.abs(margin.b - margin.t); // the name is centred on the axis
  if (room > 0) yaxis.title.font.size *= Math.min(1, room / length(yaxis.title));
}
