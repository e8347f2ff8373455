// What the browser keeps. Each document has a key of its own, so a tab writes only the one that it shows.

import { isWork, workOfLink } from "./work.js";

/** @import { Work } from "./work.js" */

const PREFIX = "srl-playground-";
const DOCUMENT = `${PREFIX}document-`;
/** The page once kept a single text, as a link under this name. It is the document of the same id. */
const DRAFT = "draft";

/**
 * A frame or a private window may refuse storage, and the page works without it.
 * @template T
 * @param {() => T} action
 */
export function ifAllowed(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** @param {() => string | null} find */
function workIn(find) {
  const found = ifAllowed(() => JSON.parse(find() ?? ""));
  return isWork(found) ? found : undefined;
}

/** @param {"last" | "colours" | typeof DRAFT} name */
export function recall(name) {
  return ifAllowed(() => localStorage.getItem(PREFIX + name)) ?? "";
}

/**
 * @param {"last" | "colours"} name
 * @param {string} value
 */
export function remember(name, value) {
  ifAllowed(() => localStorage.setItem(PREFIX + name, value));
}

/**
 * @param {string} id
 * @returns {Work | undefined}
 */
export function stored(id) {
  const work = workIn(() => localStorage.getItem(DOCUMENT + id));
  if (work || id !== DRAFT || !recall(DRAFT)) return work;
  return { ...workOfLink(recall(DRAFT)), id, name: "Draft", handout: undefined, isOwn: true, changed: 0 };
}

/** Every document, the latest first. */
export function allStored() {
  const keys = ifAllowed(() => Object.keys(localStorage))?.filter((key) => key.startsWith(DOCUMENT)) ?? [];
  const ids = new Set([...keys.map((key) => key.slice(DOCUMENT.length)), DRAFT]);
  return [...ids].flatMap((id) => stored(id) ?? []).sort((one, other) => other.changed - one.changed);
}

/**
 * Says why it could not, if it could not.
 * @param {Work} work
 * @returns {"full" | "refused" | undefined}
 */
export function store(work) {
  try {
    localStorage.setItem(DOCUMENT + work.id, JSON.stringify(work));
    return undefined;
  } catch (error) {
    return error instanceof DOMException && error.name === "QuotaExceededError" ? "full" : "refused";
  }
}

export function isRefused() {
  return ifAllowed(() => localStorage.length) === undefined;
}

/** @param {string} id */
export function discard(id) {
  ifAllowed(() => localStorage.removeItem(DOCUMENT + id));
  if (id === DRAFT) ifAllowed(() => localStorage.removeItem(PREFIX + DRAFT));
}

/**
 * Notes the document of this tab, for a reload: all of it, unless it is stored.
 * @param {Work} work
 * @param {boolean} isStored
 */
export function hold(work, isStored) {
  ifAllowed(() => sessionStorage.setItem(`${PREFIX}held`, isStored ? work.id : JSON.stringify(work)));
}

export function held() {
  const note = ifAllowed(() => sessionStorage.getItem(`${PREFIX}held`)) ?? "";
  return workIn(() => note) ?? stored(note);
}
