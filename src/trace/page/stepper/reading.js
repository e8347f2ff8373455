// The words of a frame: the rule, what its letters are here, and the term before and after.

import { countChoices, counted, make, makeButton, makeTerm, textOf } from "./elements.js";

/**
 * @import { End, Frame, Inside } from "./types.js"
 * @typedef {[lead: string, badge: string, headline: string, remark: string]} Caption
 */

/**
 * A sentence in which each letter of the rule has its colour.
 * @param {string} text
 * @param {Frame} frame
 */
function coloured(text, frame) {
  return text.split(/([A-Za-z]+[₁₂₃ₙ]?)/).map((word) => {
    const part = frame.parts?.findIndex(([letter]) => letter === word) ?? -1;
    return part < 0 ? word : make("span", `part part-${part}`, word);
  });
}

/**
 * @param {End | undefined} end
 * @returns {Caption}
 */
function captionOfEnd(end) {
  if (end?.message) return ["Stopped", "…", "", end.message];
  const equal = end?.names.length ? `The result is ${end.names.join(", or ")}` : "No step is left to take";
  return ["Finished", "=", end?.value ? `The result encodes ${end.value}` : equal, end?.remark ?? ""];
}

/**
 * The card that says what comes next.
 * @param {Frame} frame
 * @param {Caption} caption
 */
function makeCard(frame, [lead, badge, headline, remark]) {
  // A rule that needs two lines breaks at its arrow.
  const sides = headline.split(/ (?=→)/).flatMap((side) => [" ", make("span", "side", ...coloured(side, frame))]);
  const words = [
    make("p", "lead", lead),
    make("p", "statement", ...sides.slice(1)),
    make("p", "remark", ...coloured(remark, frame)),
  ];
  return make("div", `card ${frame.kind}`, make("p", "badge", badge), make("div", "", ...words));
}

/** @param {Frame} frame */
function makeParts({ parts = [] }) {
  const items = parts.map(([letter, meaning], part) =>
    make("li", "", make("var", `part part-${part}`, letter), " = ", make("code", `part part-${part}`, meaning)),
  );
  return items.length ? [make("ul", "parts", ...items)] : [];
}

/** @type {(label: string, ...content: Node[]) => HTMLElement} */
const makeRow = (label, ...content) => make("div", "row", make("p", "lead", label), ...content);

/** @param {number} length */
const sizeFor = (length) => (length > 150 ? "tiny" : length > 75 ? "small" : length > 32 ? "medium" : "");

/**
 * Scrolls `box`, and nothing around it, so that `element` shows.
 * @param {HTMLElement} box
 * @param {Element | null} element
 */
function reveal(box, element) {
  if (!element) return;
  const [outer, inner] = [box.getBoundingClientRect(), element.getBoundingClientRect()];
  const spare = Math.max(0, outer.height - inner.height);
  if (inner.top < outer.top || inner.bottom > outer.bottom) box.scrollTop += inner.top - outer.top - spare / 2;
}

/**
 * Makes the type of `body` smaller until all of it shows, as far as it stays readable.
 * @param {HTMLElement} body
 */
function shrink(body) {
  for (let tenths = 10; tenths >= 4; tenths--) {
    body.style.setProperty("--shrink", String(tenths / 10));
    body.classList.toggle("tight", tenths < 8);
    if (body.scrollHeight <= body.clientHeight) return;
  }
}

export class Reading {
  element = make("section", "reading");
  /** @type {HTMLElement | undefined} The terms before and after, while they are shown. */
  #terms;

