// A tab: what a user can do to a page, and see in it.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";

import { require } from "./browser.mjs";

export const PROJECTOR = { width: 1280, height: 720 };
export const PHONE = { width: 375, height: 667 };
const PATIENCE = Number(process.env.SRL_PATIENCE ?? 60_000);
const AXE = readFileSync(require.resolve("axe-core/axe.min.js"), "utf8");

export async function eventually(look, wanted) {
  const deadline = Date.now() + PATIENCE;
  let found;
  while (!isDeepStrictEqual((found = await look()), wanted) && Date.now() < deadline) await sleep(30);
  assert.deepEqual(found, wanted);
}

export class Tab {
  constructor(page) {
    this.page = page;
  }

  /** Makes the page ready for another test, and says whether it could. */
  tidy() {
    return false;
  }

  value(script, ...values) {
    return this.page.evaluate(script, ...values);
  }

  until(condition) {
    return eventually(async () => ((await this.value(`Boolean(${condition})`)) ? condition : undefined), condition);
  }

  /** Waits for the machine to answer, and the graph to stop moving. */
  settle() {
    return this.until("!document.querySelector('[aria-busy=true]')");
  }

  async resize(size) {
    if (!isDeepStrictEqual(this.page.viewport(), size)) await this.page.setViewport(size);
  }

  /** A property of each element that `selector` finds. */
  all(selector, property) {
    return this.value((selector, property) => [...document.querySelectorAll(selector)].map((it) => it[property]), selector, property);
  }

  texts(selector) {
    return this.all(selector, "textContent");
  }

  shows(selector, wanted) {
    return eventually(() => this.texts(selector), wanted);
  }

  says(selector, pattern) {
    return eventually(async () => {
      const text = (await this.texts(selector)).join("\n");
      return pattern.test(text) ? pattern : text;
    }, pattern);
  }

  showsTerm(wanted) {
    return this.shows(".term.before", [wanted]);
  }

  focused() {
    return this.value("document.activeElement.id || document.activeElement.name || document.activeElement.className");
  }

  async box(selector) {
    await this.until(`document.querySelector(${JSON.stringify(selector)})?.checkVisibility()`);
    return this.value((selector) => {
      const element = document.querySelector(selector);
      element.scrollIntoView({ block: "nearest" });
      return element.getClientRects()[0].toJSON();
    }, selector);
  }

  async point(selector, across = 0.5) {
    const { x, y, width, height } = await this.box(selector);
    return [Math.round(x + across * width), Math.round(y + height / 2)];
  }

  async click(selector, across) {
    await this.page.mouse.click(...(await this.point(selector, across)));
  }

  async tap(selector) {
    // A phone has no mouse that rests on something else.
    await this.page.mouse.move(0, 0);
    await this.page.touchscreen.tap(...(await this.point(selector)));
  }

  /** Presses each of some keys, such as `End` or `Control+z`. */
  async press(...chords) {
    for (const chord of chords) {
      const keys = chord.split(/\+(?=.)/);
      for (const key of keys) await this.page.keyboard.down(key);
      for (const key of keys.reverse()) await this.page.keyboard.up(key);
    }
  }

  /** Chooses from a menu, as a mouse does. */
  choose(selector, title) {
    return this.value((selector, title) => {
      const menu = document.querySelector(selector);
      menu.focus();
      [...menu.options].find((it) => it.text.startsWith(title) && !it.disabled).selected = true;
      menu.dispatchEvent(new Event("change"));
    }, selector, title);
  }

  /** Whether the page needs no scrolling: across, and down. */
  fits() {
    return this.value("[document.documentElement.scrollWidth <= innerWidth, document.documentElement.scrollHeight <= innerHeight]");
  }

  /** Fails if axe finds anything, in the light or in the dark. */
  async isAccessible() {
    await this.settle();
    if (!(await this.value("'axe' in window"))) await this.value(`${AXE};0`);
    const found = await this.value(async () => {
      const faults = [];
      for (const [scheme, options] of [["light", {}], ["dark", { runOnly: ["color-contrast"] }]]) {
        document.documentElement.style.colorScheme = scheme;
        const { violations } = await window.axe.run({ ...options, resultTypes: ["violations"] });
        faults.push(...violations.flatMap(({ id, nodes }) => nodes.map((node) => `${scheme}, ${id}: ${node.target}: ${node.failureSummary}`)));
      }
      document.documentElement.style.colorScheme = "";
      return faults;
    });
    assert.deepEqual(found, []);
  }
}
