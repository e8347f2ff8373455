// Documents as files, under the extensions by which the command knows their notations.

import { make } from "./dom.js";
import { handoutIn, newWork } from "./work.js";

/** @import { Work } from "./work.js" */

const MOST_BYTES = 2_000_000;
const NOTATIONS = new Map(Object.entries({ lam: "lambda", lc: "lambda", srl: "srl", blc: "blc", scm: "scheme", ss: "scheme", rkt: "scheme", fl: "fl" }));

/** @param {string} name */
const extensionOf = (name) => /\.(\w+)$/.exec(name)?.[1].toLowerCase() ?? "";

/** @param {Uint8Array} bytes */
function decode(bytes) {
  const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.subarray(0, 2).join()] ?? "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/**
 * @param {File} file
 * @returns {Promise<Work>}
 */
export async function readFile(file) {
  if (file.size > MOST_BYTES) throw new Error("it is larger than 2 MB");
  const text = decode(new Uint8Array(await file.arrayBuffer()));
  if (text.includes("\0")) throw new Error("it is not text");
  const extension = extensionOf(file.name);
  const isChecked = extension === "lc" || /^[ \t]*(eval|conf)\s+\S+\s*:/m.test(text);
  const work = newWork(file.name, { text, settings: { syntax: NOTATIONS.get(extension) ?? "lambda", ...(isChecked && { mode: "check" }) } });
  return { ...work, handout: handoutIn(work.text), isOwn: true };
}

/** @param {Work} work */
export function saveFile({ name, text, settings: { syntax, mode }, handout }) {
  const usual = [...NOTATIONS].find(([, notation]) => notation === syntax)?.[0] ?? "txt";
  const extension = (handout || mode === "check") && syntax !== "srl" ? "lc" : usual;
  // A second document from one file has a number after its extension.
  const [, stem, own] = /^(.*)\.(\w+)(?: \d+)?$/.exec(name) ?? [];
  const isKnown = NOTATIONS.has(own) || own === "txt";
  const isApt = NOTATIONS.get(own) === syntax && extension !== "lc";
  download(`${isKnown ? stem : name}.${isApt ? own : extension}`, text.endsWith("\n") ? text : `${text}\n`);
}

/**
 * @param {string} name
 * @param {string} text
 */
export function download(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(make("a", ""), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
