// Says when the server is out of reach, and brings the page back in step once it returns.
//
// A server that has restarted, or has forgotten this page, knows none of its controls and would drop the next
// action. So the page first asks for a run, which starts from the address, and then repeats any lost release.

import { announce, board } from "./board.js";

/**
 * @param {HTMLElement} notice
 * @param {() => {run: number, seen: number}} latest Of the server's last answer.
 * @param {() => void} askForRun
 * @returns {() => void} Stops watching.
 */
export function watchConnection(notice, latest, askForRun) {
  const app = /** @type {HTMLElement} */ (document.querySelector("[data-testid=stApp]"));
  /** @type {number | null} The last run before the one that was asked for. */
  let askedAfter = null;
  let timer = 0;

  /** @param {boolean} away */
  function setAway(away) {
    board.away = away;
    notice.hidden = !away;
    document.body.classList.toggle("cg-away", away);
    for (const [key, { id }] of board.moves) if (id <= latest().seen) board.moves.delete(key);
    if (!away) for (const { resend } of [...board.moves.values()]) resend();
    announce();
  }

  function check() {
    clearTimeout(timer);
    if (app.dataset.testConnectionState !== "CONNECTED") {
      askedAfter = null;
      if (!board.away) setAway(true);
    } else if (board.away) {
      if (askedAfter === null) {
        askedAfter = latest().run;
        askForRun();
      }
      const laidOut = app.dataset.testScriptState === "notRunning" || document.querySelector(".st-key-progress");
      if (latest().run !== askedAfter && laidOut) setAway(false);
      else timer = window.setTimeout(check, 50);
    }
  }

  const observer = new MutationObserver(check);
  observer.observe(app, { attributeFilter: ["data-test-connection-state"] });
  check();
  return () => {
    observer.disconnect();
    clearTimeout(timer);
    board.away = false;
    document.body.classList.remove("cg-away");
  };
}
