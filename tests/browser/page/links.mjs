// Links, and the places where the page is put.

import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";

import { serve } from "../support/browser.mjs";
import { ENDLESS, PAGE, link, test } from "../support/playground.mjs";
import { eventually } from "../support/tab.mjs";

const policy = (text) => ({ "content-security-policy": text });

test("a shared link opens the same state", async (tab) => {
  const text = "# 100% & more + (this) = 'that'\na\n(λx.(y)x)z";
  await tab.open(text, { rename: "always" });
  await tab.click(".row:last-child .expression");
  await tab.showsTerm("(λx.(y)x)z");
  await tab.press("ArrowRight");
  await tab.showsTerm("((λx.y)z)(λx.x)z");
  await tab.visit(await tab.sharedLink());
  await tab.showsTerm("((λx.y)z)(λx.x)z");
  await tab.holds(text);
  assert.deepEqual(await tab.all("[name=rename]", "value"), ["always"]);
});

test("stored links keep working", async (tab) => {
  for (const [fragment, shown] of [
    ["#syntax=lambda&text=%28%CE%BBx.x%20x%29%20a", ["3 steps", "a a"]],
    ["#text=((+)1)2", ["1 step", "3"]],
    ["#text=a%20%23%20100%", ["0 steps", "a"]],
  ]) {
    await tab.follow(fragment);
    await tab.shows(".cost, .result", shown);
  }
  await tab.follow("#syntax=lambda&as=nat&max-steps=1e3&mode=run&text=2%203");
  await tab.shows(".result", ["9"]);
  await tab.follow("#syntax=srl&text=(sum)(iota)1234");
  await tab.shows(".result", ["761995"]);
  await tab.follow("#text=(λx.(y)x)z&mode=step&at=2");
  await tab.showsTerm("(y)(λx.x)z");
  await tab.follow("#syntax=lambda&mode=step&steps=whole&prelude=church&at=2&text=plus%202%203");
  await tab.shows(".count, .term.before", ["after 1 step", "(λn.λf.λx.2 f (n f x)) 3"]);
});

test("it works as a file", async (tab) => {
  tab.site = pathToFileURL(process.env.SRL_PAGE).href;
  await tab.open("(sum)(iota)10");
  await tab.type("0");
  await tab.visit();
  await tab.shows(".result", ["5050"]);
});

test("it works in a frame", async (tab) => {
  await tab.page.goto(serve(`<link rel="icon" href="data:,"><iframe src="${tab.site}${link("(sum)(iota)10")}" width="800" height="600"></iframe>`));
  await eventually(() => tab.value("frames[0].document.querySelector('.result')?.textContent"), "55");
});

test("it works where a site forbids workers, and no run holds it up for long", async (tab) => {
  tab.site = serve(PAGE, policy("script-src 'self' 'unsafe-inline' 'unsafe-eval'"));
  await tab.open(`(sum)(iota)10\n${ENDLESS}\nb`, { timeout: "0", "max-steps": "0" });
  await tab.shows(".result, .ending", ["55", "interrupted", "not run"]);
  await tab.says("#notices", /stops after 3 seconds/);
  await tab.open("(λx.(y)x)z", { mode: "step" });
  await tab.press("End");
  await tab.showsTerm("(y)z");
});

test("where it cannot start, it says why", async (tab) => {
  for (const [text, why] of [["script-src 'self' 'unsafe-inline'", /does not allow WebAssembly/], ["default-src 'self'", /allows inline scripts/]]) {
    await tab.page.goto(serve(PAGE, policy(text)));
    await tab.says("#unstarted:not([hidden])", why);
    assert.deepEqual(await tab.all("#top, #main", "offsetHeight"), [0, 0]);
  }
});
