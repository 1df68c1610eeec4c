import assert from "node:assert/strict";
import { test } from "node:test";

import { readable, spelt } from "../../pages/ui/browser/millions.js";

test("a large number is written readably, and reads back exactly", () => {
  assert.equal(readable("160000000"), "160 million");
  for (const text of ["999999", "1000000", "1234567.891", "-25000001", "4100000000", "1230000000000000", "0.3"]) {
    assert.equal(Number(spelt(readable(text))), Number(text));
  }
});

test("a decimal comma is kept, and an ambiguous one is left for the server to refuse", () => {
  assert.equal(spelt("1,5 million"), "1,5e6");
  assert.equal(spelt("1,500 million"), "1,500 million");
});
