// A first visit, and what Run shows.

import assert from "node:assert/strict";

import { ENDLESS, link, test } from "../support/playground.mjs";

const LAMBDA = { syntax: "lambda" };

test("a first visit is in the notation of the textbooks, with whole steps", async (tab) => {
  await tab.visit();
  await tab.shows(".badge", ["β"]);
  await tab.retype("(\\x y. x) a b");
  await tab.showsTerm("(λx.λy.x) a b");
  await tab.click("#run");
  await tab.shows(".cost, .result", ["2 steps", "a"]);
  await tab.retype("(+ 1 2)");
  await tab.choose("#syntax", "Scheme");
  await tab.shows(".result", ["3"]);
  await tab.choose("#examples", "One β step");
  await tab.showsTerm("(λx.(y)x)z");
  await tab.press("ArrowRight");
  await tab.showsTerm("((λx.y)z)(λx.x)z");
});

test("every notation runs", async (tab) => {
  for (const [syntax, text, result] of [
    ["colon", "(λx.f : x) : a", "f : a"],
    ["compact", "(λxy.yx)ab", "b a"],
    ["blc", "01 0010 0010", "0010"],
    ["scheme", "(define (square n) (* n n)) (square 7)", "49"],
    ["fl", "let x = 3 in (x + 1, x < 2)", "(4, false)"],
  ]) {
    await tab.open(text, { syntax });
    await tab.shows(".result", [result]);
  }
});

test("every example works", async (tab) => {
  await tab.visit();
  for (const title of await tab.texts("#examples optgroup option")) {
    await tab.choose("#examples", title);
    await tab.settle();
    assert.deepEqual(await tab.texts("#document-name, #problems .problem, .ending, #main.stale"), [title]);
    assert.notDeepEqual(await tab.texts("#output .row, #stepper:not(.empty) .term"), [], title);
  }
});

test("a result that is a numeral or a definition says so", async (tab) => {
  const text = "no = λa b.b\n(λn f x.f (n f x)) 2\n(λx.x) no\nλx.y";
  for (const steps of ["small", "whole"]) {
    await tab.open(text, { ...LAMBDA, steps });
    await tab.shows(".names", ["= 3", "= 0 = no"]);
  }
  await tab.open(text, { ...LAMBDA, mode: "step", at: "99" });
  await tab.shows(".statement", ["The result is 3"]);
});

test("a name of the Church prelude offers it", async (tab) => {
  await tab.open("-- not here\nsucc = λn.n\nλpair.succ pair", LAMBDA);
  await tab.shows("#problems", [""]);
  await tab.open("plus 2 3", LAMBDA);
  await tab.shows("#editor .warning", ["plus"]);
  await tab.click("#problems .remedy");
  await tab.shows("#problems, .names", ["", "= 5"]);
});

test("a result that is not of the asked type is shown", async (tab) => {
  await tab.open("(λx.x) λa b.a\n2", { ...LAMBDA, as: "nat" });
  await tab.shows(".result", ["λa.λb.a", "2"]);
  await tab.says(".ending", /numeral|nat/);
});

test("a row is titled by its expression", async (tab) => {
  for (const [syntax, text, titles] of [
    ["srl", "let id = λx.x; (id)a; (id) # b\n  c", ["(id)a", "(id) c"]],
    ["lambda", "let id = let same = λx.x in same in\n  let twice = λf x.f (f x) in\n  twice id", ["… twice id"]],
    ["scheme", "(define (square n) (* n n)) (square 7)\n(let ([seven 7]\n      [eight (+ 4 4)])\n  (* seven eight))", ["(square 7)", "… (* seven eight)"]],
    ["fl", "-- in FL\nletrec fact = λn. if n = 0 then 1 else n * fact (n - 1)\nin fact 5", ["… fact 5"]],
  ]) {
    await tab.open(text, { syntax });
    await tab.shows(".row .expression", titles);
  }
});

test("Stop ends a runaway, and the rows after it say that they were skipped", async (tab) => {
  await tab.visit(link(`a\n${ENDLESS}\nb\nc`, { timeout: "0", "max-steps": "0" }), { settles: false });
  await tab.says(".row:nth-child(2) .cost", /\d steps/);
  await tab.click("#stop:enabled");
  await tab.shows(".result, .ending", ["a", "stopped", "not run", "not run"]);
  await tab.click(".row:last-child .expression");
  await tab.showsTerm("c");
});
