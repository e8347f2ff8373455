// The page of `trace --format html`: a stepper for the frames that the page holds.

import { clamp, make, textOf } from "./stepper/elements.js";
import { Stepper } from "./stepper/stepper.js";

/**
 * @import { End, Frame, Inside, Place, Source } from "./stepper/types.js"
 * @typedef {{frames: (Frame & {inside?: Inside})[], end: End}} Embedded
 */

/** @type {Embedded[]} */
const traces = [...document.querySelectorAll("script.trace")].map((data) => JSON.parse(data.textContent ?? ""));
const menu = Object.assign(make("select", "expression"), { ariaLabel: "Expression", hidden: traces.length < 2 });

/**
 * @param {Embedded} trace
 * @returns {Source}
 */
function sourceOf({ frames, end }) {
  const last = frames.length - 1;
  return {
    last,
    frame: async (at) => (at < last ? { ...frames[at], at } : { ...frames[last], at: last, end }),
    inside: async (at) => frames[at].inside ?? null,
  };
}

/**
 * Links are kept and handed on, so the names of their fields must stay.
 * @param {Place} place
 */
function linkTo({ at, inside }) {
  const fields = new URLSearchParams(traces.length > 1 ? { expression: String(menu.selectedIndex + 1) } : {});
  fields.set("at", String(at));
  if (inside !== undefined) fields.set("inside", String(inside));
  return `${location.href.split("#")[0]}#${fields}`;
}

function followLink() {
  const fields = new URLSearchParams(location.hash.slice(1));
  menu.selectedIndex = clamp(Math.floor(Number(fields.get("expression"))) || 1, 1, traces.length) - 1;
  const inside = fields.has("inside") ? Number(fields.get("inside")) : undefined;
  return stepper.show(sourceOf(traces[menu.selectedIndex]), { at: Number(fields.get("at")), inside });
}

/** @param {Place} place */
function keepInAddress(place) {
  try {
    history.replaceState(null, "", linkTo(place));
  } catch {
    // A browser may refuse many changes in a row. The button still gives the link.
  }
}

// A page that is the text of a notebook's frame has no address.
const links = location.protocol === "about:" ? {} : { link: linkTo, onmove: keepInAddress };
const stepper = new Stepper(document.body.appendChild(make("main", "")), { keys: window, ...links });
for (const [place, { frames }] of traces.entries()) {
  const start = [...textOf(frames[0].term)];
  menu.append(new Option(`${place + 1}. ${start.slice(0, 40).join("")}${start.length > 40 ? "…" : ""}`));
}
stepper.tools.append(make("h1", "", document.title), menu);
menu.addEventListener("change", () => stepper.show(sourceOf(traces[menu.selectedIndex])));
addEventListener("hashchange", followLink);
void followLink();
