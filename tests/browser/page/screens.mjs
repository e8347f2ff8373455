// Each view, on a projector and on a phone.

import assert from "node:assert/strict";

import { WHOLE, test } from "../support/playground.mjs";
import { PHONE, PROJECTOR } from "../support/tab.mjs";

const VIEWS = [
  ["plus 2 3\n2 2\n(λx.x x) (λx.x x)\n4 4", { syntax: "lambda" }],
  ["a\n(λx.x x) ((λy.y) ((λz.z) a))", { ...WHOLE, expression: "2", picks: "0-1_5-5" }],
  ["(λx.y x) z", { ...WHOLE, inside: "1" }],
  ["--! points 2\neval a : a =b> b\neval b : b\neval c : (λx.x) c", { mode: "check" }],
  ["(a", { mode: "step" }],
];

test("every view fits the window", async (tab) => {
  await tab.visit();
  for (const size of [PROJECTOR, PHONE]) {
    await tab.resize(size);
    for (const [text, settings] of VIEWS) {
      await tab.open(text, settings);
      assert.deepEqual([text, await tab.fits()], [text, [true, size === PROJECTOR || settings.mode !== "step"]]);
    }
  }
});

test("axe finds nothing in any view or dialog", async (tab) => {
  for (const [text, settings] of VIEWS) {
    await tab.open(text, settings);
    await tab.isAccessible();
  }
  await tab.resize(PHONE);
  await tab.open(...VIEWS[1]);
  await tab.isAccessible();
  await tab.open("a", { mode: "check", timeout: "x" });
  await tab.type("b");
  for (const name of ["documents", "settings", "sharing", "help"]) {
    await tab.click(`#open-${name}`);
    await tab.isAccessible();
    await tab.press("Escape");
  }
});
