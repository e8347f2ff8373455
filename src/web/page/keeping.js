// Keeps the program in the address, the history and a draft, so that no reload, Back or closed tab loses it.

import { readLink, writeLink } from "./link.js";

/** @import { Program } from "./protocol.js" */

/** A longer link stays out of the address bar, which would refuse it or slow down. */
const LONGEST = 60_000;
const DRAFT = "srl-playground-draft";

/**
 * A frame or a private window may refuse storage, and the page works without it.
 * @template T
 * @param {() => T} action
 */
function ifAllowed(action) {
  try {
    return action();
  } catch (error) {
    if (error instanceof DOMException) return undefined;
    throw error;
  }
}

/** @param {Program} program */
export function address(program) {
  return `${location.href.split("#")[0]}#${writeLink(program)}`;
}

/**
 * @param {Program} program
 * @param {"replaceState" | "pushState"} how After `pushState`, Back returns to what was kept before.
 */
export function keep(program, how = "replaceState") {
  const url = address(program);
  ifAllowed(() => history[how](writeLink(program), "", url.length > LONGEST ? url.split("#")[0] : url));
}

/** @param {Program} program */
export function keepDraft(program) {
  ifAllowed(() => localStorage.setItem(DRAFT, writeLink(program)));
}

/** The program of the address, or else what was last typed. */
export function kept() {
  const link = location.hash.slice(1) || history.state || ifAllowed(() => localStorage.getItem(DRAFT));
  return typeof link === "string" ? readLink(link) : undefined;
}
