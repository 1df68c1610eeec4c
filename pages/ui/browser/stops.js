// A slider's stops, counted from its marked value so that it lands on that exactly.

const LOG_STEPS = 50; // to a decade
const NEAR = 0.1; // the part of the track around the hand that is filled evenly
const BEHIND = 2; // how much further away a stop behind the hand counts as

/** @typedef {{low: number, high: number, step: number, log: boolean, mark: number, exactMark: number}} Grid */

/** @type {(grid: Grid, value: number) => number} */
export const stopOf = ({ log, mark, step }, value) =>
  Math.round(log ? LOG_STEPS * Math.log10(value / mark) : (value - mark) / step) || 0;

/** @type {(grid: Grid, stop: number) => number} */
export function valueAt({ log, mark, step }, stop) {
  if (stop === 0) return mark;
  if (log) return Number((mark * 10 ** (stop / LOG_STEPS)).toPrecision(3));
  const value = mark + stop * step;
  return Math.abs(value) < 1e-9 * step ? 0 : Number(value.toPrecision(12));
}

/**
 * The stops to solve next. Each fills the widest gap for its distance from the hand, so frames lie closest
 * together there, and a fast hand still finds one wherever it goes.
 * @param {import("./board.js").Hand} hand
 * @param {number[]} known The stops that are solved or asked for.
 * @param {number} count
 */
export function nextStops({ grid, stop, lean }, known, count) {
  const [first, last] = [stopOf(grid, grid.low), stopOf(grid, grid.high)];
  const gaps = new Float64Array(last - first + 1).fill(Infinity);
  const fill = (/** @type {number} */ at) => gaps.forEach((gap, i) => (gaps[i] = Math.min(gap, Math.abs(first + i - at))));
  const worth = (/** @type {number} */ i) => {
    const offset = first + i - stop;
    return Math.min(gaps[i], NEAR * gaps.length + 1) / (NEAR * gaps.length + Math.abs(offset) * (offset * lean < 0 ? BEHIND : 1));
  };
  known.forEach(fill);
  const chosen = [];
  while (chosen.length < count) {
    let best = 0;
    for (let i = 1; i < gaps.length; i++) if (worth(i) > worth(best)) best = i;
    if (gaps[stop - first]) best = stop - first;
    if (!gaps[best]) break;
    chosen.push(first + best);
    fill(first + best);
  }
  return chosen;
}

/** @type {(stops: Iterable<number>, stop: number) => number | undefined} */
export function nearestStop(stops, stop) {
  let best;
  for (const other of stops) if (best === undefined || Math.abs(other - stop) < Math.abs(best - stop)) best = other;
  return best;
}
