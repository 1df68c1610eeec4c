// The headline numbers. Every game's page has them, so they also keep watch on the hand and the connection.

import { announce } from "./board.js";
import { watchConnection } from "./connection.js";
import { followHand } from "./follow.js";

/** @typedef {{html: string, source: import("./board.js").Source, run: number, plotly: string}} HeadlineData */
/** @typedef {import("./board.js").Props<HeadlineData>} HeadlineProps */

/** @type {WeakMap<HTMLElement, ReturnType<typeof mountHeadline>>} */
const headlines = new WeakMap();

/** @param {string} address */
function loadPlotly(address) {
  if ("Plotly" in window || [...document.scripts].some(({ src }) => src.endsWith(address))) return;
  const script = Object.assign(document.createElement("script"), { src: address });
  script.onerror = () => script.remove(); // the next run tries again
  document.head.append(script);
}

/** @param {HeadlineProps} props */
function mountHeadline(props) {
  const [root, notice] = /** @type {NodeListOf<HTMLElement>} */ (props.parentElement.querySelectorAll(".cg-headline, .cg-offline"));
  let shown = "";

  /** @param {string} html Escaped by the server. */
  function write(html) {
    if (html !== shown) root.innerHTML = shown = html;
  }

  const display = {
    source: props.data.source,
    rest: () => write(props.data.html),
    /** @type {import("./board.js").Display["follow"]} */
    follow: (_, frame) => write(frame?.headline ?? shown),
  };
  display.rest();
  const stops = [
    followHand(display),
    watchConnection(
      notice,
      () => ({ run: props.data.run, seen: display.source.seen }),
      () => props.setStateValue("reconnected", Date.now()),
    ),
  ];
  return {
    /** @param {HeadlineProps} next */
    update(next) {
      [props, display.source] = [next, next.data.source];
      loadPlotly(next.data.plotly);
      announce();
    },
    destroy() {
      headlines.delete(props.parentElement);
      for (const stop of stops) stop();
    },
  };
}

/** @param {HeadlineProps} props */
export default function (props) {
  const headline = headlines.get(props.parentElement) ?? mountHeadline(props);
  headlines.set(props.parentElement, headline);
  headline.update(props);
  return headline.destroy;
}
