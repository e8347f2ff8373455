// The document that this tab shows. Every change is stored at once, and soon after in the address and the history.

import { saveFile } from "./files.js";
import { notify, retract } from "./notices.js";
import { allStored, discard, held, hold, ifAllowed, recall, remember, store, stored } from "./storage.js";
import { essence, isWork, linkOf, newId, workOfLink } from "./work.js";

/** @import { Work } from "./work.js" */

/** A longer link stays out of the address bar, which would refuse it or slow down. */
const LONGEST = 60_000;
/** The milliseconds between two changes of the address. A browser refuses many in a row. */
const SPACING = 400;
const UNSTORED = {
  full: "This browser’s storage is full, so your changes are not kept. Save them as a file, or delete a document.",
  refused: "This browser does not let the page store anything, so your work is lost when the tab closes.",
};

/** @param {Work} work */
export function address(work) {
  return `${location.href.split("#")[0]}#${linkOf(work)}`;
}

/** What this tab showed, if it is reloaded. A browser may drop the history's state if that changed at the same moment. */
function reloaded() {
  const [visit] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
  // The frames of a page share what is held.
  return visit?.type === "reload" && window === parent && !history.state ? held() : undefined;
}

export class Documents {
  #current;
  #onChange;
  /** @type {Map<string, Work>} Those of this tab that the browser would not store. */
  #unstored = new Map();
  /** @type {Set<string>} The texts that have been saved as files. */
  #saved = new Set();
  /** @type {number | undefined} */
  #timer;

  /**
   * @param {Work} first What a first visit shows.
   * @param {() => void} onChange
   */
  constructor(first, onChange) {
    this.#current = reloaded() ?? this.addressed() ?? stored(recall("last")) ?? allStored()[0] ?? first;
    this.#onChange = onChange;
    addEventListener("storage", () => this.#heedOtherTabs());
    addEventListener("beforeunload", (event) => {
      if ([...this.#unstored.values()].some(({ text }) => text && !this.#saved.has(text))) event.preventDefault();
    });
  }

  get current() {
    return this.#current;
  }

  /** Those that can be returned to, the latest first. */
  get all() {
    const works = [...allStored(), ...this.#unstored.values(), this.#current];
    return [...new Map(works.map((work) => [work.id, work])).values()].sort((one, other) => other.changed - one.changed);
  }

  /** @param {Work} work */
  isStored({ id, isOwn }) {
    return isOwn && !this.#unstored.has(id);
  }

  /** The document of this entry in the history, or else that of its link. */
  addressed() {
    const { state } = history;
    if (isWork(state)) return this.#latest(state);
    const link = location.hash.slice(1) || state;
    return typeof link === "string" ? workOfLink(link) : undefined;
  }

  /**
   * @param {Work} work
   * @param {boolean} isAnother Whether Back is to return to the one before.
   */
  open(work, isAnother) {
    if (isAnother) this.#writeAddress();
    this.#current = this.#latest(work);
    if (!stored(work.id)) this.#current = { ...this.#current, name: this.#freeName(work.name, work.id) };
    this.#keep();
    this.#writeAddress(isAnother ? "pushState" : "replaceState");
  }

  /** @param {Partial<Work>} changes */
  update(changes) {
    this.#current = { ...this.#current, ...changes, changed: Math.max(Date.now(), this.#current.changed + 1) };
    this.#keep();
    this.#timer ??= setTimeout(() => this.#writeAddress(), SPACING);
  }

  /** @param {Work} work */
  remove({ id }) {
    discard(id);
    this.#unstored.delete(id);
    if (id === this.#current.id) this.#current = { ...this.#current, isOwn: false };
    // There may now be room.
    else this.#keep();
  }

  /** @param {Work} work */
  restore(work) {
    if (store(work)) this.#unstored.set(work.id, work);
  }

  saveFile() {
    saveFile(this.#current);
    this.#saved.add(this.#current.text);
  }

  /** @param {Work} work */
  #latest(work) {
    const copies = [stored(work.id), this.#unstored.get(work.id), held(), work].flatMap((it) => (it?.id === work.id ? it : []));
    return copies.reduce((latest, copy) => (copy.changed > latest.changed ? copy : latest));
  }

  /**
   * @param {string} name
   * @param {string} id
   */
  #freeName(name, id) {
    const taken = new Set([...allStored(), ...this.#unstored.values()].filter((it) => it.id !== id).map((it) => it.name));
    let free = name;
    for (let number = 2; taken.has(free); number++) free = `${name} ${number}`;
    return free;
  }

  #keep(isInUse = true) {
    if (this.#current.isOwn) this.#store(isInUse);
    hold(this.#current, this.isStored(this.#current));
    this.#onChange();
  }

  /** @param {boolean} isInUse Whether the next visit is to open it. */
  #store(isInUse) {
    const other = stored(this.#current.id);
    const isSame = other && essence(other) === essence(this.#current);
    if (other && !isSame && other.revision !== this.#current.revision) this.#split();
    const work = { ...this.#current, revision: isSame ? other.revision : newId() };
    const failure = store(work);
    if (failure) {
      this.#unstored.set(work.id, this.#current);
      return notify("storage", UNSTORED[failure], ["Save as a file", () => this.saveFile()]);
    }
    this.#current = work;
    this.#unstored.delete(work.id);
    if (isInUse) remember("last", work.id);
    retract("storage");
  }

  /** Leaves the stored document to the tab that has changed it. */
  #split() {
    const [old, id] = [this.#current, newId()];
    this.#unstored.delete(old.id);
    this.#current = { ...old, id, name: this.#freeName(old.name, id) };
    this.#writeAddress();
    notify("tabs", `Another tab has changed “${old.name}”. What you see here is kept as “${this.#current.name}”.`);
  }

  #heedOtherTabs() {
    const other = stored(this.#current.id);
    if (!other) return;
    if (other.text !== this.#current.text) return this.#keep(false);
    this.#current = { ...this.#current, name: other.name };
    this.#onChange();
  }

  /** @param {"replaceState" | "pushState"} how */
  #writeAddress(how = "replaceState") {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const url = this.#current.text.length > LONGEST ? undefined : address(this.#current);
    ifAllowed(() => history[how](this.#current, "", url && url.length <= LONGEST ? url : location.href.split("#")[0]));
  }
}
