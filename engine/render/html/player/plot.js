// One Plotly plot, drawn either by Plotly or, far faster, by rewriting the marks that Plotly left.

/** @import { Figure, Json, Plane } from "./types.js" */
import { bars } from "./bars.js";
import { fitsInPlace, same } from "./figures.js";
import { annotation, shape } from "./notes.js";
import { patch } from "./svg.js";
import { canvasRuler, spans } from "./text.js";
import { scatter } from "./traces.js";

const CONFIG = { displayModeBar: false, doubleClick: false, showTips: false };

/** plotly.js, once it has loaded. @returns {any} */
export const plotly = () => /** @type {any} */ (window).Plotly;

/**
 * All that the player knows of Plotly's private parts. tests/browser/test_player.py compares what is drawn
 * through them with Plotly's own drawing.
 * @param {any} div
 */
function internals(div) {
  const { xaxis, yaxis, _plots, _shapeLowerLayer, _shapeUpperLayer, _infolayer } = div._fullLayout;
  /** @type {Plane} */
  const plane = {
    x: (value) => xaxis.d2p(value, true),
    y: (value) => yaxis.d2p(value, true),
    left: xaxis._offset,
    top: yaxis._offset,
    width: xaxis._length,
    height: yaxis._length,
    clip: `url(#${_plots.xy.clipId})`,
  };
  /** @type {Element[]} */
  const [below, above, info] = [_shapeLowerLayer, _shapeUpperLayer, _infolayer].map((layer) => layer.node());
  /** @type {(Element | null)[]} */
  const [lines, boxes, title] = [".scatterlayer", ".barlayer", ".gtitle"].map((name) => div.querySelector(name));
  return { plane, below, above, info, lines, boxes, title, notes: [...info.querySelectorAll(".annotation")] };
}

export class Plot {
  /** What Plotly last drew. @type {Figure | null} */
  #drawn = null;
  #painted = false;
  #revision = 0;

  /** @param {HTMLElement} div @param {Record<string, (event: any) => void>} listeners By Plotly's event. */
  constructor(div, listeners) {
    /** @type {HTMLElement & Json} */
    this.div = div;
    this.listeners = { ...listeners, plotly_beforeplot: () => this.#wipe() };
  }

  /** Has Plotly draw the figure, axes and all, which takes tens of milliseconds. @param {Figure} figure */
  draw(figure) {
    if (!this.#painted && same(figure, this.#drawn)) return;
    const { data, layout } = structuredClone(figure); // Plotly writes into what it is given
    plotly().react(this.div, data, { ...layout, datarevision: ++this.#revision }, CONFIG);
    if (!this.#drawn) for (const [event, listener] of Object.entries(this.listeners)) this.div.on(event, listener);
    this.#drawn = figure;
  }

  /**
   * Draws the figure's marks on the axes that are there, if it can.
   * @param {Figure} figure
   * @returns {boolean} Whether that is the whole figure. If not, it needs `draw`.
   */
  paint(figure) {
    if (!this.#drawn || !fitsInPlace(figure, this.#drawn)) return false;
    const { data, layout } = figure;
    const { plane, below, above, info, lines, boxes, title, notes } = internals(this.div);
    const [curves, columns] = ["scatter", "bar"].map((type) => data.filter((trace) => trace.type === type));
    if ((curves.length && !lines) || (columns.length && !boxes)) return false;
    this.#painted = true;
    if (lines) patch(lines, curves.map((trace) => scatter(trace, plane, layout.font)));
    if (boxes) patch(boxes, bars(columns, layout.barmode, plane));
    /** @type {Json[][]} */
    const [shapes, annotations] = [layout.shapes, layout.annotations];
    patch(below, shapes.flatMap((mark) => (mark.layer === "below" ? shape(mark, plane) : [])));
    patch(above, shapes.flatMap((mark) => (mark.layer === "below" ? [] : shape(mark, plane))));
    patch(info, annotations.flatMap((note) => annotation(note, plane, layout, canvasRuler)), notes);
    if (title && layout.title.text !== this.div.layout.title.text) {
      title.replaceChildren();
      patch(title, spans(layout.title.text, title.getAttribute("x") ?? 0, title.getAttribute("y") ?? 0));
    }
    this.div.data = data.map((trace) => ({ ...trace }));
    Object.assign(this.div.layout, structuredClone({ shapes, annotations, title: layout.title }));
    const { xaxis, yaxis } = this.#drawn.layout;
    return same([layout.xaxis.range, layout.yaxis.range], [xaxis.range, yaxis.range]);
  }

  /** Plotly binds its data to its elements, so it must not meet those that `paint` has made or reused. */
  #wipe() {
    if (!this.#painted) return;
    const { below, above, lines, boxes, notes } = internals(this.div);
    for (const layer of [below, above, lines, boxes]) layer?.replaceChildren();
    for (const note of notes) note.remove();
    this.#painted = false;
  }

  remove() {
    if (this.#drawn) plotly().purge(this.div);
    this.div.remove();
  }
}
