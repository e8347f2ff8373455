// Draws a frame's graph, and moves each node there from where it was.

import { addShape, clamp, make, makeButton } from "./elements.js";
import { watchGestures } from "./gestures.js";

/**
 * @import { Graph } from "./types.js"
 * @typedef {{x: number, y: number}} Point
 * @typedef {Point & {label: string, style: string, half: number}} Vertex
 * @typedef {{from: number, to: number, style: string, lane?: number}} Edge
 * @typedef {{nodes: Map<number, Vertex>, edges: Map<string, Edge>}} Scene
 * @typedef {Point & {scale: number, across: number, down: number}} Camera
 * @typedef {(old: number, fresh: number) => number} Mix
 */

/** These two are as in `placement.rs`. */
const ROW = 56;
const RADIUS = 16;
const MARGIN = 28;
/** The least and the most that the reader can scale the graph by. */
const [FARTHEST, NEAREST] = [0.05, 4];
/** The class of a node, how the legend shows it, and what it is. */
const KEYS = [
  ["application", ":", "application"],
  ["indirection", "@", "indirection"],
  ["cell", ",", "list cell"],
  ["redex", "", "redex"],
  ["stack", "", "way to it"],
  ["shared", "", "shared"],
];

/**
 * Turns the compact arrays of a frame into nodes and edges, each under a key that lasts.
 * @param {Graph} graph
 * @returns {Scene}
 */
function sceneOf(graph) {
  /** @type {Scene} */
  const { nodes, edges } = { nodes: new Map(), edges: new Map() };
  for (const [id, label, style, x, row, half] of graph.nodes) {
    nodes.set(id, { label, style: graph.styles[style], half, x, y: row * ROW });
  }
  const drawn = new Set();
  for (const [start, end, style, lane] of graph.edges) {
    const [from, to] = [graph.nodes[start][0], graph.nodes[end][0]];
    edges.set(`${from}.${drawn.has(from) ? 1 : 0}.${to}`, { from, to, style: graph.styles[style], lane });
    drawn.add(from);
  }
  return { nodes, edges };
}

/**
 * The course of an edge: the curves of `svg.rs`.
 * @param {Point} start
 * @param {number | undefined} lane
 * @param {Point} end
 */
function course(start, lane, end) {
  const [bend, turn] = [start.y + ROW / 2, end.y - ROW];
  const from = `M${start.x} ${start.y}`;
  if (lane === undefined) return `${from}L${end.x} ${end.y}`;
  if (turn < start.y + ROW - 1) return `${from}Q${2 * lane - start.x} ${bend} ${end.x} ${end.y}`;
  const arrive = `C${lane} ${end.y - 4} ${end.x} ${turn + 4} ${end.x} ${end.y}`;
  return `${from}Q${lane} ${bend} ${lane} ${start.y + ROW}V${turn}${arrive}`;
}

/**
 * Along one axis, the centre nearest to `centre` that shows all of low…high, or else `focus`.
 * @type {(centre: number | undefined, size: number, low: number, high: number, focus: number) => number}
 */
const aim = (centre, size, low, high, focus) => {
  if (high - low <= size) return clamp(centre ?? (low + high) / 2, high - size / 2, low + size / 2);
  const near = clamp(centre ?? focus, focus - size / 4, focus + size / 8);
  return clamp(near, low + size / 2, high - size / 2);
};

/** @param {Scene} scene */
function boundsOf({ nodes, edges }) {
  const all = [...nodes.values()];
  const lanes = [...edges.values()].flatMap((edge) => edge.lane ?? []);
  const xs = [...all.flatMap((node) => [node.x - node.half, node.x + node.half]), ...lanes];
  const bottom = Math.max(...all.map((node) => node.y)) + MARGIN;
  return { left: Math.min(...xs) - MARGIN / 2, right: Math.max(...xs) + MARGIN / 2, top: -MARGIN, bottom };
}

export class Drawing {
  element = make("section", "drawing");
  #svg = addShape(this.element, "svg", { class: "graph", role: "img", "aria-label": "The graph of the term" });
  #edges = addShape(this.#svg, "g");
  #nodes = addShape(this.#svg, "g");
  #note = make("p", "note");
  #keys = KEYS.map(([style, sign, meaning]) => make("span", `key ${style}`, make("i", "", sign), meaning));
  #fit = makeButton("fit", "Show the whole graph, however small (F)", () => this.toggleFit(), "Fit");
  /** @type {Scene | undefined} */
  #scene;
  /** @type {Camera | undefined} */
  #camera;
  /** @type {number | undefined} The scale, if the reader has set it. */
  #zoomed;
  #request = 0;

