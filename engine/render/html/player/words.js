// A chart's headline, legend, source line, caption and message.

/** @import { Chart } from "./types.js" */

/** @type {(root: HTMLElement, selector: string) => HTMLElement} */
export function part(root, selector) {
  const element = root.querySelector(selector);
  if (!(element instanceof HTMLElement)) throw new Error(`A chart's markup needs ${selector}.`);
  return element;
}

/** @param {HTMLElement} root */
export function createWords(root) {
  const boxes = [part(root, ".cg-head"), part(root, ".cg-caption")];
  const hasSource = Boolean(root.querySelector(".cg-source"));
  /** @type {Record<string, string>} */
  const written = {};

  /** @type {(selector: string, html: string) => void} */
  function set(selector, html) {
    if (written[selector] !== html) part(root, selector).innerHTML = written[selector] = html;
  }

  return {
    /** A chart without panels gives its reason in their place. @param {Chart} chart */
    write({ title, legend, source = "", caption, description, panels }) {
      const empty = !panels.length;
      if (written.title !== title) {
        // A long headline is set smaller, so that it needs no more room.
        const letters = (written.title = title).replace(/<[^>]*>/g, "").length;
        part(root, ".cg-title").style.setProperty("--letters", String(letters || 1));
      }
      set(".cg-title", `<span>${title}</span>`);
      if (hasSource) set(".cg-source", source);
      set(".cg-message", empty ? caption : "");
      set(".cg-caption", empty ? "" : caption);
      if (!empty) set(".cg-legend", legend);
      root.classList.toggle("cg-empty", empty);
      if (written.label !== description) part(root, ".cg-panels").ariaLabel = written.label = description;
    },

    /** Keeps the heights, whatever words come and go. */
    hold() {
      const heights = boxes.map((box) => `${box.getBoundingClientRect().height}px`);
      boxes.forEach(({ style }, index) =>
        Object.assign(style, { minHeight: heights[index], maxHeight: heights[index], overflow: "clip" }),
      );
    },

    /** @param {boolean} mayShrink */
    release(mayShrink) {
      for (const { style } of boxes) Object.assign(style, { maxHeight: "", overflow: "" }, mayShrink && { minHeight: "" });
    },
  };
}
