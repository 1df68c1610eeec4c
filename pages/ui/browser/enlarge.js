// A button on each panel's corner that enlarges it, or puts it back.

import { part } from "../../../engine/render/html/player/words.js";

const OUTWARDS = "M9 2h5v5M14 2 9.5 6.5M7 14H2V9M2 14l4.5-4.5";
const INWARDS = "M14 7H9V2M9 7l5-5M2 9h5v5M7 9l-5 5";

/**
 * The buttons lie over the panels and not among them, since the panels are one image to a screen reader.
 * @param {HTMLElement} root
 * @param {(panel: number) => void} onPress
 */
export function createEnlargers(root, onPress) {
  const [panels, holder] = [part(root, ".cg-panels"), part(root, ".cg-enlarge")];
  /** @type {string[]} */
  let labels = [];

  function place() {
    [...holder.querySelectorAll("button")].forEach((button, index) => {
      const panel = /** @type {HTMLElement | undefined} */ (panels.children[index]);
      button.hidden = !panel?.offsetWidth || index >= labels.length;
      if (!panel) return;
      const [box, stage] = [panel, holder.parentElement ?? root].map((element) => element.getBoundingClientRect());
      Object.assign(button.style, { left: `${box.right - stage.left}px`, top: `${box.top - stage.top}px` });
    });
  }

  const [resized, recounted] = [new ResizeObserver(place), new MutationObserver(place)];
  resized.observe(panels);
  recounted.observe(panels, { childList: true });
  panels.addEventListener("scroll", place, { passive: true });

  return {
    /** Buttons are reused, so that the keyboard's focus stays. @param {string[]} names @param {boolean} enlarged */
    show(names, enlarged) {
      labels = names;
      while (holder.children.length > names.length) holder.lastElementChild?.remove();
      names.forEach((name, index) => {
        const button = holder.querySelectorAll("button")[index] ?? holder.appendChild(document.createElement("button"));
        Object.assign(button, { type: "button", title: name, ariaLabel: name, onclick: () => onPress(index) });
        button.innerHTML = `<svg viewBox="0 0 16 16" aria-hidden="true"><path d="${enlarged ? INWARDS : OUTWARDS}"/></svg>`;
      });
      place();
    },
    destroy() {
      resized.disconnect();
      recounted.disconnect();
      panels.removeEventListener("scroll", place);
    },
  };
}
