// The solved frames of one slider at one set of the other settings, and the requests that fetch them.

import { nearestStop, nextStops, valueAt } from "./stops.js";

const [FEWEST_STOPS, FIRST_STOPS, MOST_STOPS] = [2, 6, 16]; // in a request
const REQUEST_MS = 250; // requests are sized to take about this long
const FRAMES_ON_HOVER = 64;
const MOST_FRAMES = 500; // beyond these, only the stop under the hand is fetched
const RETRY_MS = 500;
const GIVE_UP_MS = 15000;

/** @param {() => void} onChange Called when frames have come, or another request may go. */
export function createReel(onChange) {
  /** @type {Map<number, import("./board.js").Frame>} */
  const solved = new Map();
  /** @type {Set<{stops: number[], ahead: boolean}>} */
  const requests = new Set();
  let [size, failures, resting] = [FIRST_STOPS, 0, false];

  /** @type {(address: string, hand: import("./board.js").Hand, stops: number[], ahead: boolean) => Promise<void>} */
  async function ask(address, { key, grid }, stops, ahead) {
    const [request, start] = [{ stops, ahead }, performance.now()];
    const values = stops.map((stop) => (stop ? valueAt(grid, stop) : grid.exactMark));
    const query = new URLSearchParams({ key, stops: values.join(), ...(ahead && { ahead: "1" }) });
    requests.add(request);
    try {
      const response = await fetch(`${address}&${query}`, { signal: AbortSignal.timeout(GIVE_UP_MS) });
      const { frames, error } = await response.json();
      if (!response.ok) throw new Error(error);
      stops.forEach((stop, index) => solved.set(stop, frames[index]));
      reel.frames = [...solved.values()];
      const fitting = Math.round((stops.length * REQUEST_MS) / (performance.now() - start));
      [size, failures] = [Math.min(Math.max(fitting, FEWEST_STOPS), MOST_STOPS), 0];
    } catch {
      // The slider moves on without frames, and its release is answered as ever.
      [size, resting] = [FEWEST_STOPS, true];
      setTimeout(wake, RETRY_MS * 2 ** Math.min(failures++, 4));
    }
    requests.delete(request);
    onChange();
  }

  function wake() {
    resting = false;
    onChange();
  }

  const reel = {
    /** @type {import("./board.js").Frame[]} A new array whenever frames have come. */
    frames: [],

    /**
     * Never a frame beyond the hand's reach, which could widen the axes for a value that nobody chose.
     * @param {{stop: number, reach: number[]}} drag
     */
    nearest({ stop, reach: [low, high] }) {
      const found = nearestStop([...solved.keys()].filter((other) => low <= other && other <= high), stop);
      return { frame: solved.get(found ?? stop) ?? null, exact: found === stop };
    },

    /**
     * One request solves ahead. A hand that waits for its own stop does not queue behind that one.
     * @param {string} address
     * @param {import("./board.js").Hand} hand
     * @param {boolean} held
     */
    fill(address, hand, held) {
      const waiting = held && !solved.has(hand.stop);
      const busy = [...requests].some(({ ahead }) => !ahead || !waiting);
      const room = (held ? MOST_FRAMES : FRAMES_ON_HOVER) - solved.size;
      if (resting || busy || (room <= 0 && !waiting)) return;
      const asked = [...requests].flatMap(({ stops }) => stops).filter((stop) => stop !== hand.stop);
      const stops = nextStops(hand, [...solved.keys(), ...asked], room > 0 ? size : 1);
      if (stops.length) ask(address, hand, stops, !waiting);
    },
  };
  return reel;
}
