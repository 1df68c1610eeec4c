// Lines and markers as SVG, in the places and classes that Plotly gives them.

/** @import { Json, Plane, Svg } from "./types.js" */
import { round, svg } from "./svg.js";
import { spans } from "./text.js";

/** @type {(count: number, radius: (corner: number) => number) => number[][]} */
const ring = (count, radius) =>
  Array.from({ length: count }, (_, corner) => {
    const angle = (2 * Math.PI * corner) / count;
    return [radius(corner) * Math.sin(angle), -radius(corner) * Math.cos(angle)];
  });
const HALF_BASE = 2 / Math.sqrt(3);

/** Corners, for a marker of radius 1. @type {Record<string, number[][]>} */
const SYMBOLS = {
  square: ring(4, () => 1).map(([x, y]) => [x - y, x + y]),
  diamond: ring(4, () => 1.3),
  "triangle-up": [[-HALF_BASE, 0.5], [HALF_BASE, 0.5], [0, -1]],
  "triangle-down": [[-HALF_BASE, -0.5], [HALF_BASE, -0.5], [0, 1]],
  cross: ring(4, () => 0.4).flatMap(([x, y]) => [[3 * x + y, 3 * y - x], [3 * x - y, 3 * y + x], [x - y, y + x]]),
  star: ring(10, (corner) => (corner % 2 ? 0.535 : 1.4)),
};
/** In line widths. @type {Record<string, number[]>} */
const DASHES = { dot: [1, 1], dash: [3, 3], dashdot: [3, 1, 1, 1] };

/** @param {Json} line */
export function stroke({ color, width, dash }) {
  const dashes = DASHES[dash]?.map((length) => `${length * Math.max(width, 3)}px`) ?? "none";
  return `fill:none;stroke:${color};stroke-width:${width}px;stroke-dasharray:${dashes}`;
}

/**
 * The unbroken stretches of a trace, as pixels.
 * @type {(trace: Json, plane: Plane) => number[][][]}
 */
export function stretches({ x, y }, plane) {
  /** @type {number[][][]} */
  const found = [[]];
  for (let index = 0; index < x.length; index++) {
    if (x[index] === null || y[index] === null) found.push([]);
    else found[found.length - 1].push([plane.x(x[index]), plane.y(y[index])]);
  }
  return found.filter((points) => points.length);
}

/** @type {(points: number[][], shape?: string) => string} */
export const pathOf = (points, shape) =>
  points.map(([x, y], index) => (index && shape === "hv" ? `H${x}V${y}` : `${index ? "L" : "M"}${x},${y}`)).join("");

/** @type {(trace: Json, parts: number[][][], plane: Plane) => Svg[]} */
function fills({ fill, fillcolor, line }, parts, plane) {
  if (!fill || !parts.length) return [];
  const outline = parts.map((points) => pathOf(points, line.shape).slice(1)).join("L");
  const points = parts.flat();
  const d = `M${outline}L${points[points.length - 1][0]},${plane.y(0)}L${points[0][0]},${plane.y(0)}Z`;
  return [svg("g", {}, [svg("path", { class: "js-fill", d, style: `fill:${fillcolor};stroke-width:0` })])];
}

/** @type {(symbol: string, radius: number) => string} */
function symbolPath(symbol, r) {
  const corners = SYMBOLS[symbol.replace("-open", "")];
  if (!corners) return `M${r},0A${r},${r} 0 1,1 ${-r},0A${r},${r} 0 1,1 ${r},0Z`;
  return `${pathOf(corners.map(([x, y]) => [round(r * x), round(r * y)]))}Z`;
}

/** @type {(trace: Json, plane: Plane, font: Json) => {points: Svg[], labels: Svg[]}} */
function markers(trace, plane, font) {
  /** @type {{points: Svg[], labels: Svg[]}} */
  const drawn = { points: [], labels: [] };
  if (!trace.mode.includes("markers")) return drawn;
  const { symbol, size, line, color = trace.line.color } = trace.marker;
  const sized = Array.isArray(size);
  const [inside, edge] = symbol.endsWith("-open") ? ["none", color] : [color, line.color];
  const opacity = trace.marker.opacity ?? (sized ? 0.7 : 1);
  const style = `opacity:${opacity};fill:${inside};stroke:${edge ?? "none"};stroke-width:${line.width}px`;
  for (let index = 0; index < trace.x.length; index++) {
    const radius = (sized ? size[index] : size) / 2;
    if (!radius || trace.x[index] === null || trace.y[index] === null) continue;
    const [x, y] = [plane.x(trace.x[index]), plane.y(trace.y[index])];
    if (!(x >= 0 && x <= plane.width && y >= 0 && y <= plane.height)) continue;
    const transform = `translate(${x},${y})`;
    drawn.points.push(svg("path", { class: "point", transform, d: symbolPath(symbol, radius), style }));
    const label = trace.text?.[index];
    if (!label) continue;
    const baseline = y - radius / 0.8 - 1 - font.size * (0.25 + 1.3 * (label.split("<br>").length - 1));
    const lettering = { "text-anchor": "middle", style: fontStyle(font) };
    drawn.labels.push(svg("g", { class: "textpoint" }, [svg("text", lettering, spans(label, x, baseline))]));
  }
  return drawn;
}

/** @param {Json} font */
export const fontStyle = ({ family, size, color }) =>
  `font-family:${family};font-size:${size}px;fill:${color};white-space:pre`;

/** @type {(trace: Json, plane: Plane, font: Json) => Svg} */
export function scatter(trace, plane, font) {
  const parts = trace.mode.includes("lines") ? stretches(trace, plane) : [];
  const lines = parts
    .filter((points) => points.length > 1)
    .map((points) => svg("path", { class: "js-line", d: pathOf(points, trace.line.shape), style: stroke(trace.line) }));
  const { points, labels } = markers(trace, plane, font);
  return svg("g", { class: "trace scatter", style: `stroke-miterlimit:2;opacity:${trace.opacity ?? 1}` }, [
    svg("g", { class: "fills", "clip-path": plane.clip }, fills(trace, parts, plane)),
    svg("g", { class: "errorbars" }),
    svg("g", { class: "lines", "clip-path": plane.clip }, lines),
    svg("g", { class: "points" }, points),
    svg("g", { class: "text" }, labels),
  ]);
}
