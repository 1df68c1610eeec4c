// A chart that is updated in place: it keeps its zoom, holds its axes still while a slider is held, and
// leaves the curves from before the drag as ghosts. Each panel is a Plotly figure, so that CSS lays them out.

const AXES = ["xaxis", "yaxis"];
const GHOST_OPACITY = 0.28;
const DRAW_DELAY_MS = 5;
const LETTER_WIDTH = 0.45; // on average, as a part of the font's size
const RULER = document.createElement("canvas").getContext("2d");
const CONFIG = { displayModeBar: false, doubleClick: false, showTips: false };
const AT_ONCE = { mode: "immediate", transition: { duration: 0 }, frame: { duration: 0, redraw: false } };

const union = (a, b) => (a[0] > a[1] ? a : [Math.min(a[0], b[0]), Math.max(a[1], b[1])]);
const covers = (range, [low, high]) => Math.min(...range) <= low && high <= Math.max(...range);
const isLine = (trace) => trace.mode?.startsWith("lines") && trace.x.length > 1;
const shapeOf = (trace) => JSON.stringify([trace.x, trace.y]);

function ghosts(before, now) {
  const drawn = new Set(now.data.filter(isLine).map(shapeOf));
  return before.data
    .filter((trace) => isLine(trace) && trace.opacity === 1 && !drawn.has(shapeOf(trace)))
    .map(({ x, y, line }) => ({ x, y, line, mode: "lines", opacity: GHOST_OPACITY, hoverinfo: "skip", meta: "ghost" }));
}

function setRanges(panel, layout, held) {
  for (const name of AXES) {
    const axis = layout[name];
    const shown = panel.ranges[name];
    const before = panel.ghost?.layout[name];
    if (held && shown) {
      axis.type = shown.type;
      const [extent, range] = [layout.meta[name], axis.range].map((ends) => rescale(ends, panel.figure.layout[name].type, shown.type));
      axis.range = covers(shown.range, extent) || !range.every(Number.isFinite) ? shown.range : union(shown.range, range);
    } else if (before?.type === axis.type && panel.haunted) {
      axis.range = union(axis.range, before.range);
    }
    panel.ranges[name] = { range: [...axis.range], type: axis.type };
    if (panel.zoom[name]) axis.range = rescale(panel.zoom[name], "linear", axis.type);
  }
}

function rescale(ends, from, to) {
  if (from === to) return [...ends];
  return ends.map((end) => (to === "log" ? Math.log10(end) : 10 ** end));
}

function applyLook(figure, look) {
  const { layout } = figure;
  const grow = (font) => font?.size && (font.size *= look.scale);
  Object.assign(layout.font, { color: look.ink, family: look.family });
  layout.paper_bgcolor = "rgba(0,0,0,0)";
  layout.modebar = { bgcolor: look.paper, color: look.ink, activecolor: look.ink };
  const titles = [layout, layout.xaxis, layout.yaxis].map((part) => part.title);
  [layout, ...titles, ...layout.annotations].forEach((part) => grow(part.font));
  for (const side of "ltb") layout.margin[side] *= look.scale;
  for (const note of layout.annotations) if (note.bgcolor === "white") note.bgcolor = look.paper;
  for (const trace of figure.data.filter((trace) => trace.mode)) {
    if (trace.line) trace.line.width *= look.scale ** 1.6;
    if (typeof trace.marker?.size === "number") trace.marker.size *= look.scale;
  }
  if (look.touch) layout.dragmode = false; // a finger on a chart scrolls the page
}

function addPanel(s) {
  const div = s.grid.appendChild(document.createElement("div"));
  return { div, ranges: {}, zoom: {} };
}

