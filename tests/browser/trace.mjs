// The page of `srl trace --format html`.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";

import { folder, isFirefox, serve, testsIn } from "./support/browser.mjs";
import { PHONE, PROJECTOR, Tab, eventually } from "./support/tab.mjs";

/** What each frame of (λx.(y)x)z shows: the count, the rule, the term and its redex. */
const FRAMES = [
  ["after 0 of 3 steps", "β4", "(λx.(y)x)z", "(λx.(y)x)z"],
  ["after 1 of 3 steps", "β2", "((λx.y)z)(λx.x)z", "(λx.y)z"],
  ["after 2 of 3 steps", "β1", "(y)(λx.x)z", "(λx.x)z"],
  ["after 3 of 3 steps", "=", "(y)z"],
];
const FRAME = ".count, .badge, .term.before, .term.before mark";

const test = testsIn(class extends Tab {
  async trace(source, options = [], { name = "p.srl", size = PROJECTOR } = {}) {
    writeFileSync(join(folder, name), source);
    const { status, stdout, stderr } = spawnSync(process.env.SRL, ["trace", name, "--format", "html", ...options], { cwd: folder, maxBuffer: 1e8 });
    assert([0, 3].includes(status), String(stderr));
    await this.resize(size);
    await this.page.goto(serve(stdout));
    await this.until("document.querySelector('.card')");
  }
});

test("keys, buttons and the slider step", async (tab) => {
  for (const size of [PROJECTOR, PHONE]) {
    await tab.trace("(λx.(y)x)z", [], { size });
    await tab.shows(FRAME, FRAMES[0]);
    await tab.shows(".statement", ["(λx.(E₁)E₂)E₃ → ((λx.E₁)E₃)(λx.E₂)E₃"]);
    for (const [key, at] of [["ArrowRight", 1], ["PageDown", 2], ["ArrowLeft", 1], ["End", 3], ["ArrowRight", 3], ["Home", 0]]) {
      await tab.press(key);
      await tab.shows(FRAME, FRAMES[at]);
    }
    for (const [button, at, across] of [[".forward", 1], [".last", 3], [".back", 2], [".first", 0], [".back", 0], [".slider", 2, 0.66], [".slider", 3, 0.99], [".slider", 1, 0.33]]) {
      await tab.click(button, across);
      await tab.shows(FRAME, FRAMES[at]);
    }
    assert.deepEqual(await tab.fits(), [true, true]);
  }
});

test("play runs to the end", async (tab) => {
  await tab.trace("(λx.(y)x)z");
  await tab.choose(".speed", "fast");
  await tab.click(".count");
  await tab.press(" ");
  await tab.shows(FRAME, FRAMES[3]);
  assert.deepEqual(await tab.all(".play", "ariaPressed"), ["false"]);
});

test("a shared redex is marked twice and drawn once", async (tab) => {
  await tab.trace("(λx.((+)x)x)((*)2)3", ["--rules", "arith"]);
  await tab.press("ArrowRight");
  await tab.shows(".badge, .term.before, .term.before mark", ["arith", "((+)((*)2)3)((*)2)3", "((*)2)3", "((*)2)3"]);
  await tab.settle();
  await tab.shows(".node.shared", [":"]);
  await tab.shows(".node.redex", [":"]);
  assert.equal((await tab.texts(".node")).filter((label) => label === "*").length, 1);
  assert.notDeepEqual(await tab.texts(".node.stack"), []);
});

test("nodes keep their places", async (tab) => {
  await tab.trace("[λa.(a)b, (λx.x)z]");
  const place = () => tab.value("[...document.querySelectorAll('.node')].find(it => it.textContent === 'λa').getBoundingClientRect().toJSON()");
  const before = await place();
  await tab.press("ArrowRight");
  await tab.showsTerm("[λa.(a)b, z]");
  await tab.settle();
  assert.deepEqual(await place(), before);
});

