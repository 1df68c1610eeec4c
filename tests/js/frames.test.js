import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate } from "node:timers";

import { basisOf, board, isCurrent } from "../../pages/ui/browser/board.js";
import { createReel } from "../../pages/ui/browser/reel.js";
import { nearestStop, nextStops, stopOf, valueAt } from "../../pages/ui/browser/stops.js";

const grid = { low: -0.3, high: 9.7, step: 0.1, log: false, mark: 4.7, exactMark: 4.70001 };
const hand = (stop, lean = 0) => ({ key: "demand", grid, stop, lean });

test("stops are round numbers, and the mark is one of them", () => {
  assert.deepEqual([-50, -47, -44, 0, 50].map((stop) => valueAt(grid, stop)), [-0.3, 0, 0.3, 4.7, 9.7]);
  const log = { ...grid, log: true, mark: 1234 };
  assert.deepEqual([-50, 0, 50].map((stop) => valueAt(log, stop)), [123, 1234, 12300]);
  for (const scale of [grid, log]) {
    for (let stop = -50; stop <= 50; stop++) assert.equal(stopOf(scale, valueAt(scale, stop)), stop);
  }
});

test("the hand's own stop comes first, most others lie its way, and each comes once", () => {
  for (const lean of [-1, 1]) {
    const [first, ...rest] = nextStops(hand(0, lean), [], 12);
    assert.equal(first, 0);
    assert.ok(rest.filter((stop) => stop * lean > 0).length > rest.length / 2);
  }
  const all = nextStops(hand(7), [3, 4], 500);
  assert.deepEqual([all.length, new Set([...all, 3, 4]).size], [99, 101]);
  assert.deepEqual([nearestStop([1, 5, 9], 6), nearestStop([], 6)], [5, undefined]);
});

test("frames outlast a change of their own key, and of no other", () => {
  const basis = (values) => basisOf({ values, recipe: {} }, "demand");
  assert.equal(basis({ cost: 1 }), basis({ demand: 2, cost: 1 }));
  assert.notEqual(basis({ cost: 1 }), basis({ cost: 2 }));
  board.moves.set("cost", { id: 5 });
  const answers = [isCurrent({ seen: 4 }, "demand"), isCurrent({ seen: 4 }, "cost"), isCurrent({ seen: 5 })];
  assert.deepEqual(answers, [false, true, true]);
});

test("a waiting hand passes the request that solves ahead, and a failure is tried again later", async (t) => {
  t.mock.timers.enable({ apis: ["setTimeout"] });
  const asked = [];
  t.mock.method(globalThis, "fetch", (url) => new Promise((answer) => asked.push({ query: new URLSearchParams(url), answer })));
  const turn = () => new Promise(setImmediate);
  const reel = createReel(() => {});
  for (const held of [false, false, true, true]) reel.fill("?", hand(0), held);
  assert.deepEqual(asked.map(({ query }) => query.get("ahead")), ["1", null]);

  const frames = asked[0].query.get("stops").split(",").map((value) => ({ value: Number(value) }));
  asked[0].answer({ ok: true, json: () => ({ frames }) });
  asked[1].answer({ ok: false, json: () => ({ error: "Busy." }) });
  await turn();
  for (const stop of [1, 9]) {
    assert.deepEqual(reel.nearest({ stop, reach: [0, stop] }), { frame: { value: grid.exactMark }, exact: false });
  }
  reel.fill("?", hand(1), true);
  assert.equal(asked.length, 2);
  t.mock.timers.tick(500);
  reel.fill("?", hand(1), true);
  assert.match(asked[2].query.get("stops"), /^4\.8,/);
});
