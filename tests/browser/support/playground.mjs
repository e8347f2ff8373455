// The playground in a tab.

import { readFileSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { BLANK, downloads, folder, newPage, serve, testsIn } from "./browser.mjs";
import { PROJECTOR, Tab, eventually } from "./tab.mjs";

export const PAGE = readFileSync(process.env.SRL_PAGE, "utf8");
const SITE = serve(PAGE);
export const WHOLE = { syntax: "lambda", mode: "step", steps: "whole" };
/** It takes no more memory as it goes, and never comes back to a state. */
export const ENDLESS = "let up = λn.(((zero)n)0)(up)(succ)n; (up)1";

export function link(text, settings = {}) {
  return `#${Object.entries({ ...settings, text }).map((pair) => pair.map(encodeURIComponent).join("=")).join("&")}`;
}

class Playground extends Tab {
  site = SITE;

  /** To load the page takes as long as most tests, so one that starts from a link takes over that of the last. */
  async tidy() {
    if (!this.page.url().startsWith(SITE)) return false;
    await this.value("document.querySelector('dialog[open]')?.close(), document.activeElement.blur()");
    await this.resize(PROJECTOR);
    await this.open("", { name: "Between tests" });
    return true;
  }

  /** Loads the page anew. */
  async visit(fragment = "", { size = PROJECTOR, settles = true } = {}) {
    await this.resize(size);
    if (this.page.url() !== BLANK) await this.page.goto(BLANK);
    await this.page.goto(this.site + fragment);
    await this.until("document.querySelector('#main:not([hidden])')");
    if (settles) await this.settle();
  }

  /** Follows a link, which is quicker if the page is there already. */
  async follow(fragment) {
    if (!this.page.url().startsWith(this.site)) return this.visit(fragment);
    await this.value((fragment) => new Promise((done) => {
      addEventListener("popstate", () => done(), { once: true });
      if (location.hash === fragment) done();
      location.hash = fragment;
    }), fragment);
    await this.settle();
  }

  open(text, settings) {
    return this.follow(link(text, settings));
  }

  async reload() {
    await this.page.reload();
    await this.until("document.querySelector('#main:not([hidden])')");
    await this.settle();
  }

  /** Runs `body` with a second tab of the same browser. */
  async withAnother(body) {
    const other = new Playground(await newPage());
    try {
      await body(other);
    } finally {
      await other.page.close();
      await this.page.bringToFront();
    }
  }

  async sharedLink(field = "#link") {
    await this.click("#open-sharing");
    const [url] = await this.all(field, "value");
    await this.press("Escape");
    return url.slice(url.indexOf("#"));
  }

  /** Waits for the editor to hold a text that is short enough to be all in sight. */
  holds(text) {
    return eventually(async () => (await this.texts(".cm-line:not(:has(.cm-placeholder))")).join("\n"), text);
  }

  /** Types at the end of the text. */
  async type(text) {
    await this.page.focus(".cm-content");
    await this.press("Control+End");
    await this.page.keyboard.type(text);
  }

  async retype(text) {
    await this.page.focus(".cm-content");
    await this.press("Control+a", "Backspace");
    await this.page.keyboard.type(text);
  }

  async documents() {
    await this.click("#open-documents");
    const names = await this.texts("#list .name");
    await this.press("Escape");
    return names;
  }

  async returnTo(name) {
    await this.click("#open-documents");
    await this.click(`#list li:nth-child(${(await this.texts("#list .name")).indexOf(name) + 1}) .open`);
    await this.settle();
  }

  async openFile(name, content) {
    writeFileSync(join(folder, name), content);
    await (await this.page.$("#file")).uploadFile(join(folder, name));
  }

  /** Gives the name and the text of the file that a button saves. */
  async download(button) {
    await this.click(button);
    const isWhole = (name) => !/\.(crdownload|part)$|^\./.test(name) && statSync(join(downloads, name), { throwIfNoEntry: false })?.size > 0;
    await eventually(() => readdirSync(downloads).map(isWhole), [true]);
    const [name] = readdirSync(downloads);
    const text = readFileSync(join(downloads, name), "utf8");
    rmSync(join(downloads, name));
    return [name, text];
  }
}

export const test = testsIn(Playground);