test("each expression can be chosen", async (tab) => {
  await tab.trace("(λx.x)a\n(λx.(y)x)z");
  await tab.shows(".expression option", ["1. (λx.x)a", "2. (λx.(y)x)z"]);
  await tab.choose(".expression", "2.");
  await tab.shows(FRAME, FRAMES[0]);
});

test("a limit is explained", async (tab) => {
  await tab.trace("(from)1", ["--max-steps", "1000"]);
  await tab.press("End");
  await tab.shows(".count", ["after 1,000 of 1,000 steps"]);
  await tab.says(".remark", /--max-steps/);
});

test("a file's name stays text", async (tab) => {
  const name = "<img src=x onerror=fail()>&amp;<!--.fl";
  await tab.trace("if true then 1 else 2", [], { name });
  await tab.shows("h1, .badge", [name, "if-true"]);
});

test("the step is explained", async (tab) => {
  await tab.trace("(\\n.f n) (a b)", [], { name: "p.lam" });
  await tab.shows(".parts li", ["x = n", "E₁ = f", "E₂ = n", "E₃ = a b"]);
  await tab.shows(".after mark", ["(λn.f) (a b) ((λn.n) (a b))"]);
  await tab.shows(".statement .part-3, .before .part-3", ["E₃", "E₃", "E₃", "(a b)"]);
  await tab.says(".key:not([hidden])", /^:application\n@indirection\nredex/);
});

test("a variable lights up with its own binder", async (tab) => {
  await tab.trace("λx.((x)λx.x)x");
  await tab.click(".variable");
  assert.deepEqual((await tab.all("[data-binder]", "className")).map((it) => it.includes("lit")), [true, true, false, false, true]);
});

test("a whole step opens and closes", async (tab) => {
  for (const size of [PROJECTOR, PHONE]) {
    await tab.trace("(λx.(y)x)z", ["--steps", "whole"], { size });
    await tab.shows(".chip", ["β4", "β2", "β1"]);
    await tab.click(".open");
    await tab.shows(".rung .term", FRAMES.map((frame) => frame[2]));
    for (const [key, badge] of [["ArrowRight", "β2"], ["ArrowUp", "β"], ["ArrowDown", "β4"], ["Escape", "β"], ["ArrowDown", "β4"], ["ArrowLeft", "β"]]) {
      await tab.press(key);
      await tab.shows(".badge", [badge]);
    }
    await tab.click(".chip:nth-child(3)");
    await tab.shows(".badge, .term.before, .term.before mark", FRAMES[2].slice(1));
    await tab.press("ArrowRight", "ArrowRight");
    await tab.shows(".count, .rung", ["after 1 of 1 step"]);
  }
});

test("a step has a link", async (tab) => {
  await tab.trace("a\n(λa.a)(λx.(y)x)z", ["--steps", "whole"]);
  await tab.value("location.hash = 'expression=2&at=1&inside=1'");
  await tab.shows(".badge, .term.before, .term.before mark", FRAMES[1].slice(1));
  await tab.press("ArrowUp");
  await tab.until("location.hash === '#expression=2&at=1'");
  await tab.value("location.hash = 'expression=x&at=-3&inside=<b>'");
  await tab.until("location.hash === '#expression=1&at=0'");
});

test("Scheme ends with its value", async (tab) => {
  await tab.trace("(+ 2 3)", [], { name: "p.scm" });
  await tab.press("End");
  await tab.shows(".statement", ["The result encodes 5"]);
});

test("the colours follow the system", async (tab) => {
  await tab.trace("a");
  for (const [value, paper] of [["dark", "rgb(20, 23, 29)"], ["light", "rgb(255, 255, 255)"]]) {
    await tab.page.emulateMediaFeatures([{ name: "prefers-color-scheme", value }]);
    await eventually(() => tab.value("getComputedStyle(document.querySelector('main')).backgroundColor"), paper);
  }
}, { skip: isFirefox && "Firefox cannot be told the system's colours" });

test("axe finds nothing", async (tab) => {
  await tab.trace("a\n(λx.(y)x)z", ["--steps", "whole"]);
  await tab.choose(".expression", "2.");
  await tab.isAccessible();
});
