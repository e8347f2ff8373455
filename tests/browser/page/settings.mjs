// The dialog of settings, and the menus.

import assert from "node:assert/strict";

import { link, test } from "../support/playground.mjs";
import { PHONE } from "../support/tab.mjs";

async function enter(tab, name, value) {
  await tab.click(`[name=${name}]`);
  await tab.press("Control+a");
  await tab.page.keyboard.type(value);
  await tab.press("Tab");
}

test("a bad value is marked at its field, and 1,000 is a number", async (tab) => {
  await tab.open("(sum)(iota)1000");
  await tab.click("#open-settings");
  await enter(tab, "max-steps", "1,0");
  await tab.says("label:has([name=max-steps][aria-invalid=true]) .fault", /^write a whole number/);
  await enter(tab, "max-steps", "1,000");
  await tab.says(".ending", /no result within 1,000 steps/);
  await tab.shows("#settings [aria-invalid=true], .fault:not(:empty)", []);
});

test("the colours are remembered", async (tab) => {
  await tab.visit();
  await tab.choose("#colours", "Dark");
  await tab.visit();
  assert.equal(await tab.value("getComputedStyle(document.body).backgroundColor"), "rgb(20, 23, 29)");
});

test("Settings opens at its top on a phone", async (tab) => {
  await tab.visit(link("a"), { size: PHONE });
  for (let time = 0; time < 2; time++) {
    await tab.click("#open-settings");
    assert.deepEqual(await tab.value("[settings.scrollTop, settings.scrollHeight > settings.clientHeight]"), [0, true]);
    await tab.click("#settings .main");
  }
});

test("a choice that cannot work is not offered", async (tab) => {
  for (const [settings, withheld] of [
    [{}, "[name=prelude] [value=church], label:has([name=semantics])"],
    [{ strategy: "name" }, "#steps [value=small]"],
    [{ eta: "true" }, "[name=to] [value=hnf]"],
    [{ to: "hnf" }, "[name=eta] [value=true], [name=as]"],
    [{ syntax: "scheme" }, "#check, label:has([name=prelude])"],
    [{ syntax: "fl", mode: "step" }, "#steps, #strategy, #save-svg"],
    [{ mode: "check" }, "#syntax [value=fl], label:has([name=print])"],
  ]) {
    const areWithheld = () => tab.value((all) => all.split(", ").map((it) => document.querySelector(it).matches(":disabled, [hidden]")), withheld);
    await tab.open("1", settings);
    assert.deepEqual([settings, (await areWithheld()).includes(false)], [settings, false]);
    if (!Object.keys(settings).length) continue;
    await tab.open("1", { syntax: "lambda", mode: "step" });
    assert.deepEqual([settings, (await areWithheld()).includes(true)], [settings, false]);
  }
});
