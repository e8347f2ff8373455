// What must not freeze the playground, run as markup or lose the text.

import assert from "node:assert/strict";

import { ENDLESS, test } from "../support/playground.mjs";

test("a bad setting is refused, and the text kept", async (tab) => {
  for (const [name, value] of [["strategy", "eager"], ["colour", "red"], ["syntax", "cobol"], ["mode", "fly"], ["__proto__", "x"]]) {
    await tab.open("(λx.x)a", { [name]: value });
    assert.deepEqual([name, (await tab.texts("#problems .error")).length, await tab.texts(".result")], [name, 1, []]);
    await tab.click("#problems .remedy");
    await tab.shows(".result", ["a"]);
  }
});

test("text from a link stays text", async (tab) => {
  const hostile = "</textarea></script><img src=x onerror=fail()>`<b>`&amp;";
  for (const [text, settings] of [
    [hostile, { name: hostile }],
    [`a # ${hostile}\nb`, { mode: "step", picks: hostile }],
    [`eval a : ${hostile}`, { mode: "check" }],
    ["a", { handout: `eval a : ${hostile}` }],
    ["(quote <img>)", { syntax: "scheme" }],
    ["a", { [hostile]: hostile }],
    ["a", { syntax: hostile, as: hostile }],
  ]) {
    await tab.open(text, settings);
    await tab.holds(text);
    await tab.documents();
    await tab.sharedLink();
    assert.deepEqual(await tab.texts("img[src], b"), []);
    assert.equal((await tab.all("#frame", "value"))[0].match(/</g).length, 2);
  }
});

test("Esc leaves the stepper where it was", async (tab) => {
  await tab.open(ENDLESS, { mode: "step", timeout: "0", "max-steps": "0" });
  await tab.press("ArrowRight");
  await tab.shows(".count", ["after 1 step"]);
  await tab.press("End");
  await tab.until("!document.querySelector('#stop').disabled");
  await tab.press("Escape");
  await tab.settle();
  await tab.press("ArrowRight");
  await tab.shows(".count", ["after 2 steps"]);
});

test("limits end what would never end", async (tab) => {
  await tab.open("(λx.(x)x)λx.(x)x\n(λx.((x)x)x)λx.((x)x)x\n(from)1\n(iota)200000\nb", { timeout: "0", "max-nodes": "1e6" });
  const statuses = await tab.value("[...document.querySelectorAll('#output .row')].map(it => it.dataset.status)");
  assert.deepEqual(statuses, ["loop", "loop", "node-limit", "size-limit", "normal"]);
  await tab.click(".row[data-status=size-limit] .remedy");
  assert.equal(await tab.focused(), "max-size");
});

test("deep brackets meet a stated limit", async (tab) => {
  for (const [settings, before, opening, middle, closing] of [
    [{ syntax: "srl" }, "", "[", "a", "]"],
    [{ syntax: "colon" }, "", "(", "a", ")"],
    [{ syntax: "lambda" }, "", "(", "a", ")"],
    [{ syntax: "scheme" }, "", "(not ", "#t", ")"],
    [{ syntax: "fl" }, "", "(", "1", ")"],
    [{ mode: "check" }, "eval deep : ", "(", "a", ")"],
  ]) {
    for (const depth of [990, 50_000]) {
      const text = before + opening.repeat(depth) + middle + closing.repeat(depth);
      await tab.open(text, settings);
      const found = [(await tab.texts("#problems .error")).map((it) => it.includes("1,000 deep")), (await tab.texts("#output .row")).length];
      assert.deepEqual([settings, depth, found], [settings, depth, depth < 1000 ? [[], 1] : [[true], 0]]);
      assert.equal(await tab.value("history.state.text.length"), text.length);
    }
  }
});
