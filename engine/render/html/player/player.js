// Shows a chart, and plays frames of it at the screen's rate. The dashboard and the HTML export both use it.

/** @import { Chart, Zoom } from "./types.js" */
import { same } from "./figures.js";
import { Grid } from "./grid.js";
import { createWords, part } from "./words.js";

/** How far down the page an element starts, however it is scrolled. @param {HTMLElement} element */
function pageTop(element) {
  let { top } = element.getBoundingClientRect();
  for (let outer = element.parentElement; outer; outer = outer.parentElement) top += outer.scrollTop;
  return Math.round(top);
}

/**
 * @param {HTMLElement} root Holds .cg-head, .cg-title, .cg-legend, .cg-panels, .cg-message, .cg-caption and a
 *   button that resets the zoom.
 * @param {object} [listeners]
 * @param {(zoom: {identity: string, panels: Zoom[]}) => void} [listeners.onZoom]
 * @param {(point: {x: number, y: number}) => void} [listeners.onClick]
 */
export function createPlayer(root, { onZoom, onClick } = {}) {
  const [words, reset] = [createWords(root), part(root, "button")];
  const grid = new Grid(part(root, ".cg-panels"), {
    zoomed,
    unzoom,
    clicked: (point) => options.clickable && onClick?.(point),
  });
  let options = { identity: "", ghosts: true, clickable: false };
  /** @type {Chart | undefined} */
  let shown;
  /** @type {unknown} */
  let gesture;
  let handDown = false;
  let keepsGhosts = false; // until the chart of the gesture's release has been shown
  let size = "";

  const sizeNow = () => `${grid.element.clientWidth} ${grid.element.clientHeight}`;
  const observer = new ResizeObserver(() => sizeNow() !== size && draw());
  observer.observe(grid.element);
  const listening = new AbortController();
  const { signal } = listening;
  /** Comes before Plotly's own hover and zoom, unless the pointer holds a slider. @param {PointerEvent} event */
  const settle = ({ buttons }) => (handDown && buttons) || grid.settle(true);
  grid.element.addEventListener("pointerover", settle, { signal });
  grid.element.addEventListener("pointermove", settle, { signal });
  // A change of theme has no event of its own, but the transition that it starts has.
  grid.element.style.transition = "color 1ms, font-size 1ms";
  grid.element.addEventListener("transitionend", ({ target }) => target === grid.element && draw(), { signal });
  reset.onclick = unzoom;

  function draw() {
    // The panels fill the first screen, but never change size under the hand or at its release.
    if (gesture === undefined) root.style.setProperty("--chart-top", `${pageTop(grid.element)}px`);
    reset.hidden = grid.panels.every(({ zoom }) => !Object.keys(zoom).length);
    size = sizeNow();
    grid.draw();
  }

  function zoomed() {
    onZoom?.({ identity: options.identity, panels: grid.panels.map(({ zoom }) => ({ ...zoom })) });
    setTimeout(draw); // once Plotly has finished with the event
  }

  function unzoom() {
    for (const panel of grid.panels) panel.zoom = {};
    zoomed();
  }

  return {
    /**
     * A full draw. A new `identity` starts afresh, with no zoom or ghost.
     * @param {Chart} chart
     * @param {{identity?: string, ghosts?: boolean, clickable?: boolean}} [settings]
     */
    show(chart, { identity = "", ghosts = true, clickable = false } = {}) {
      const afresh = identity !== options.identity;
      const changed = !same(chart.panels, shown?.panels);
      if (afresh || (changed && !keepsGhosts)) gesture = undefined;
      if (changed) keepsGhosts = handDown;
      [options, shown, grid.held] = [{ identity, ghosts, clickable }, chart, handDown];
      if (!handDown || afresh) words.release(gesture === undefined);
      words.write(chart);
      // With nothing to draw, the last panels stay behind the message and the page keeps its shape.
      if (chart.panels.length || afresh) {
        grid.assign(chart.panels, afresh);
        grid.element.style.setProperty("--fixed-height", chart.height ? `${chart.height}px` : "initial");
      }
      for (const panel of grid.panels) {
        if (gesture === undefined || !ghosts) panel.ghost = null;
        if (changed && !handDown) panel.forgetExpected();
      }
      draw();
    },

    /** Holds the axes and the layout. Once for each id, what is on screen becomes the ghosts. @param {unknown} id */
    beginGesture(id) {
      if (id !== gesture) {
        for (const panel of grid.panels) {
          panel.ghost = options.ghosts ? panel.source : null;
          panel.forgetExpected();
        }
      }
      if (!handDown) words.hold();
      gesture = id;
      handDown = keepsGhosts = grid.held = true;
    },

    /** Draws a frame now, in place. Outside a gesture it has the axes that it asks for. @param {Chart} chart */
    play(chart) {
      words.write(chart);
      if (!chart.panels.length) return;
      if (grid.assign(chart.panels)) draw();
      else grid.paint();
    },

    /** Tells of frames that may come in this gesture, so that an axis widens once for all. @param {Chart[]} charts */
    expect(charts) {
      grid.panels.forEach((panel, index) => {
        for (const { panels } of charts) if (panels[index]) panel.expect(panels[index]);
      });
    },

    /** The axes stay held until the next `show`, which keeps the ghosts. */
    endGesture() {
      handDown = false;
    },

    destroy() {
      observer.disconnect();
      listening.abort();
      grid.destroy();
    },
  };
}
