// Rules, bands, labels and arrows as SVG. Their pixels count from the panel's corner.

/** @import { Json, Plane, Ruler, Svg } from "./types.js" */
import { round, svg } from "./svg.js";
import { measure, spans } from "./text.js";
import { fontStyle, stroke } from "./traces.js";

/** How far a label's middle lies from its anchor, in its own size. @type {Record<string, number>} */
const ANCHORS = { left: 0.5, right: -0.5, top: 0.5, bottom: -0.5 };
const ARROW_TIP = 1.3; // in line widths, beyond the line's end

/** @type {(plane: Plane, x: number, y: number, mark: Json) => number[]} */
function pixels(plane, x, y, { xref, yref }) {
  return [xref === "paper" ? x * plane.width : plane.x(x), yref === "paper" ? (1 - y) * plane.height : plane.y(y)];
}

/** A rule or a band, cut off at the axes. @type {(mark: Json, plane: Plane) => Svg[]} */
export function shape(mark, plane) {
  const ends = [pixels(plane, mark.x0, mark.y0, mark), pixels(plane, mark.x1, mark.y1, mark)];
  const outside = (/** @type {number} */ size, /** @type {number} */ axis) =>
    ends.every((end) => end[axis] < 0) || ends.every((end) => end[axis] > size);
  if ([plane.width, plane.height].some(outside)) return [];
  const [[x0, y0], [x1, y1]] = ends.map(([x, y]) => [
    round(plane.left + Math.min(Math.max(x, 0), plane.width)),
    round(plane.top + Math.min(Math.max(y, 0), plane.height)),
  ]);
  const path =
    mark.type === "rect"
      ? { d: `M${x0},${y0}H${x1}V${y1}H${x0}Z`, style: `fill:${mark.fillcolor};stroke-width:0` }
      : { d: `M${x0},${y0}L${x1},${y1}`, style: stroke(mark.line) };
  return [svg("g", { class: "shape-group" }, [svg("path", path)])];
}

/** A label or an arrow, unless it lies beyond the axes. @type {(note: Json, plane: Plane, layout: Json, ruler: Ruler) => Svg[]} */
export function annotation(note, plane, layout, ruler) {
  /** @type {(value: number, axis: Json, ref?: string) => number} */
  const datum = (value, axis, ref) => (axis.type === "log" && ref !== "paper" ? 10 ** value : value);
  /** @type {(x: number, y: number) => number[]} */
  const place = (x, y) => pixels(plane, datum(x, layout.xaxis, note.xref), datum(y, layout.yaxis, note.yref), note);
  const [x, y] = place(note.x, note.y);
  if (!(x >= 0 && x <= plane.width && y >= 0 && y <= plane.height)) return [];
  const content = note.arrowhead
    ? arrow(note, place(note.ax, note.ay), [x, y])
    : label(note, [x, y], { ...layout.font, ...note.font }, ruler);
  return [svg("g", { class: "annotation", transform: `translate(${plane.left},${plane.top})` }, [content])];
}

/** @type {(note: Json, tail: number[], head: number[]) => Svg} */
function arrow({ arrowwidth: width, arrowcolor: color }, [x0, y0], [x1, y1]) {
  const angle = Math.atan2(y1 - y0, x1 - x0);
  const [x, y] = [x1 - ARROW_TIP * width * Math.cos(angle), y1 - ARROW_TIP * width * Math.sin(angle)].map(round);
  const transform = `translate(${x},${y})rotate(${round((angle * 180) / Math.PI)})scale(${width})`;
  return svg("g", { class: "annotation-arrow-g" }, [
    svg("path", { d: `M${x0},${y0}L${x},${y}`, style: stroke({ color, width }) }),
    svg("path", { d: `M${ARROW_TIP},0l-5,2.5v-5Z`, transform, style: `fill:${color}` }),
  ]);
}

/** @type {(note: Json, at: number[], font: any, ruler: Ruler) => Svg} */
function label(note, [x, y], font, ruler) {
  const { borderwidth: border = 1, borderpad = 1, bordercolor = "none", bgcolor = "none", textangle = 0 } = note;
  const text = measure(note.text, font, ruler);
  const [width, height] = [text.width, text.height].map((size) => Math.round(size + 2 * (border + borderpad)));
  const [across, up] = textangle ? [height, width] : [width, height];
  const xanchor = note.xanchor ?? (note.xref === "paper" ? "right" : "center");
  const middle = [x + across * (ANCHORS[xanchor] ?? 0), y + up * (ANCHORS[note.yanchor] ?? 0)];
  const [left, top] = [Math.round(middle[0] - width / 2), Math.round(middle[1] - height / 2)];
  const box = { x: left + border / 2, y: top + border / 2, width: width - border, height: height - border };
  const inset = border + borderpad;
  const lines = spans(note.text, round(left + inset + text.width / 2), top + inset + text.ascent);
  return svg("g", { class: "annotation-text-g", transform: `rotate(${textangle},${middle.map(round)})` }, [
    svg("rect", { class: "bg", ...box, style: `fill:${bgcolor};stroke:${bordercolor};stroke-width:${border}px` }),
    svg("text", { class: "annotation-text", "text-anchor": "middle", style: fontStyle(font) }, lines),
  ]);
}
