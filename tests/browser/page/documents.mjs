// Work is never lost.

import assert from "node:assert/strict";

import { BLANK, serve } from "../support/browser.mjs";
import { PAGE, WHOLE, link, test } from "../support/playground.mjs";

async function write(tab, text) {
  await tab.visit();
  await tab.click("#open-documents");
  await tab.click("#new");
  await tab.page.keyboard.type(text);
}

test("an example opens as another document, and Ctrl+Z, Back and the list return from it", async (tab) => {
  await write(tab, "mine");
  for (const goBack of [() => tab.press("Control+z"), () => tab.value("history.back()"), () => tab.returnTo("Untitled"), () => tab.visit()]) {
    await tab.choose("#examples", "Lists");
    await tab.says(".cm-content", /\[p, q, r\]/);
    await goBack();
    await tab.holds("mine");
  }
});

test("a key in a link takes nothing from the document before", async (tab) => {
  await write(tab, "mine");
  await tab.visit(link("mine"));
  await tab.type("d");
  assert.deepEqual(await tab.documents(), ["From a link", "Untitled"]);
  await tab.returnTo("Untitled");
  await tab.holds("mine");
  await tab.returnTo("From a link");
  await tab.press("Control+z");
  await tab.holds("mine");
  await tab.shows("#document-name", ["From a link"]);
});

test("two tabs do not overwrite each other", async (tab) => {
  await write(tab, "one");
  await tab.withAnother(async (other) => {
    await other.visit();
    await other.holds("one");
    await other.retype("two");
    await tab.says("#notices", /Another tab has changed “Untitled”/);
    await tab.page.bringToFront();
    await tab.type("!");
  });
  await tab.reload();
  await tab.holds("one!");
  assert.deepEqual(await tab.documents(), ["Untitled 2", "Untitled"]);
  await tab.returnTo("Untitled");
  await tab.holds("two");
});

test("a tab that did not hear of another's change does not overwrite it", async (tab) => {
  await write(tab, "one");
  await tab.value(() => {
    const key = Object.keys(localStorage).find((it) => it.includes("document"));
    localStorage.setItem(key, JSON.stringify({ ...JSON.parse(localStorage.getItem(key)), text: "two", revision: "later" }));
  });
  await tab.type("s");
  await tab.returnTo("Untitled");
  await tab.holds("two");
  await tab.returnTo("Untitled 2");
  await tab.holds("ones");
});

test("a notation and a setting that follow the last key are kept", async (tab) => {
  await write(tab, "(\\xy.x)ab");
  await tab.choose("#syntax", "Compact");
  await tab.choose("#strategy", "Call by value");
  await tab.visit();
  await tab.shows(".result", ["a"]);
  assert.deepEqual(await tab.all("#syntax, #strategy", "value"), ["compact", "value"]);
});

test("a reload straight after a key loses nothing", async (tab) => {
  await tab.open("a");
  await tab.type("bc");
  await tab.reload();
  await tab.holds("abc");
});

test("a reload keeps the place and the clicked redexes", async (tab) => {
  await tab.open("(λx.x x) ((λy.y) a)", WHOLE);
  await tab.click(".choice .choice .handle");
  await tab.showsTerm("(λx.x x) a");
  await tab.press("ArrowDown", "ArrowRight");
  await tab.says(".card .lead", /Small step 2/);
  await tab.reload();
  await tab.says(".card .lead", /Small step 2/);
  await tab.shows(".rung:first-child .term", ["(λx.x x) a"]);
});

test("the one draft of an earlier release is the first document", async (tab) => {
  await tab.page.goto(BLANK);
  await tab.value(() => localStorage.setItem("srl-playground-draft", "syntax=srl&mode=run&text=%28sum%29%28iota%2910"));
  await tab.visit("#text=a");
  await tab.type("b");
  await tab.returnTo("Draft");
  await tab.shows(".result", ["55"]);
  await tab.type("0");
  await tab.visit();
  await tab.shows(".result", ["5050"]);
  assert.deepEqual(await tab.documents(), ["Draft", "From a link"]);
});

test("a document is named, deleted and restored", async (tab) => {
  await write(tab, "mine");
  await tab.click("#open-documents");
  await tab.click("#name");
  await tab.press("Control+a");
  await tab.page.keyboard.type("<b>");
  await tab.shows("#list .name, #document-name", ["<b>", "<b>"]);
  await tab.click("#list .delete");
  await tab.holds("");
  await tab.click("#list .restore");
  await tab.visit();
  await tab.holds("mine");
  await tab.click("#open-documents");
  await tab.click("#list .delete");
  await tab.visit();
  assert.deepEqual(await tab.documents(), ["A first reduction"]);
});

test("files are opened and saved", async (tab) => {
  await tab.visit();
  await tab.openFile("twice.scm", "\ufeff(+ 2\r\n 2)\r\n");
  await tab.shows(".result, #document-name", ["twice.scm", "4"]);
  await tab.type("; λ");
  await tab.click("#open-documents");
  assert.deepEqual(await tab.download("#save-file"), ["twice.scm", "(+ 2\n 2)\n; λ\n"]);
  await tab.openFile("notepad.lam", Buffer.from("\ufeff(λx.x) é", "utf16le"));
  await tab.shows(".result", ["é"]);
  await tab.openFile("picture.png", Buffer.from([137, 80, 0, 0]));
  await tab.says("#notices", /“picture.png” was not opened: it is not text/);
  await tab.holds("(λx.x) é");
});

test("a full storage is told, and the text outlives a reload", async (tab) => {
  await write(tab, "mine");
  await tab.value(() => {
    for (let [size, key] = [2 ** 22, 0]; size >= 1; ) {
      try {
        localStorage.setItem(key++, "x".repeat(size));
      } catch {
        size /= 2;
      }
    }
  });
  await tab.type(" and a good deal more");
  await tab.says("#notices", /storage is full/);
  await tab.reload();
  await tab.holds("mine and a good deal more");
  assert.deepEqual(await tab.download("#notices .remedy"), ["Untitled.lam", "mine and a good deal more\n"]);
  await tab.value("localStorage.removeItem('0'), localStorage.removeItem('1')");
  await tab.type("!");
  await tab.shows("#notices", [""]);
});

test("a refused storage is told, and the tab still has its documents", async (tab) => {
  tab.site = serve(PAGE, { "content-security-policy": "sandbox allow-scripts allow-forms allow-modals" });
  await tab.open("a");
  await tab.type("b");
  await tab.says("#notices", /does not let the page store/);
  await tab.choose("#examples", "Lists");
  await tab.returnTo("From a link");
  await tab.shows(".result", ["ab"]);
});

test("a stored document that is damaged costs no other", async (tab) => {
  await write(tab, "mine");
  await tab.value(() => ["{", "null", '{"id":"2","text":3}'].forEach((it, at) => localStorage.setItem(`srl-playground-document-${at}`, it)));
  await tab.visit();
  assert.deepEqual(await tab.documents(), ["Untitled"]);
});
