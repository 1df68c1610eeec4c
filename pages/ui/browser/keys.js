// The presenter's keys: Esc leaves, and the arrows, Page Up and Page Down step through the slides.

/** @typedef {import("./board.js").Props<{stepping: boolean}>} KeysProps */

/** @type {Record<string, string>} */
const STEPS = { ArrowRight: "next", ArrowDown: "next", PageDown: "next", ArrowLeft: "back", ArrowUp: "back", PageUp: "back" };
const TAKES_KEYS = "input:not([type=radio], [type=checkbox]), textarea, select, [contenteditable=true]";
const OPEN_MENU = "[data-testid=stPopoverBody], [role=listbox], [role=menu]";
const REMEMBERED = 20;

/** @type {WeakMap<HTMLElement, ReturnType<typeof mountKeys>>} */
const listeners = new WeakMap();

/** @param {KeyboardEvent} event @param {boolean} stepping */
function actionOf(event, stepping) {
  if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey || document.querySelector(OPEN_MENU)) return null;
  if (event.key === "Escape") return "leave";
  const typing = event.target instanceof Element && event.target.matches(TAKES_KEYS);
  return stepping && !typing ? STEPS[event.key] : null;
}

/** @param {KeysProps} props */
function mountKeys(props) {
  /** @type {{id: number, does: string}[]} */
  let presses = [];

  /** @param {KeyboardEvent} event */
  function listen(event) {
    const does = actionOf(event, props.data.stepping);
    if (!does) return;
    event.preventDefault();
    event.stopPropagation();
    const id = Math.max(Date.now(), (presses.at(-1)?.id ?? 0) + 1);
    presses = [...presses.slice(-REMEMBERED), { id, does }];
    props.setStateValue("presses", presses);
  }

  window.addEventListener("keydown", listen, true);
  return {
    /** @param {KeysProps} next */
    update(next) {
      props = next;
    },
    destroy() {
      listeners.delete(props.parentElement);
      window.removeEventListener("keydown", listen, true);
    },
  };
}

/** @param {KeysProps} props */
export default function (props) {
  const keys = listeners.get(props.parentElement) ?? mountKeys(props);
  listeners.set(props.parentElement, keys);
  keys.update(props);
  return keys.destroy;
}
