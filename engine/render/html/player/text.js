// Chart text, which is escaped and may hold <b>, <sub> and <br>, measured and set as SVG.

/** @import { Ruler, Svg } from "./types.js" */
import { svg } from "./svg.js";

const LINE_HEIGHT = 1.3;
const SUB_SIZE = 0.7;
const SUB_DROP = 0.21;
/** @type {Record<string, string>} */
const ENTITIES = { "&lt;": "<", "&gt;": ">", "&amp;": "&" };

/**
 * Each line's runs of plain text. Every second run is a subscript.
 * @param {string} markup
 */
export function runsOf(markup) {
  const plain = (/** @type {string} */ run) => run.replace(/&(lt|gt|amp);/g, (entity) => ENTITIES[entity]);
  return markup.replace(/<\/?b>/g, "").split("<br>").map((line) => line.split(/<\/?sub>/).map(plain));
}

/** @type {CanvasRenderingContext2D | undefined} */
let canvas;

/** Measures without laying the page out. @type {Ruler} */
export function canvasRuler(text, font) {
  canvas ??= /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
  canvas.font = font;
  const { width, fontBoundingBoxAscent, fontBoundingBoxDescent } = canvas.measureText(text);
  return { width, ascent: fontBoundingBoxAscent, descent: fontBoundingBoxDescent };
}

/**
 * @param {string} markup
 * @param {{size: number, family: string}} font
 * @param {Ruler} ruler
 */
export function measure(markup, { size, family }, ruler) {
  const lines = runsOf(markup);
  const font = `${markup.startsWith("<b>") ? "bold " : ""}${size}px ${family}`;
  const widths = lines.map((runs) =>
    runs.reduce((sum, run, index) => sum + ruler(run, font).width * (index % 2 ? SUB_SIZE : 1), 0),
  );
  const { ascent, descent } = ruler("x", font);
  const below = lines[lines.length - 1].length > 1 ? SUB_DROP * size + SUB_SIZE * descent : descent;
  return { width: Math.max(...widths), height: ascent + below + (lines.length - 1) * LINE_HEIGHT * size, ascent };
}

/**
 * The content of a `text` element whose first baseline passes through (x, y).
 * @type {(markup: string, x: number | string, y: number | string) => Svg[]}
 */
export function spans(markup, x, y) {
  const weight = markup.startsWith("<b>") ? "font-weight:bold" : "";
  const lowered = { style: `font-size:${100 * SUB_SIZE}%`, dy: `${SUB_DROP / SUB_SIZE}em` };
  return runsOf(markup).map((runs, line) => {
    const parts = runs.map((run, index) => svg("tspan", index % 2 ? lowered : { dy: `${index && -SUB_DROP}em` }, run));
    const [first, ...rest] = parts;
    return svg("tspan", { x, y, dy: `${line * LINE_HEIGHT}em`, style: weight }, [{ ...first, attributes: {} }, ...rest]);
  });
}