  constructor() {
    this.#fit.ariaPressed = "false";
    const zoomOut = Object.assign(makeButton("zoom-out", "Zoom out (−)", () => this.zoom(-1), "−"), { ariaLabel: "Zoom out" });
    const zoomIn = Object.assign(makeButton("zoom-in", "Zoom in (+)", () => this.zoom(1), "+"), { ariaLabel: "Zoom in" });
    this.element.append(this.#note, make("div", "legend", ...this.#keys), make("div", "view", zoomOut, zoomIn, this.#fit));
    new ResizeObserver(() => this.#redraw()).observe(this.#svg);
    watchGestures(this.#svg, (from, to, factor) => this.#shift(from, to, factor));
  }

  toggleFit() {
    this.#fit.ariaPressed = String(this.#fit.ariaPressed !== "true");
    this.#zoomed = undefined;
    this.#redraw();
  }

  /** @param {1 | -1} way */
  zoom(way) {
    const { x, y, width, height } = this.#svg.getBoundingClientRect();
    const middle = { x: x + width / 2, y: y + height / 2 };
    this.#shift(middle, middle, Math.SQRT2 ** way);
  }

  /** Goes back to the scale that suits each picture. */
  unzoom() {
    this.#zoomed = undefined;
  }

  /**
   * Moves what lies at `from` in the window to `to`, and makes it larger by `factor`.
   * @param {Point} from
   * @param {Point} to
   * @param {number} factor
   */
  #shift(from, to, factor) {
    const [old, scene] = [this.#camera, this.#scene];
    if (!old || !scene) return;
    const { x, y, width, height } = this.#svg.getBoundingClientRect();
    const [middleX, middleY] = [x + width / 2, y + height / 2];
    const scale = clamp(old.scale * factor, Math.min(old.scale, FARTHEST), NEAREST);
    if (factor !== 1) [this.#zoomed, this.#fit.ariaPressed] = [scale, "false"];
    const [across, down] = [width / scale, height / scale];
    // Some of the graph always stays in sight.
    const { left, right, top, bottom } = boundsOf(scene);
    const centre = {
      x: clamp(old.x + (from.x - middleX) / old.scale - (to.x - middleX) / scale, left - across / 3, right + across / 3),
      y: clamp(old.y + (from.y - middleY) / old.scale - (to.y - middleY) / scale, top - down / 3, bottom + down / 3),
    };
    this.#glide(scene, 0, { ...centre, scale, across, down });
  }

  /** Makes the next picture start afresh. */
  forget() {
    this.#scene = this.#camera = undefined;
  }

  /**
   * @param {Graph | undefined} graph
   * @param {number} duration
   */
  show(graph, duration) {
    this.element.hidden = !graph;
    if (!graph) return this.forget();
    this.#note.textContent = graph.note;
    // The sign for a list is explained once there is one.
    this.#keys[2].hidden = !graph.styles.some((style) => style.includes("cell"));
    this.#glide(sceneOf(graph), matchMedia("(prefers-reduced-motion: reduce)").matches ? 0 : duration);
  }

  #redraw() {
    this.#camera = undefined;
    if (this.#scene) this.#glide(this.#scene, 0);
  }

  /**
   * The view of a scene. It stays put while it can, and follows the redex if the whole would be too small to read.
   * @param {Scene} scene
   * @returns {Camera}
   */
  #look(scene) {
    const all = [...scene.nodes.values()];
    const { left, right, top, bottom } = boundsOf(scene);
    const { width, height } = this.#svg.getBoundingClientRect();
    const type = (parseFloat(getComputedStyle(this.element).fontSize) || 17) / 17;
    const fitting = Math.max(0.01, Math.min(width / (right - left), height / (bottom - top), 1.5 * type));
    const best = this.#zoomed ?? (this.#fit.ariaPressed === "true" ? fitting : Math.max(fitting, 0.65 * type));
    const old = this.#camera;
    const kept = old && old.scale <= best && old.scale > 0.75 * best ? old : undefined;
    const scale = kept?.scale ?? best;

    const focus = all.find((node) => node.style.includes("redex")) ?? all[0];
    const [across, down] = [width / scale, height / scale];
    const y = bottom - top <= down ? top + down / 2 : aim(kept?.y, down, top, bottom, focus.y);
    return { scale, x: aim(kept?.x, across, left, right, focus.x), y, across, down };
  }

  /**
   * @param {Scene} after
   * @param {number} duration
   * @param {Camera} to
   */
  #glide(after, duration, to = this.#look(after)) {
    const before = this.#scene ?? after;
    const from = this.#camera ?? to;
    [this.#scene, this.#camera] = [after, to];
    cancelAnimationFrame(this.#request);

    const started = performance.now();
    const tick = () => {
      const time = duration ? Math.min(1, (performance.now() - started) / duration) : 1;
      const eased = time * time * (3 - 2 * time);
      /** @type {Mix} */
      const mix = (old, fresh) => old + (fresh - old) * eased;
      const [across, down] = [mix(from.across, to.across), mix(from.down, to.down)];
      const corner = `${mix(from.x, to.x) - across / 2} ${mix(from.y, to.y) - down / 2}`;
      this.#svg.setAttribute("viewBox", `${corner} ${across} ${down}`);
      this.#svg.ariaBusy = String(time < 1);
      this.#paint(time < 1 ? before : after, after, mix);
      if (time < 1) this.#request = requestAnimationFrame(tick);
    };
    tick();
  }

  /**
   * Paints what lies between two scenes: what is in both moves, and the rest fades.
   * @param {Scene} before
   * @param {Scene} after
   * @param {Mix} mix
   */
  #paint(before, after, mix) {
    const places = new Map();
    this.#nodes.replaceChildren();
    for (const [id, node] of new Map([...before.nodes, ...after.nodes])) {
      const [old, { label, style, half }] = [before.nodes.get(id), node];
      const [x, y] = [mix((old ?? node).x, node.x), mix((old ?? node).y, node.y)];
      const opacity = mix(Number(before.nodes.has(id)), Number(after.nodes.has(id)));
      places.set(id, { x, y });
      const group = addShape(this.#nodes, "g", { class: style, opacity, transform: `translate(${x} ${y})` });
      addShape(group, "rect", { x: -half, y: -RADIUS, width: 2 * half, height: 2 * RADIUS, rx: RADIUS });
      addShape(group, "text", { y: 7 }).textContent = label;
    }
    this.#edges.replaceChildren();
    for (const [key, { style, from, to, lane }] of new Map([...before.edges, ...after.edges])) {
      const opacity = mix(Number(before.edges.has(key)), Number(after.edges.has(key)));
      const moved = lane === undefined ? lane : mix(before.edges.get(key)?.lane ?? lane, lane);
      addShape(this.#edges, "path", { class: style, opacity, d: course(places.get(from), moved, places.get(to)) });
    }
  }
}
