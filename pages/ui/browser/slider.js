// A range input with a box for typed values. While it is held it tells only the board, from which the
// displays follow it. Streamlit hears the release.

import { announce, board } from "./board.js";
import { readable, spelt } from "./millions.js";
import { stopOf, valueAt } from "./stops.js";

const SAME_GESTURE_MS = 1000; // key presses this close together share one ghost curve
const HOVER_MS = 40; // a pointer that only passes over asks for nothing

/**
 * @typedef {import("./stops.js").Grid & {key: string, label: string, name: string, hint: string,
 *   markName: string, value: number | null, text: string, fault: string, seen: number}} SliderData
 * @typedef {import("./board.js").Props<SliderData>} SliderProps
 */

/** @type {WeakMap<HTMLElement, ReturnType<typeof mountSlider>>} */
const sliders = new WeakMap();

/**
 * Whether moving the slider of `moved` may change the one of `key`, as "all" does a member's.
 * @type {(moved: string, key: string) => boolean}
 */
function bearsOn(moved, key) {
  if (moved.startsWith("option:") || moved === key) return false;
  const [short, long] = [moved, key].sort();
  return key.startsWith("option:") || (long.startsWith(short) && /^(_\d+)+$/.test(long.slice(short.length)));
}

/** @param {SliderProps} props */
function mountSlider({ parentElement, data, setStateValue }) {
  const part = (/** @type {string} */ name) => /** @type {HTMLInputElement} */ (parentElement.querySelector(name));
  const [root, range, typed, reset] = [".cg-slider", "[type=range]", "[type=text]", "button"].map(part);
  let [pressed, typing, movedAt, hover] = [false, false, 0, 0];
  /** @type {import("./board.js").Drag | null} */
  let own = null;
  /** @type {unknown} The data or the drag that the controls now show. */
  let shown = null;

  // A log slider's input counts stops; any other holds the value itself.
  const position = (/** @type {number} */ value) => (data.log ? stopOf(data, value) : value);
  const hand = () => {
    const stop = data.log ? Number(range.value) : stopOf(data, Number(range.value));
    return { key: data.key, grid: data, stop, lean: 0 };
  };

  /** @type {(value: number, text: string) => void} */
  function put(value, text) {
    range.value = String(position(value));
    if (!typing) typed.value = readable(text);
    range.setAttribute("aria-valuetext", readable(text) || "differs between members");
    range.style.setProperty("--filled", String(along(Number(range.value))));
  }

  const along = (/** @type {number} */ at) => (at - Number(range.min)) / (Number(range.max) - Number(range.min));

  // The hand, on this slider or on its twin, is ahead of the server until its release comes back.
  function refresh() {
    const { drag, moves } = board;
    const mine = drag?.key === data.key;
    const ahead = (mine && drag.held) || (moves.get(data.key)?.id ?? 0) > data.seen;
    root.classList.toggle("cg-dependent", Boolean(drag && bearsOn(drag.key, data.key)));
    if (ahead && shown) {
      if (!mine || shown === drag || Number.isNaN(drag.stop)) return;
      put(valueAt(drag.grid, drag.stop), String(valueAt(drag.grid, drag.stop)));
      shown = drag;
    } else if (shown !== data) {
      Object.assign(range, { min: position(data.low), max: position(data.high), step: data.log ? 1 : data.step });
      root.style.setProperty("--mark", String(along(position(data.mark))));
      put(data.value ?? data.mark, data.text);
      shown = data;
    }
  }

  /** @type {(stop: number, held: boolean) => void} */
  function move(stop, held) {
    const last = board.drag === own ? own : null;
    const gesture = last && (last.held || Date.now() - movedAt < SAME_GESTURE_MS) ? last.gesture : `${Date.now()}`;
    const lean = Math.sign(stop - (last ?? board.aim ?? { stop }).stop) || 0;
    const passed = [stop, ...(last?.held ? last.reach : [stopOf(data, data.value ?? data.mark)])];
    const reach = [Math.min(...passed), Math.max(...passed)];
    board.drag = own = { key: data.key, grid: last?.held ? last.grid : data, stop, lean, gesture, held, reach };
    movedAt = Date.now();
  }

  /** @param {number | string} value */
  function send(value) {
    const id = Math.max(Date.now(), data.seen + 1, ...[...board.moves.values()].map(({ id }) => id + 1));
    board.moves.set(data.key, { id, resend: () => send(value) });
    if (!board.away) setStateValue("move", { id, value });
    announce();
  }

  function release() {
    pressed = false;
    if (!own?.held) return;
    own.held = false;
    send(valueAt(own.grid, own.stop));
    if (board.aim?.key === data.key) board.aim = hand();
  }

  function aim() {
    board.aim = hand();
    announce();
  }

  function leave() {
    clearTimeout(hover);
    if (board.aim?.key === data.key) board.aim = null;
  }

  range.onpointerenter = () => (hover = window.setTimeout(aim, HOVER_MS));
  range.onpointerleave = leave;
  range.onfocus = aim;
  range.onpointerdown = range.onkeydown = () => {
    pressed = true;
    aim();
  };
  for (const name of ["pointerup", "keyup", "blur", "touchend", "touchcancel"]) range.addEventListener(name, release);
  range.addEventListener("blur", leave);
  range.oninput = () => {
    move(hand().stop, true);
    if (pressed) announce();
    else release(); // a screen reader moves it without pressing anything
  };
  typed.oninput = () => (typing = true);
  typed.onblur = () => (typing = false);
  typed.onchange = () => {
    typing = false;
    move(NaN, false); // a typed value lies at no stop
    send(spelt(typed.value)); // as text: the server reads decimal commas, and names what it cannot read
  };
  reset.onclick = () => {
    move(0, false);
    send(data.mark);
  };
  board.watchers.add(refresh);

  return {
    /** @param {SliderProps} next */
    update(next) {
      ({ data, setStateValue } = next);
      [part(".cg-name").innerHTML, part(".cg-tip").innerHTML] = [data.label, data.hint]; // escaped by the server
      root.classList.toggle("cg-millions", data.high >= 1e6);
      range.setAttribute("aria-description", part(".cg-tip").textContent ?? "");
      part(".cg-fault").textContent = data.fault;
      range.setAttribute("aria-label", data.name);
      typed.setAttribute("aria-label", `${data.name}, typed value`);
      typed.setAttribute("aria-invalid", String(Boolean(data.fault)));
      reset.title = `Reset to ${data.markName}`;
      reset.setAttribute("aria-label", `Reset ${data.name} to ${data.markName}`);
      reset.classList.toggle("cg-idle", data.value === data.mark && !data.fault);
      refresh();
    },
    destroy() {
      sliders.delete(parentElement);
      board.watchers.delete(refresh);
      leave();
      if (own && board.drag === own) board.drag = null;
      if (own) board.moves.delete(own.key);
      announce();
    },
  };
}

/** @param {SliderProps} props */
export default function (props) {
  const slider = sliders.get(props.parentElement) ?? mountSlider(props);
  sliders.set(props.parentElement, slider);
  slider.update(props);
  return slider.destroy;
}
