// The exported page: a slider that plays the charts stored in it.

/** @import { Chart } from "./player/types.js" */
import { createPlayer } from "./player/player.js";
import { part } from "./player/words.js";

/** @type {Chart[]} */
const stops = JSON.parse(part(document.body, "#figures").textContent ?? "");
const player = createPlayer(part(document.body, "main"));
const slider = document.querySelector("input");

/** Shows the slider's value, and returns its chart. */
function readSlider() {
  const stop = slider?.valueAsNumber ?? 0;
  const values = [...document.querySelectorAll("output > span")];
  values.forEach((value, index) => value.classList.toggle("shown", index === stop));
  slider?.setAttribute("aria-valuetext", values[stop].textContent ?? "");
  return stops[stop];
}

player.show(readSlider());
slider?.addEventListener("input", () => player.play(readSlider()));
