// The dialog that lists the documents, and makes, names, opens and deletes them.

import { button, find, make } from "./dom.js";
import { readFile } from "./files.js";
import { notify } from "./notices.js";
import { withoutComments } from "./scanning.js";
import { isRefused } from "./storage.js";
import { newWork } from "./work.js";

/** @import { Playground } from "./playground.js" */
/** @import { Work } from "./work.js" */

const blank = () => newWork("Untitled", { text: "", settings: { syntax: "lambda", steps: "whole" } });

export class List {
  #dialog = find("documents", HTMLDialogElement);
  #name = find("name", HTMLInputElement);
  #playground;
  /** @type {Work[]} Those that can be restored, until the page is left. */
  #deleted = [];

  /** @param {Playground} playground */
  constructor(playground) {
    this.#playground = playground;
    const picker = find("file", HTMLInputElement);
    find("new", HTMLElement).addEventListener("click", () => {
      this.#open(blank());
      playground.editor.focus();
    });
    find("open-file", HTMLElement).addEventListener("click", () => picker.click());
    picker.addEventListener("change", async () => {
      await this.#openFiles(picker.files);
      picker.value = "";
    });
    for (const kind of /** @type {const} */ (["dragover", "drop"])) {
      addEventListener(kind, (event) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        event.stopPropagation();
        if (kind === "drop") this.#openFiles(event.dataTransfer.files);
      }, { capture: true });
    }
    this.#name.addEventListener("input", () => {
      playground.documents.update({ name: this.#name.value.trim() || "Untitled", isOwn: true });
      this.#fill();
    });
    this.#name.addEventListener("keydown", (event) => {
      if (event.key !== "Enter") return;
      event.preventDefault();
      this.#dialog.close();
    });
  }

  show() {
    this.#name.value = this.#playground.documents.current.name;
    find("kept", HTMLElement).textContent = isRefused()
      ? "This browser does not let the page store anything. Save your work as a file."
      : "They are kept in this browser alone. Save a file of any that matters.";
    this.#fill();
    this.#dialog.showModal();
  }

  /** @param {Work} work */
  #open(work) {
    this.#dialog.close();
    if (work.id !== this.#playground.documents.current.id) this.#playground.open(work, true);
  }

  /** @param {FileList | null} files */
  async #openFiles(files) {
    for (const file of [...(files ?? [])]) {
      try {
        const work = await readFile(file);
        // A file that was saved from here is its document again, with that one's settings and handout.
        this.#open(this.#playground.documents.all.find((it) => it.isOwn && it.text && it.text.trimEnd() === work.text.trimEnd()) ?? work);
        const { handout, settings } = this.#playground.documents.current;
        if (handout || settings.mode !== "check") continue;
        notify("homework", "Are this file’s blocks questions for you to answer?", ["Mark it as homework", () => this.#playground.setAsHomework()]);
      } catch (error) {
        this.#dialog.close();
        notify("file", `“${file.name}” was not opened: ${error instanceof Error ? error.message : error}`);
      }
    }
  }

  /** @param {string} [focused] The document whose last button takes the focus. */
  #fill(focused) {
    const { all } = this.#playground.documents;
    this.#deleted = this.#deleted.filter(({ id }) => !all.some((work) => work.id === id));
    const works = [...all, ...this.#deleted].sort((one, other) => other.changed - one.changed);
    const rows = works.map((work) => (this.#deleted.includes(work) ? this.#deletedRow(work) : this.#row(work)));
    find("list", HTMLElement).replaceChildren(...rows);
    [...(rows[works.findIndex(({ id }) => id === focused)]?.querySelectorAll("button") ?? [])].at(-1)?.focus();
  }

  /** @param {Work} work */
  #row(work) {
    const { documents } = this.#playground;
    const when = work.changed ? new Date(work.changed).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" }) : "";
    const state = documents.isStored(work) ? when : work.isOwn ? "not stored" : "kept once you edit it";
    const start = withoutComments(work.text.slice(0, 2000), work.settings.syntax).trim().slice(0, 100);
    const open = button("", () => this.#open(work), "open");
    open.append(make("span", "name", work.name), make("span", "when", state), make("code", "", start));
    open.ariaCurrent = String(work.id === documents.current.id);
    const remove = Object.assign(button("Delete", () => this.#remove(work), "delete"), { ariaLabel: `Delete ${work.name}` });
    return make("li", "", open, work.isOwn ? remove : "");
  }

  /** @param {Work} work */
  #deletedRow(work) {
    return make("li", "deleted", make("p", "", `“${work.name}” is deleted.`), button("Restore", () => {
      this.#playground.documents.restore(work);
      this.#fill(work.id);
    }, "restore"));
  }

  /** @param {Work} work */
  #remove(work) {
    const { documents } = this.#playground;
    documents.remove(work);
    this.#deleted.push(work);
    if (work.id === documents.current.id) this.#playground.open(documents.all.find(({ id }) => id !== work.id) ?? blank(), false);
    this.#name.value = documents.current.name;
    this.#fill(work.id);
  }
}