function listen(s, panel) {
  panel.div.on("plotly_relayout", (change) => {
    const zoomed = AXES.filter((name) => `${name}.range[0]` in change);
    if (!zoomed.length) return;
    for (const name of zoomed) {
      const axis = panel.div.layout[name];
      panel.zoom[name] = rescale(axis.range, axis.type, "linear");
    }
    reportZoom(s);
  });
  panel.div.on("plotly_doubleclick", () => unzoom(s));
  panel.div.on("plotly_click", ({ points }) => {
    const { x, y } = points[0];
    if (s.data.clickable) s.setStateValue("click", { x, y, at: Date.now() });
  });
}

function reportZoom(s) {
  s.setStateValue("zoom", { identity: s.data.identity, panels: s.panels.map((panel) => panel.zoom) });
  schedule(s);
}

function unzoom(s) {
  for (const panel of s.panels) panel.zoom = {};
  reportZoom(s);
}

// Panels above the last row leave the name of a shared x axis to that row.
function namesItsAxis(s, index) {
  const names = new Set(s.data.panels.map((panel) => panel.layout.xaxis.title.text));
  const { columns } = s;
  return names.size > 1 || columns === 1 || index >= columns * Math.floor((s.panels.length - 1) / columns);
}

// Plotly would cut off a name that is wider than its panel.
function wrapAxisName({ xaxis: { title }, margin }, width) {
  const letters = title.text.replace(/<.*?>/g, "").length;
  if (letters * title.font.size * LETTER_WIDTH < width - margin.l || !title.text.includes(" (")) return;
  title.text = title.text.replace(" (", "<br>(");
  margin.b += 1.3 * title.font.size;
}

// Nor does it fit a title to its panel. A long one is centred on the whole panel, and shrinks if it must.
function fitTitles({ title, yaxis, margin, font }, { width, height }) {
  const length = ({ text, font: { size } }, weight) => {
    RULER.font = `${weight} ${size}px ${font.family}`;
    return RULER.measureText(text.replace(/<.*?>/g, "")).width + size / 2;
  };
  if (length(title, "bold") > width - 1.5 * margin.l) Object.assign(title, { xref: "container", x: 0.5 });
  title.font.size *= Math.min(1, width / length(title, "bold"));
  const room = height - Math.abs(margin.b - margin.t); // the name is centred on the axis
  if (room > 0) yaxis.title.font.size *= Math.min(1, room / length(yaxis.title, "normal"));
}

function describe({ data, layout }) {
  const frame = [data.map(({ x, y, ...rest }) => rest), { ...layout, meta: null }];
  return { frame: JSON.stringify(frame), points: data.map(shapeOf).join() };
}

// An animation of no length moves the lines and markers without redrawing the axes, which saves a third of
// the time. One that came before the last had ended would be queued, and could overwrite a later drawing.
function movePoints(panel, { data }) {
  const done = () => (panel.animating = false);
  panel.animating = true;
  window.Plotly.animate(panel.div, { data: data.map(({ x, y }) => ({ x, y })) }, AT_ONCE).then(done, done);
}

function drawPanel(s, panel, index, look) {
  const source = s.data.panels[index];
  const subject = JSON.stringify([s.data.identity, source.layout.title.text, source.layout.xaxis.title.text]);
  if (panel.subject !== subject) Object.assign(panel, { subject, figure: null, ghost: null, ranges: {}, zoom: {} });
  if (panel.gesture !== s.data.gesture) panel.ghost = s.data.gesture && s.data.ghosts ? panel.figure : null;
  Object.assign(panel, { gesture: s.data.gesture, figure: source });

  const faint = panel.ghost ? ghosts(panel.ghost, source) : [];
  const figure = structuredClone({ data: [...faint, ...source.data], layout: source.layout });
  panel.haunted = faint.length > 0;
  setRanges(panel, figure.layout, s.data.held);
  if (!namesItsAxis(s, index)) [figure.layout.xaxis.title.text, figure.layout.margin.b] = ["", 24];
  applyLook(figure, look);
  wrapAxisName(figure.layout, panel.size.width);
  fitTitles(figure.layout, panel.size);
  Object.assign(figure.layout, { ...panel.size, uirevision: subject });

  const [before, now] = [panel.drawn, describe(figure)];
  panel.drawn = now;
  if (before?.frame === now.frame && before.points === now.points) return;
  const onlyPoints = before?.frame === now.frame && figure.data.every((trace) => trace.mode);
  if (onlyPoints && s.data.held && !panel.animating) return movePoints(panel, figure);
  window.Plotly.react(panel.div, figure.data, figure.layout, CONFIG);
  if (!before) listen(s, panel);
}