  constructor() {
    new ResizeObserver(() => this.#fit()).observe(this.element);
  }

  #fit() {
    if (this.#terms?.isConnected) shrink(this.#terms);
    // The keys must reach whatever has to be scrolled.
    for (const box of this.element.querySelectorAll(".body, .here, .card > div")) {
      if (box.scrollHeight > box.clientHeight) box.setAttribute("tabindex", "0");
    }
  }

  /**
   * @param {Frame} frame
   * @param {(small: number) => unknown} open Opens its whole step.
   * @param {(redex?: number) => unknown} [choose] Takes a redex, or with none leaves the choice to the strategy again.
   */
  show(frame, open, choose) {
    const { rule, step, kind, after, small } = frame;
    /** @type {Caption} */
    let caption = captionOfEnd(frame.end);
    if (kind === "hidden") caption = ["Start", "…", "", "Only steps by the chosen rules are shown."];
    const isChosen = Boolean(rule) && frame.chosenAt !== undefined;
    if (rule) caption = [`${kind === "step" ? "Step" : "Before step"} ${step + 1}${isChosen ? " · chosen by hand" : ""}`, ...rule];

    const hasChoice = choose && countChoices(frame.term) > Number(Boolean(rule));
    const term = makeTerm(frame.term, hasChoice ? "before choices" : "before", hasChoice ? choose : undefined);
    const label = after ? "Before" : kind === "finished" ? "Result" : "Term";
    const rows = [makeRow(hasChoice ? `${label} · press a number to take that redex` : label, term)];
    if (frame.parts?.length) rows.push(makeRow("Here", ...makeParts(frame)));
    if (after) rows.push(makeRow("After", makeTerm(after, "after")));
    rows.push(...(frame.end?.warnings ?? []).map((warning) => makeRow("Warning", make("p", "", warning))));
    const length = Math.max(textOf(frame.term).length, textOf(after ?? []).length);
    const body = make("div", `body ${sizeFor(after ? length : length / 2)}`, ...rows);
    const card = makeCard(frame, caption);
    card.classList.toggle("chosen", isChosen);
    if (isChosen) card.append(makeButton("unchoose", "Take the step that the strategy would", () => choose?.(), "Follow the strategy"));
    this.element.replaceChildren(card, body);
    if (small) {
      const chips = small.rules.map((symbol, at) => makeButton("chip", `Small step ${at + 1}`, () => open(at), symbol));
      const more = small.count > chips.length ? ["…"] : [];
      const words = `Open into ${counted(small.count, "small step")}`;
      const opener = makeButton("open", "The paper's rules that carry out this step (↓)", () => open(0), words);
      this.element.append(make("div", "opener", opener, make("div", "chips", ...chips, ...more)));
    }
    this.#terms = body;
    this.#fit();
    reveal(body, body.querySelector("mark"));
  }

  /**
   * Shows the small steps of `whole` one beneath another, and explains the one `at`.
   * @param {Frame} whole
   * @param {Inside} inside
   * @param {number} at
   * @param {(small: number | undefined) => unknown} open Goes to another of them, or closes them.
   */
  showInside(whole, { frames, steps, parts }, at, open) {
    const frame = frames[at];
    const done = `${counted(steps, "small step")} made one whole step`;
    /** @type {Caption} */
    let caption = ["Done", "=", done, "None of them needed a substitution."];
    if (frame.kind === "stopped") caption = ["Cut short", "…", "", `Only ${at} of ${counted(steps, "step")} are shown.`];
    if (frame.rule) caption = [`Small step ${at + 1} of ${steps}`, ...frame.rule];

    const rungs = frames.map((rung, place) => {
      // The line after the step has its colours too, and the others only their redexes.
      const [pieces, role] =
        place === at + 1 && frame.after ? [frame.after, "after"] : [rung.term, place === at ? "before" : "idle"];
      const arrow = place === 0 ? "" : (frames[place - 1].rule?.[0] ?? "");
      const line = make("li", `rung ${role}`, make("span", "arrow", arrow), makeTerm(pieces, role));
      line.addEventListener("click", () => place !== at && open(place));
      return line;
    });
    const legend = parts.map(([name, meaning]) => make("p", "remark", `${name} stands for ${meaning}`));
    const longest = Math.max(...frames.map((rung) => textOf(rung.term).length));
    const body = make("div", `body ${sizeFor(2 * longest)}`, make("ol", "ladder", ...rungs), ...legend);

    const title = `Inside step ${whole.step + 1}${whole.kind === "step" ? "" : ", with its renaming"}`;
    const close = makeButton("close", "Back to the whole step (↑)", () => open(undefined), "Close");
    const scrolled = this.element.querySelector(".body:has(.ladder)")?.scrollTop ?? 0;
    this.element.replaceChildren(
      makeCard(frame, caption),
      make("div", "here", ...makeParts(frame)),
      body,
      make("div", "opener", close, make("p", "title", title)),
    );
    this.#fit();
    body.scrollTop = scrolled;
    reveal(body, rungs[at + 1] ?? null);
    reveal(body, rungs[at]);
  }
}
