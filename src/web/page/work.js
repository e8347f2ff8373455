// A document: a program with a name. Browsers have stored these, so what this reads must never shrink.

import { readLink, writeLink } from "./link.js";

/**
 * @typedef {{ picks?: string, at?: string, inside?: string }} Place Where the stepper is, as in a link.
 * @typedef {object} Work
 * @property {string} id
 * @property {string} name
 * @property {string} text
 * @property {Record<string, string>} settings
 * @property {Place} place
 * @property {string} [handout] The homework that it answers, as that was first opened.
 * @property {boolean} isOwn An example or a link is not, until it is edited. Only then is it stored.
 * @property {number} changed When anything in it last changed.
 * @property {string} [revision] That of the stored document from which this copy comes.
 */

export const newId = () => crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);

/**
 * Derivations are homework if they have instructions for marking, or the gaps that `srl mark --handout` leaves.
 * @param {string} text
 */
export function handoutIn(text) {
  return /^[ \t]*(--!|-- your steps go here)|= TODO\b/m.test(text) && /^[ \t]*(eval|conf)\s/m.test(text) ? text : undefined;
}

/**
 * @param {string} name
 * @param {import("./protocol.js").Program} program
 * @returns {Work}
 */
export function newWork(name, { text, settings }) {
  return { id: newId(), name, text: text.replace(/\r\n?/g, "\n"), settings, place: {}, isOwn: false, changed: Date.now() };
}

/**
 * @param {string} link
 * @returns {Work}
 */
export function workOfLink(link) {
  const { text, settings: { name, handout, picks, at, inside, ...given } } = readLink(link);
  const settings = { ...(handout && { mode: "check" }), ...given };
  const work = newWork(name || "From a link", {
    text: text ?? handout ?? "",
    settings: { syntax: settings.mode === "check" ? "lambda" : "srl", ...settings },
  });
  // An empty `handout` says that it is none.
  const homework = handout ?? handoutIn(work.text);
  const place = { ...(picks && { picks }), ...(at && { at }), ...(inside !== undefined && { inside }) };
  return { ...work, place, ...(homework && { handout: homework, name: name || "Homework" }) };
}

/** @param {Work} work */
export function linkOf({ name, text, settings, place, handout }) {
  if (!handout) return writeLink({ ...settings, ...place, ...(handoutIn(text) && { handout: "" }), text });
  return writeLink({ ...settings, ...place, name, handout, ...(text !== handout && { text }) });
}

/**
 * What two tabs must not take from each other. Running or stepping does not change it.
 * @param {Work} work
 */
export function essence({ text, settings, handout }) {
  return JSON.stringify([text, handout, { ...settings, mode: undefined, expression: undefined }]);
}

/**
 * @param {any} it What was found in storage or in the history.
 * @returns {it is Work}
 */
export function isWork(it) {
  const areTexts = (/** @type {unknown} */ all) => all instanceof Object && Object.values(all).every((one) => typeof one === "string");
  return areTexts([it?.id, it?.name, it?.text, it?.handout ?? ""]) && areTexts(it.settings) && areTexts(it.place) && Number.isFinite(it.changed);
}
