// A chart's panels on the page. Each is a Plotly plot of its own, so that CSS lays them out.

/** @import { Figure, Json, Look, Place } from "./types.js" */
import { subjectOf } from "./figures.js";
import { dressed, lookOf } from "./look.js";
import { Panel } from "./panel.js";
import { Plot, plotly } from "./plot.js";
import { AXES, rescale } from "./ranges.js";
import { canvasRuler } from "./text.js";

/** @typedef {{panel: Panel, plot: Plot, place?: Place}} Cell */

const REST_MS = 500; // after this long without a frame, Plotly redraws, so that its hover knows the marks
const POLL_MS = 15; // while plotly.js loads

export class Grid {
  /** @type {Cell[]} */
  #cells = [];
  /** Those that wait for Plotly, which draws one in each of the screen's frames. @type {Set<Cell>} */
  #waiting = new Set();
  /** @type {Look | undefined} */
  #look;
  #turn = 0;
  #rest = 0;
  held = false;

  /**
   * @param {HTMLElement} element
   * @param {{zoomed: () => void, unzoom: () => void, clicked: (point: {x: number, y: number}) => void}} events
   */
  constructor(element, events) {
    this.element = element;
    this.events = events;
  }

  get panels() {
    return this.#cells.map(({ panel }) => panel);
  }

  /**
   * Gives each figure a cell. A panel on a new subject starts afresh, as all do if `afresh`.
   * @param {Figure[]} figures
   * @returns {boolean} Whether the number of cells has changed.
   */
  assign(figures, afresh = false) {
    const count = this.#cells.length;
    for (const cell of this.#cells.splice(figures.length)) {
      this.#waiting.delete(cell);
      cell.plot.remove();
    }
    figures.forEach((figure, index) => {
      const cell = (this.#cells[index] ??= this.#newCell(figure));
      if (afresh || cell.panel.subject !== subjectOf(figure)) cell.panel = new Panel(figure);
      cell.panel.source = figure;
    });
    if (count !== figures.length) this.element.dataset.panels = String(figures.length);
    return count !== figures.length;
  }

  /** @param {Figure} figure */
  #newCell(figure) {
    const plot = new Plot(this.element.appendChild(document.createElement("div")), {
      plotly_relayout: (change) => this.#readZoom(cell, change),
      plotly_doubleclick: () => this.events.unzoom(),
      plotly_click: ({ points: [{ x, y }] }) => this.events.clicked({ x, y }),
    });
    /** @type {Cell} */
    const cell = { panel: new Panel(figure), plot };
    return cell;
  }

  /** @param {Cell} cell @param {Json} change */
  #readZoom({ panel, plot }, change) {
    const zoomed = AXES.filter((name) => `${name}.range[0]` in change);
    for (const name of zoomed) panel.zoom[name] = rescale(plot.div.layout[name].range, plot.div.layout[name].type, "linear");
    if (zoomed.length) this.events.zoomed();
  }

  /** Measures every cell, then has Plotly draw them: the first at once, and the rest in turn. */
  draw() {
    this.#look = lookOf(this.element);
    const columns = getComputedStyle(this.element).gridTemplateColumns.split(" ").length;
    const names = new Set(this.panels.map(({ source }) => source.layout.xaxis.title.text));
    // Panels above the last row leave the name of a shared x axis to that row.
    const firstNamed = names.size > 1 || columns === 1 ? 0 : columns * Math.floor((this.#cells.length - 1) / columns);
    this.#cells.forEach((cell, index) => {
      const { clientWidth: width, clientHeight: height } = cell.plot.div;
      cell.place = width && height ? { width, height, namesAxis: index >= firstNamed } : undefined;
    });
    this.#waiting = new Set(this.#cells);
    this.#drawNext();
  }

  /** Draws in place. What that leaves undone waits its turn, and so never holds up the other panels. */
  paint() {
    for (const cell of this.#cells) {
      const figure = this.#figure(cell);
      if (figure && cell.plot.paint(figure)) this.#waiting.delete(cell);
      else this.#waiting.add(cell);
    }
    this.#awaitTurn();
    clearTimeout(this.#rest);
    this.#rest = setTimeout(() => this.settle(), REST_MS);
  }

  /** Hands what was drawn in place over to Plotly. */
  settle(atOnce = false) {
    if (!this.#rest && !this.#waiting.size) return;
    clearTimeout(this.#rest);
    this.#rest = 0;
    this.#waiting = new Set(this.#cells);
    do this.#drawNext();
    while (atOnce && this.#waiting.size && plotly());
  }

  /** @param {Cell} cell */
  #figure({ panel, place }) {
    return place && this.#look && dressed(panel.compose(this.held), this.#look, place, canvasRuler);
  }

  #drawNext() {
    const [cell] = this.#waiting;
    if (cell && plotly()) {
      this.#waiting.delete(cell);
      const figure = this.#figure(cell);
      if (figure) cell.plot.draw(figure);
    }
    this.#awaitTurn();
  }

  #awaitTurn() {
    this.element.setAttribute("aria-busy", String(this.#waiting.size > 0));
    if (this.#turn || !this.#waiting.size) return;
    const next = () => {
      this.#turn = 0;
      this.#drawNext();
    };
    // A timer that is set in an animation frame fires after that frame has been painted.
    this.#turn = plotly() ? requestAnimationFrame(() => setTimeout(next)) : setTimeout(next, POLL_MS);
  }

  destroy() {
    clearTimeout(this.#rest);
    this.assign([]);
  }
}
