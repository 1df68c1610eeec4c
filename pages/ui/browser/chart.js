// A chart on a page: the player, given the server's chart at rest and solved frames during a drag.

import { createPlayer } from "../../../engine/render/html/player/player.js";
import { announce, board } from "./board.js";
import { createEnlargers } from "./enlarge.js";

/**
 * @typedef {object} ChartData
 * @property {any} chart
 * @property {string} identity
 * @property {boolean} ghosts
 * @property {boolean} clickable
 * @property {string[]} enlargers The name of each panel's button.
 * @property {boolean} enlarged
 * @property {boolean} live Whether frames redraw it. A long study waits for the release.
 * @property {import("./board.js").Source | null} source None for a chart that ignores the hand.
 * @typedef {import("./board.js").Props<ChartData>} ChartProps
 */

/** @type {WeakMap<HTMLElement, ReturnType<typeof mountChart>>} */
const mountedCharts = new WeakMap();

/** @param {ChartProps} props */
function mountChart({ parentElement, data, setStateValue }) {
  const root = /** @type {HTMLElement} */ (parentElement.querySelector(".cg-chart"));
  const player = createPlayer(root, {
    onZoom: (zoom) => setStateValue("zoom", zoom),
    onClick: ({ x, y }) => setStateValue("click", { x, y, at: Date.now() }),
  });
  const enlargers = createEnlargers(root, (panel) => setStateValue("enlarge", { panel, at: Date.now() }));
  let [wanted, shown, gesture] = ["", "", ""];
  /** @type {unknown[]} The frame on the screen, and the frames that the player has been told of. */
  let [played, expected] = [];

  /** @type {import("./board.js").Display} */
  const display = {
    source: null,
    rest() {
      if (shown === wanted && !gesture) return;
      if (gesture) player.endGesture();
      [shown, gesture, played, expected] = [wanted, "", null, null];
      player.show(data.chart, { identity: data.identity, ghosts: data.ghosts, clickable: data.clickable });
      enlargers.show(data.enlargers, data.enlarged);
    },
    follow(drag, frame, frames) {
      if (gesture !== drag.gesture) player.beginGesture((gesture = drag.gesture));
      if (expected !== frames) player.expect(frames.map(({ chart }) => chart).filter(Boolean));
      if (frame?.chart && played !== frame) player.play(frame.chart);
      [played, expected] = [frame, frames];
    },
  };

  return {
    /** @param {ChartProps} next */
    update(next) {
      ({ data, setStateValue } = next);
      wanted = JSON.stringify({ ...data, source: null });
      display.source = data.source;
      root.classList.toggle("cg-still", !data.live);
      if (data.source) board.chart = display;
      if (!shown || !data.source) display.rest();
      announce();
    },
    destroy() {
      mountedCharts.delete(parentElement);
      if (board.chart === display) board.chart = null;
      player.destroy();
      enlargers.destroy();
      announce();
    },
  };
}

/** @param {ChartProps} props */
export default function (props) {
  const chart = mountedCharts.get(props.parentElement) ?? mountChart(props);
  mountedCharts.set(props.parentElement, chart);
  chart.update(props);
  return chart.destroy;
}
