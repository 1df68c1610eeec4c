// Bars as SVG: side by side, stacked, or laid over each other, by Plotly's `barmode`.

/** @import { Json, Plane, Svg } from "./types.js" */
import { svg } from "./svg.js";

const FILLED = 0.8; // of the distance between neighbouring places

/**
 * Each trace's bars in the data's units: `across` the bar and `along` it. A bar without a value is null.
 * @type {(traces: Json[], mode: string) => ({across: number[], along: number[]} | null)[][]}
 */
export function barExtents(traces, mode) {
  /** @type {(trace: Json) => number[][]} */
  const columns = ({ x, y, orientation }) => (orientation === "h" ? [y, x] : [x, y]);
  const all = traces.flatMap((trace) => columns(trace)[0]);
  const places = [...new Set(all)].sort((a, b) => a - b);
  const room = FILLED * (places.length > 1 ? Math.min(...places.slice(1).map((at, index) => at - places[index])) : 1);
  const abreast = mode === "group" && places.length < all.length;
  const width = abreast ? room / traces.length : room;
  /** @type {Map<string, number>} */
  const piles = new Map();
  return traces.map((trace, order) => {
    const [positions, values] = columns(trace);
    return positions.map((at, index) => {
      const value = values[index];
      if (value === null) return null;
      const [side, pile] = [at - room / 2 + (abreast ? order * width : 0), `${at} ${value < 0}`];
      const start = trace.base ?? piles.get(pile) ?? 0;
      if (mode === "relative") piles.set(pile, start + value);
      return { across: [side, side + width], along: [start, start + value] };
    });
  });
}

/** @type {(traces: Json[], mode: string, plane: Plane) => Svg[]} */
export function bars(traces, mode, plane) {
  return barExtents(traces, mode).map((extents, order) => {
    const { orientation, marker } = traces[order];
    const boxes = extents.flatMap((bar, index) => {
      if (!bar) return [];
      const [xs, ys] = orientation === "h" ? [bar.along, bar.across] : [bar.across, bar.along];
      const d = `M${plane.x(xs[0])},${plane.y(ys[0])}V${plane.y(ys[1])}H${plane.x(xs[1])}V${plane.y(ys[0])}Z`;
      return [svg("g", { class: "point" }, [svg("path", { d, style: `fill:${marker.color[index]};stroke-width:0` })])];
    });
    const attributes = { class: "trace bars", "shape-rendering": "crispEdges", "clip-path": plane.clip };
    return svg("g", attributes, [svg("g", { class: "points" }, boxes)]);
  });
}
