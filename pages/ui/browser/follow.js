// Makes the headline and the chart follow the hand, once in each of the screen's frames.

import { basisOf, board, isCurrent } from "./board.js";
import { createReel } from "./reel.js";

const KEPT_REELS = 3;

/**
 * The chart's source, or else the headline's; none while both are of settings that have since changed.
 * @param {import("./board.js").Source} headline
 * @param {string} key
 */
function sourceFor(headline, key) {
  const chart = board.chart?.source;
  const settings = (/** @type {import("./board.js").Source} */ source) => basisOf({ ...source, recipe: {} }, key);
  if (chart?.address && isCurrent(chart, key) && settings(chart) === settings(headline)) return chart;
  return isCurrent(headline, key) && !key.startsWith("option:") ? headline : null;
}

/**
 * @param {import("./board.js").Display & {source: import("./board.js").Source}} headline
 * @returns {() => void} Stops following.
 */
export function followHand(headline) {
  /** @type {Map<string, ReturnType<typeof createReel>>} */
  const reels = new Map();
  let scheduled = 0;

  /** @type {(hand: import("./board.js").Hand, held: boolean, wanted: boolean) => ReturnType<typeof createReel> | null} */
  function reelFor(hand, held, wanted) {
    const source = sourceFor(headline.source, hand.key);
    if (!source) return null;
    const { exactMark, step, log } = hand.grid;
    const name = `${basisOf(source, hand.key)} ${exactMark} ${step} ${log}`;
    const reel = reels.get(name) ?? createReel(schedule);
    reels.delete(name);
    reels.set(name, reel);
    if (reels.size > KEPT_REELS) reels.delete([...reels.keys()][0]);
    if (wanted && !board.away) reel.fill(source.address, hand, held);
    return reel;
  }

  /** @type {(display: import("./board.js").Display | null) => boolean} */
  const isBehind = (display) => Boolean(display?.source && (board.drag?.held || !isCurrent(display.source)));

  function draw() {
    scheduled = 0;
    const { drag, aim, chart } = board;
    const moving = drag && (isBehind(headline) || isBehind(chart)) ? drag : null;
    const reel = moving && reelFor(moving, true, moving.held);
    if (aim && !moving) reelFor(aim, false, true);
    const { frame, exact } = (moving && reel?.nearest(moving)) ?? { frame: null, exact: false };
    for (const display of [headline, chart]) {
      if (moving && isBehind(display)) display?.follow(moving, frame, reel?.frames ?? []);
      else display?.rest();
    }
    // Only these two are marked, since a class on the body would restyle the whole page at every frame.
    const [numbers, figure] = [".cg-headline", ".st-key-chart .cg-chart"].map((part) => document.querySelector(part));
    const setsParameter = Boolean(moving && !moving.key.startsWith("option:"));
    numbers?.classList.toggle("cg-behind", setsParameter && isBehind(headline) && !exact);
    figure?.classList.toggle("cg-behind", isBehind(chart) && !(exact && frame?.chart));
    document.body.classList.toggle("cg-dragging", setsParameter);
  }

  function schedule() {
    if (board.watchers.has(schedule)) scheduled ||= requestAnimationFrame(draw);
  }

  board.watchers.add(schedule);
  return () => {
    board.watchers.delete(schedule);
    cancelAnimationFrame(scheduled);
    document.body.classList.remove("cg-dragging");
  };
}
