// Typing, and the marks on what is typed.

import { link, test } from "../support/playground.mjs";
import { PHONE } from "../support/tab.mjs";

test("a backslash types λ, and brackets match", async (tab) => {
  await tab.open("");
  await tab.type("(\\x.[x, x])");
  await tab.holds("(λx.[x, x])");
  await tab.shows(".cm-matchingBracket", ["(", ")"]);
  await tab.type("a");
  await tab.press("Control+Enter");
  await tab.shows(".result", ["[a, a]"]);
  await tab.type(")");
  await tab.shows(".cm-nonmatchingBracket", [")"]);
});

test("TeX's \\lambda types one λ", async (tab) => {
  await tab.open("", { syntax: "lambda" });
  await tab.type("(\\lambda l.l) (\\lamb.\\lambda x.x)");
  await tab.holds("(λ l.l) (λlamb.λ x.x)");
  await tab.press("Control+Enter");
  await tab.shows(".result", ["λlamb.λx.x"]);
});

test("a finger can undo and redo", async (tab) => {
  await tab.visit(link("a"), { size: PHONE });
  await tab.type("b");
  await tab.tap("#undo");
  await tab.holds("a");
  await tab.tap("#redo");
  await tab.holds("ab");
});

test("an error is marked where it is", async (tab) => {
  // The machine reads these letters as fewer, or more, and the first takes two units of a string.
  await tab.open("a # (\n\t(𝜆e\u0301.ﬁ\u200b)$ b");
  await tab.shows("#editor :is(.comment, .error)", ["# (", "$"]);
  await tab.click("#problems .place");
  await tab.until("String(getSelection()) === '$'");
});

test("a long text has line numbers and marks", async (tab) => {
  await tab.open(`${"let a = [b, c, d, e]\n".repeat(3000)}(a)$`);
  await tab.shows("#editor .error", ["$"]);
  await tab.shows(".cm-gutterElement:last-child", ["3001"]);
});

test("a warning is marked, and the program runs", async (tab) => {
  await tab.open("let double = λx.[x, x]\n(duoble)a");
  await tab.shows("#editor .warning, .result", ["duoble", "(duoble)a"]);
  await tab.says("#problems", /did you mean double/);
});

test("a text in another notation is one click from running", async (tab) => {
  await tab.open("(λx y.x) a b");
  await tab.click("#problems .remedy");
  await tab.shows(".result", ["a"]);
});
