// What a panel remembers from frame to frame: its ghosts, its axes and its zoom.

/** @import { AxisName, Figure, Json, Range, Scale, Zoom } from "./types.js" */
import { ghostsOf, subjectOf } from "./figures.js";
import { AXES, rescale, union, widened } from "./ranges.js";

const MOST_WHOLE_TICKS = 9;

export class Panel {
  /** @type {Figure | null} */
  ghost = null;
  /** @type {Zoom} */
  zoom = {};
  /** @type {Partial<Record<AxisName, Scale>>} */
  #scales = {};
  /** In the data's units. @type {Partial<Record<AxisName, Range>>} */
  #expected = {};

  /** @param {Figure} source */
  constructor(source) {
    this.source = source;
    this.subject = subjectOf(source);
  }

  /** Notes the extents of a frame that may come. @param {Figure} figure */
  expect(figure) {
    if (subjectOf(figure) !== this.subject) return;
    for (const name of AXES) {
      const extent = rescale(figure.layout.meta[name], figure.layout[name].type, "linear");
      this.#expected[name] = union(this.#expected[name] ?? extent, extent);
    }
  }

  forgetExpected() {
    this.#expected = {};
  }

  /** The source with its ghosts, on the axes that it should have. @param {boolean} held @returns {Figure} */
  compose(held) {
    const ghosts = this.ghost ? ghostsOf(this.ghost, this.source) : [];
    const layout = { ...this.source.layout };
    for (const name of AXES) {
      const own = layout[name];
      const { type, range } = (this.#scales[name] = this.#scale(name, held, ghosts.length > 0));
      const zoom = this.zoom[name];
      layout[name] = { ...own, type, range: zoom ? rescale(zoom, "linear", type) : range };
      if (Math.abs(range[1] - range[0]) >= MOST_WHOLE_TICKS) delete layout[name].dtick;
      if (type === own.type) continue;
      const along = name[0]; // labels are placed in the units of the range
      layout.annotations = layout.annotations.map((/** @type {Json} */ note) =>
        note[`${along}ref`] === "paper" ? note : { ...note, [along]: rescale([note[along]], own.type, type)[0] },
      );
    }
    return { data: [...ghosts, ...this.source.data], layout };
  }

  /** @param {AxisName} name @param {boolean} held @param {boolean} hasGhosts @returns {Scale} */
  #scale(name, held, hasGhosts) {
    const { layout, data } = this.source;
    const { type, range, visible, ticktext } = layout[name];
    const [shown, before] = [this.#scales[name], this.ghost?.layout[name]];
    // A diagram, a row of categories or a surface fills its panel.
    if (!visible || ticktext || data.some((trace) => trace.z)) return { type, range };
    if (!held || !shown) return { type, range: hasGhosts && before.type === type ? union(range, before.range) : range };
    if (!data.some((trace) => trace.y.some(Number.isFinite))) return shown;
    const extent = rescale(layout.meta[name], type, shown.type);
    const expected = rescale(this.#expected[name] ?? [], "linear", shown.type);
    return { type: shown.type, range: widened(shown.range, extent, expected, shown.type === "log") };
  }
}
