// Starts the browser that SRL_BROWSER names, and a site on this computer for it to visit.

import assert from "node:assert/strict";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { after, test } from "node:test";

export const require = createRequire(new URL("../../../src/web/", import.meta.url));
export const isFirefox = basename(process.env.SRL_BROWSER).includes("firefox");
export const folder = mkdtempSync(join(tmpdir(), "srl-"));
export const downloads = join(folder, "downloads");
mkdirSync(downloads);

const pages = new Map();
const server = createServer((request, response) => {
  const { body = "", headers } = pages.get(request.url) ?? {};
  response.writeHead(200, { "content-type": "text/html; charset=utf-8", ...headers }).end(body);
});
await once(server.listen(0, "127.0.0.1"), "listening");

/** Puts a page on the site, and gives its address. */
export function serve(body, headers) {
  const path = `/${pages.size}.html`;
  pages.set(path, { body, headers });
  return `http://127.0.0.1:${server.address().port}${path}`;
}

export const BLANK = serve('<link rel="icon" href="data:,">');

const FIREFOX = {
  browser: "firefox",
  extraPrefsFirefox: {
    "browser.download.folderList": 2,
    "browser.download.dir": downloads,
    "browser.download.alwaysOpenPanel": false,
    // To optimise the machine at each visit would take longer than the tests.
    "javascript.options.wasm_optimizingjit": false,
  },
};
const CHROMIUM = {
  // It does not start as root with its sandbox.
  args: ["--disable-gpu", "--disable-quic", "--disable-component-update", ...(process.getuid?.() === 0 ? ["--no-sandbox"] : [])],
  downloadBehavior: { policy: "allow", downloadPath: downloads },
};
const browser = await require("puppeteer-core").launch({ executablePath: process.env.SRL_BROWSER, ...(isFirefox ? FIREFOX : CHROMIUM) });

after(async () => {
  await browser.close();
  server.close();
  rmSync(folder, { recursive: true });
});

let mishaps = [];

/** A tab in which any exception, and any request but for a page, fails the test. */
export async function newPage() {
  const page = await browser.newPage();
  page.setDefaultTimeout(60_000);
  // Firefox counts it as an error when a site's policy, which some tests set, refuses something.
  page.on("pageerror", (error) => /Content-Security-Policy.*“(script-src 'self'|default-src 'self')/.test(error) || mishaps.push(String(error)));
  page.on("dialog", (dialog) => dialog.accept().catch(() => {}));
  page.on("request", (request) => {
    if (!request.isNavigationRequest() && !/^(data|blob):/.test(request.url())) mishaps.push(request.url());
  });
  return page;
}

/** Gives a function that declares a test. Each gets a `Tab` in a browser that has stored nothing. */
export function testsIn(Tab) {
  let page;
  return (name, body, options = {}) =>
    test(name, options, async () => {
      page ??= await newPage();
      mishaps = [];
      const tab = new Tab(page);
      let canStay = false;
      try {
        await body(tab);
        canStay = await tab.tidy();
      } finally {
        if (!canStay) await page.goto(BLANK);
        await page.evaluate(() => [localStorage, sessionStorage].forEach((storage) => storage.clear()));
      }
      assert.deepEqual(mishaps, []);
    });
}
