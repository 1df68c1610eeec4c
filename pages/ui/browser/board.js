// What the sliders, the headline and the chart know of each other. Streamlit loads each kind of component
// as a module of its own, so the one board hangs on the window.

/**
 * @typedef {object} Hand A slider that is pointed at or held.
 * @property {string} key What it sets: a parameter's key, or a chart's option as `option:value`.
 * @property {import("./stops.js").Grid} grid
 * @property {number} stop
 * @property {number} lean The way that it last moved: -1, 1, or 0 if it has not.
 */
/** @typedef {Hand & {gesture: string, held: boolean, reach: number[]}} Drag `reach`: the stops at its two ends. */
/**
 * @typedef {object} Source Where the frames of a display come from.
 * @property {string} address
 * @property {Record<string, unknown>} values The settings, by key.
 * @property {Record<string, unknown>} recipe The chart, by `option:` key.
 * @property {number} seen The latest move that the server had when it drew the display.
 */
/** @typedef {{value: number, headline: string, chart: any}} Frame */
/**
 * @typedef {object} Display
 * @property {Source | null} source
 * @property {() => void} rest Shows what the server last sent.
 * @property {(drag: Drag, frame: Frame | null, frames: Frame[]) => void} follow
 */
/**
 * @typedef {object} Board
 * @property {Hand | null} aim
 * @property {Drag | null} drag The last one, which may be over.
 * @property {Map<string, {id: number, resend: () => void}>} moves The last release of each key.
 * @property {Display | null} chart
 * @property {boolean} away Whether the server is out of reach.
 * @property {Set<() => void>} watchers
 */

/**
 * What Streamlit gives a component.
 * @template Data
 * @typedef {{parentElement: HTMLElement, data: Data, setStateValue: (name: string, value: unknown) => void}} Props
 */

/** @type {Board} */
export const board = (/** @type {any} */ (globalThis).chainGames ??= {
  aim: null,
  drag: null,
  moves: new Map(),
  chart: null,
  away: false,
  watchers: new Set(),
});

export function announce() {
  for (const watcher of board.watchers) watcher();
}

/**
 * Whether the server knew of every release, apart from those of `key`, when it drew this display.
 * @param {{seen: number}} source
 * @param {string} [key]
 */
export function isCurrent(source, key) {
  return [...board.moves].every(([moved, { id }]) => id <= source.seen || moved === key);
}

/**
 * Two sources with the same basis give the same frames for `key`.
 * @param {Source} source
 * @param {string} key
 */
export function basisOf({ values, recipe }, key) {
  const others = Object.entries({ ...values, ...recipe }).filter(([name]) => name !== key);
  return JSON.stringify([key, others.sort(([a], [b]) => (a < b ? -1 : 1))]);
}
