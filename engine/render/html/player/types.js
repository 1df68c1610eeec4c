// The records that the player's modules share. Charts come from engine/render/plotly/figures.py.

/**
 * @typedef {Record<string, any>} Json
 * @typedef {"xaxis" | "yaxis"} AxisName
 * @typedef {number[]} Range Two ends. On a log axis they are powers of ten.
 * @typedef {{type: string, range: Range}} Scale
 * @typedef {Partial<Record<AxisName, Range>>} Zoom In the data's units.
 * @typedef {{data: Json[], layout: Json}} Figure One panel, as Plotly takes it.
 * @typedef {{ink: string, paper: string, family: string, scale: number, touch: boolean}} Look
 * @typedef {{width: number, height: number, namesAxis: boolean}} Place
 * @typedef {(text: string, font: string) => {width: number, ascent: number, descent: number}} Ruler
 */

/**
 * @typedef {object} Chart Its title, legend, source and caption are HTML that is already escaped.
 * @property {string} title
 * @property {string} legend
 * @property {string} [source]
 * @property {string} caption
 * @property {string} description
 * @property {number | null} height
 * @property {Figure[]} panels
 */

/**
 * @typedef {object} Plane The area between a panel's axes.
 * @property {(value: number) => number} x From data to pixels, counted from the area's corner.
 * @property {(value: number) => number} y
 * @property {number} left
 * @property {number} top
 * @property {number} width
 * @property {number} height
 * @property {string} clip The `clip-path` that keeps a mark inside.
 */

/**
 * @typedef {object} Svg An element to draw.
 * @property {string} tag
 * @property {Record<string, string | number>} attributes
 * @property {Svg[] | string} content
 */

export {};