function draw(s) {
  if (!window.Plotly) return schedule(s); // the library arrives in an element of its own
  const { root, data } = s;
  const style = getComputedStyle(root);
  const look = {
    ink: style.color,
    paper: style.getPropertyValue("--st-background-color"),
    family: style.fontFamily,
    scale: Number(style.getPropertyValue("--chart-scale")) || 1,
    touch: matchMedia("(pointer: coarse)").matches,
  };
  // With nothing to draw, the last panels stay behind the message and the page keeps its shape.
  if (!data.panels.length && s.panels[0]?.subject.startsWith(JSON.stringify([data.identity]).slice(0, -1))) return;
  while (s.panels.length < data.panels.length) s.panels.push(addPanel(s));
  for (const { div } of s.panels.splice(data.panels.length)) {
    window.Plotly.purge(div);
    div.remove();
  }
  s.grid.dataset.panels = data.panels.length;
  // The panels fill the first screen, but never change size under the hand.
  const top = s.grid.getBoundingClientRect().top + (root.closest("[data-testid=stMain]")?.scrollTop ?? 0);
  if (!data.gesture) root.style.setProperty("--chart-top", `${Math.round(top)}px`);
  // All measuring comes before any drawing, or the browser would lay the page out again for each panel.
  s.columns = getComputedStyle(s.grid).gridTemplateColumns.split(" ").length;
  for (const panel of s.panels) panel.size = { width: panel.div.clientWidth, height: panel.div.clientHeight };
  s.panels.forEach((panel, index) => drawPanel(s, panel, index, look));
  s.unzoom.hidden = s.panels.every((panel) => !Object.keys(panel.zoom).length);
}

// The short delay lets a held slider send its next value first, so the server solves while the browser draws.
function schedule(s) {
  s.timer ??= setTimeout(() => {
    s.timer = null;
    draw(s);
  }, DRAW_DELAY_MS);
}

function build(root) {
  const s = { root, grid: root.querySelector(".cg-panels"), unzoom: root.querySelector("button"), panels: [] };
  s.unzoom.onclick = () => unzoom(s);
  s.observer = new ResizeObserver(() => schedule(s));
  s.observer.observe(s.grid);
  return s;
}

export default function ({ parentElement, data, setStateValue }) {
  const root = parentElement.querySelector(".cg-chart");
  const s = Object.assign((root.state ??= build(root)), { data, setStateValue });
  const empty = !data.panels.length;

  // The server has escaped these.
  root.querySelector(".cg-title").innerHTML = data.title;
  root.querySelector(".cg-message").innerHTML = empty ? data.caption : "";
  const legend = root.querySelector(".cg-legend");
  // Under a moving hand the legend keeps its height, whatever entries come and go.
  const height = `${legend.getBoundingClientRect().height}px`;
  Object.assign(legend.style, { minHeight: data.gesture ? height : "", maxHeight: data.held ? height : "" });
  if (!empty) legend.innerHTML = data.legend;
  root.querySelector(".cg-caption").innerHTML = empty ? "" : data.caption;
  root.classList.toggle("cg-empty", empty);
  s.grid.setAttribute("aria-label", data.description);
  s.grid.style.setProperty("--fixed-height", data.height ? `${data.height}px` : "initial");
  schedule(s);

  return () => {
    clearTimeout(s.timer);
    s.observer.disconnect();
    for (const { div } of s.panels.splice(0)) {
      window.Plotly?.purge(div);
      div.remove();
    }
    delete root.state;
  };
}
