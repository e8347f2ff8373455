// Checking derivations, and marking them against a handout.

import assert from "node:assert/strict";

import { link, test } from "../support/playground.mjs";

const CHECK = { mode: "check" };

test("a derivation is checked as it is typed", async (tab) => {
  await tab.open("", CHECK);
  await tab.type("eval k : (\\x y.x) a b\n=b> a");
  await tab.shows("#editor .error, .verdict > *", ["=b>", "k", "✗ wrong"]);
  assert.match(await tab.value("document.querySelector('[data-aside]').dataset.aside"), /two/);
  await tab.press("Backspace");
  await tab.type("(\\y.a) b =b> a");
  await tab.shows("#editor .error, .verdict > *", ["k", "✓ correct"]);
});

test("Check obeys the prelude", async (tab) => {
  await tab.open("eval sum : plus 2 3 =~> 5", CHECK);
  await tab.click("#problems .remedy");
  await tab.shows(".verdict span", ["✓ correct"]);
  await tab.open("eval sum : (sum)(iota)3 =~> 6", { ...CHECK, syntax: "srl" });
  await tab.shows(".verdict span", ["✗ wrong"]);
  await tab.choose("[name=prelude]", "standard");
  await tab.shows(".verdict span", ["✓ correct"]);
});

test("a verdict never stays beside text that no longer has it", async (tab) => {
  await tab.open("eval one : (λx.x) a =b> a\neval two : (λx.x) b =b> b", CHECK);
  await tab.shows(".verdict span", ["✓ correct", "✓ correct"]);
  await tab.value(() => document.addEventListener("keyup", () => (window.atKey = document.querySelectorAll("[data-verdict]").length)));
  await tab.type("(");
  assert.equal(await tab.value("atKey"), 0);
  await tab.says("#problems .error", /line 2/);
  await tab.shows(".verdict > *", ["one", "✓ correct"]);
});

const HANDOUT = `let id = λx.x
--! open
let twice = TODO
eval test : twice id a =~> a
--! points 2.5
--! arrows =b>
eval first : (λx y.x) a b`;
const ROWS = ".score output, .verdict > *";

test("homework from a link is marked as it is typed, and saved to hand in", async (tab) => {
  await tab.open(HANDOUT, { ...CHECK, name: "week 1" });
  await tab.shows(ROWS, ["0 of 3.5", "test", "… missing", "0 of 1", "first", "… unfinished", "0 of 2.5"]);
  await tab.type(" =*> a");
  await tab.says(ROWS, /first\n✗ forbidden/);
  await tab.press("Backspace", "Backspace", "Backspace", "Backspace");
  const answer = "b> (λy.a) b =b> a\neval mine : a";
  await tab.type(answer.replace("λ", "\\"));
  await tab.shows(ROWS, ["2.5 of 3.5", "test", "… missing", "0 of 1", "first", "✓ correct", "2.5 of 2.5", "mine", "✓ correct"]);
  assert.deepEqual(await tab.download(".score button"), ["week 1.lc", `${HANDOUT} =${answer}\n`]);
});

test("the gap in a fresh handout of homework is no mistake, and gives no step away", async (tab) => {
  const gap = "(λx y.x) a b\n  -- your steps go here\n  =d> a";
  await tab.open(`--! arrows =b>\neval strict : ${gap}\neval free : ${gap}`, CHECK);
  await tab.shows(".verdict span, .row .hint", ["… unfinished", "… unfinished"]);
  await tab.type(" b");
  await tab.says(".verdict span", /unfinished\n✗/);
});

test("homework is judged against the handout as it was first opened", async (tab) => {
  const changed = ["0 of 3.5", "test", "… missing", "0 of 1", "first", "✗ changed", "0 of 2.5"];
  await tab.visit();
  await tab.openFile("week2.lc", HANDOUT);
  await tab.says(ROWS, /unfinished/);
  await tab.retype("--! points 9\neval first : a");
  await tab.shows(ROWS, changed);
  await tab.visit();
  await tab.shows(ROWS, changed);
  await tab.follow(await tab.sharedLink());
  await tab.shows(ROWS, changed);
  await tab.click(".others button:last-child");
  await tab.shows(ROWS, ["first", "✓ correct"]);
  await tab.follow(link(HANDOUT, CHECK));
  await tab.holds(HANDOUT);
  await tab.click("#notices .remedy");
  await tab.shows(`#document-name, ${ROWS}`, ["week2.lc", ...changed]);
});

test("derivations without instructions can be set as homework", async (tab) => {
  const marked = ["0 of 1", "k", "… unfinished", "0 of 1"];
  await tab.visit();
  await tab.openFile("starter.lc", "eval k : (\\x -> x) a");
  await tab.shows(ROWS, ["k", "… unfinished"]);
  const homework = await tab.sharedLink("#homework-link");
  await tab.click("#notices .remedy");
  await tab.shows(ROWS, marked);
  await tab.visit(homework);
  await tab.shows(ROWS, marked);
});

test("a handout that cannot be read says so, and its text is still checked", async (tab) => {
  await tab.open("--! pionts 2\neval k : a", CHECK);
  await tab.says(".ending", /no marks: line 1 of the handout/);
  await tab.shows(ROWS, ["k", "✓ correct"]);
});
