// The ranges of axes that hold still under a moving hand.

/** @import { AxisName, Range } from "./types.js" */

/** @type {AxisName[]} */
export const AXES = ["xaxis", "yaxis"];
const HEADROOM = 0.3; // of the range, beyond all that is known to come
const FORESIGHT = 2; // how many ranges an axis may grow for frames that are only expected

/** @type {(ends: Range, from: string, to: string) => Range} */
export const rescale = (ends, from, to) =>
  ends.map((end) => (from === to ? end : to === "log" ? Math.log10(end) : 10 ** end));

/** The union runs the way that `a` does. @type {(a: Range, b: Range) => Range} */
export function union(a, b) {
  const ends = [Math.min(...a, ...b), Math.max(...a, ...b)];
  return a[0] > a[1] ? ends.reverse() : ends;
}

/**
 * A range that shows `extent`. Widening costs a full redraw, so it goes on towards what is `expected`.
 * @type {(shown: Range, extent: Range, expected: Range, log: boolean) => Range}
 */
export function widened(shown, extent, expected, log) {
  const [low, high] = [Math.min(...shown), Math.max(...shown)];
  const needed = union([low, high], extent.filter(Number.isFinite));
  if (needed[0] === low && needed[1] === high) return shown;
  const span = needed[1] - needed[0];
  const [least, most] = union(needed, expected.filter(Number.isFinite));
  let bottom = least < low ? Math.max(least - HEADROOM * span, needed[0] - FORESIGHT * span) : low;
  const top = most > high ? Math.min(most + HEADROOM * span, needed[1] + FORESIGHT * span) : high;
  // Headroom does not take a positive quantity far below zero.
  if (!log && Math.min(...extent, ...expected) >= 0) bottom = Math.max(bottom, Math.min(low, -0.03 * top));
  return union(shown, [bottom, top]);
}
