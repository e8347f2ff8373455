// Stepping before a class.

import assert from "node:assert/strict";

import { WHOLE, link, test } from "../support/playground.mjs";
import { PHONE, eventually } from "../support/tab.mjs";

const NESTED = "(λx.x x) ((λy.y) a)";
const labels = (svg) => [...svg.matchAll(/>([^<>\n]+)<\/text>/g)].map(([, label]) => label).sort();

test("a click takes a redex, and the link and the LaTeX have it", async (tab) => {
  await tab.open(NESTED, WHOLE);
  await tab.click(".choice .choice .handle");
  await tab.showsTerm("(λx.x x) a");
  await tab.visit(await tab.sharedLink());
  await tab.showsTerm("(λx.x x) a");
  await tab.press("End");
  await tab.showsTerm("a a");
  assert.equal((await tab.download("#save-latex"))[1].match(/longrightarrow/g).length, 2);
});

test("an endless term steps, and its graph is saved", async (tab) => {
  await tab.open("(λx.x x x) (λx.x x x)", { syntax: "lambda", mode: "step" });
  await tab.choose("#steps", "Whole steps");
  await tab.shows(".badge", ["β"]);
  await tab.press("ArrowRight");
  await tab.showsTerm("(λx.x x x) (λx.x x x) (λx.x x x)");
  assert(labels((await tab.download("#save-svg"))[1]).includes("λx"));
});

test("inside a step, what is saved is what is shown, and Esc closes it", async (tab) => {
  await tab.open("(λx.y x) z", { ...WHOLE, inside: "1" });
  await tab.showsTerm("(λx.y) z ((λx.x) z)");
  assert.deepEqual(labels((await tab.download("#save-svg"))[1]), (await tab.texts(".node")).sort());
  assert.deepEqual((await tab.download("#save-latex"))[1].match(/(?<=\\beta})\d?/g), ["4"]);
  await tab.press("Escape");
  await tab.shows(".badge, .rung, #stepper .notice", ["β", ""]);
});

test("the arrow keys and a clicker step after any dialog", async (tab) => {
  await tab.open("(sum)(iota)3", { mode: "step" });
  for (const [at, name] of ["documents", "settings", "sharing", "help"].entries()) {
    await tab.click(`#open-${name}`);
    await tab.press("PageDown");
    await (at % 2 ? tab.press("Escape") : tab.click(`#${name} .main`));
    await tab.press("ArrowRight", "PageDown");
    await tab.shows(".count", [`after ${2 * at + 2} steps`]);
  }
});

test("arrow keys in Examples and Notation choose nothing until Enter", async (tab) => {
  await tab.open("(λx.x)a", { mode: "step" });
  for (const menu of ["syntax", "examples"]) {
    await tab.page.focus(`#${menu}`);
    await tab.press("ArrowDown", "ArrowDown");
    await tab.settle();
    assert.deepEqual([await tab.focused(), await tab.texts("#document-name, .term.before")], [menu, ["From a link", "(λx.x)a"]]);
    if (menu === "syntax") await tab.press("Escape");
  }
  assert.deepEqual(await tab.all("#syntax", "value"), ["srl"]);
  await tab.press("Enter");
  await tab.shows("#document-name", ["Avoiding capture"]);
  await tab.settle();
  await tab.press("End");
  await tab.shows(".card .lead", ["Finished"]);
});

test("on a projector the After term is whole, and the editor makes room", async (tab) => {
  for (const at of ["1", "3", "6", "9", "12"]) {
    await tab.open(`${"-- a line\n".repeat(9)}pred (pred (mult 3 (plus 2 3)))`, { ...WHOLE, prelude: "church", expand: "true", at });
    const cut = await tab.value("document.querySelector('.term.after').getBoundingClientRect().bottom - document.querySelector('.body').getBoundingClientRect().bottom");
    assert(cut <= 0 && (await tab.all(".body", "scrollTop"))[0] === 0, `state ${at}`);
  }
  assert((await tab.box("#editor")).height < 72);
  await tab.click("#editor");
  assert((await tab.box("#editor")).height > 200);
});

test("on a phone the graph is panned and zoomed", async (tab) => {
  await tab.visit(link("pred (plus 2 3)", { syntax: "lambda", mode: "step", prelude: "church", expand: "true" }), { size: PHONE });
  const view = async () => (await tab.value("document.querySelector('.graph').getAttribute('viewBox')")).split(" ").map(Number);
  const [x, y] = await tab.point(".graph");
  const [left, , width] = await view();
  const finger = await tab.page.touchscreen.touchStart(x, y);
  await finger.move(x - 40, y);
  await eventually(async () => (await view())[0] > left + 30, true);
  const thumb = await tab.page.touchscreen.touchStart(x, y);
  await thumb.move(x + 40, y);
  await eventually(async () => Math.round(width / (await view())[2]), 2);
  await thumb.end();
  await finger.end();
  await tab.press("ArrowRight");
  await tab.shows(".count", ["after 1 step"]);
  await tab.settle();
  await tab.click(".zoom-out");
  await tab.click(".zoom-out");
  await eventually(async () => Math.round((await view())[2]), Math.round(width));
});

test("a clicked redex is shown as that, and can be taken back", async (tab) => {
  await tab.open(NESTED, WHOLE);
  await tab.click(".choice .choice .handle");
  await tab.shows(".count, .card .lead", ["after 1 step, 1 by hand", "Step 2"]);
  await tab.press("ArrowLeft");
  await tab.shows(".card .lead, .before mark", ["Step 1 · chosen by hand", "((λy.y) a)"]);
  await tab.click(".unchoose");
  await tab.shows(".card .lead, .before mark", ["Step 1", NESTED]);
});

test("tapping a variable takes no step, and tapping a number does", async (tab) => {
  await tab.visit(link(NESTED, WHOLE), { size: PHONE });
  await tab.tap(".before .variable");
  await tab.shows(".before .lit", ["x", "x", "x"]);
  await tab.click(".choice .choice .variable");
  await tab.settle();
  await tab.showsTerm(NESTED);
  await tab.tap(".choice .choice .handle");
  await tab.showsTerm("(λx.x x) a");
});

test("nested redexes have their own numbers, lines and colours", async (tab) => {
  await tab.open("(λx.x) ((λy.y) ((λz.z) a))", WHOLE);
  const looks = await tab.value(() => [...document.querySelectorAll(".choice")].map((it) =>
    [it.firstChild.ariaLabel, it.getBoundingClientRect().bottom, getComputedStyle(it).borderBottomColor]));
  assert.deepEqual([0, 1, 2].map((at) => new Set(looks.map((look) => look[at])).size), [3, 3, 3]);
  await tab.click(".choice .choice .choice", 0.98);
  await tab.showsTerm("(λx.x) ((λy.y) a)");
});

test("a link's pick that does not exist is told", async (tab) => {
  for (const picks of ["0-7", "9-0", "first"]) {
    await tab.open(NESTED, { ...WHOLE, picks, at: "1" });
    await tab.says("#notices", new RegExp(`picks ${picks}, but there is no such redex`));
    await tab.shows(".count, .term.before", ["after 1 step", "(λy.y) a ((λy.y) a)"]);
  }
});
