// Draws a frame's graph, and moves each node there from where it was.

const RADIUS = 16;
const MARGIN = 28;

/** Turns the compact arrays of a frame into nodes and edges, each under a key that lasts. */
function scene(frame, looks) {
  const nodes = new Map();
  const edges = new Map();
  for (const [id, look, x, row] of frame.nodes) {
    const [label, style, half] = looks[look];
    nodes.set(id, { label, style, half, x, y: row * ROW });
  }
  const drawn = new Set();
  for (const [start, end, look, lane] of frame.edges) {
    const [from, to] = [frame.nodes[start][0], frame.nodes[end][0]];
    const key = `${from}.${drawn.has(from) ? 1 : 0}.${to}`;
    drawn.add(from);
    edges.set(key, { from, to, style: looks[look][1], lane });
  }
  return { nodes, edges };
}

/** The course of an edge: the curves of `svg.rs`. */
function path(start, lane, end) {
  const [bend, turn] = [start.y + ROW / 2, end.y - ROW];
  const from = `M${start.x} ${start.y}`;
  if (lane === undefined) return `${from}L${end.x} ${end.y}`;
  if (turn < start.y + ROW - 1) return `${from}Q${2 * lane - start.x} ${bend} ${end.x} ${end.y}`;
  const arrive = `C${lane} ${end.y - 4} ${end.x} ${turn + 4} ${end.x} ${end.y}`;
  return `${from}Q${lane} ${bend} ${lane} ${start.y + ROW}V${turn}${arrive}`;
}

function shape(parent, tag, attributes) {
  const element = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return parent.appendChild(element);
}

const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

/** Along one axis, the centre nearest to `centre` that shows all of low…high, or else `focus`. */
function aim(centre, size, low, high, focus) {
  if (high - low <= size) return clamp(centre ?? (low + high) / 2, high - size / 2, low + size / 2);
  const near = clamp(centre ?? focus, focus - size / 4, focus + size / 8);
  return clamp(near, low + size / 2, high - size / 2);
}

class Drawing {
  constructor(svg) {
    this.svg = svg;
    [this.edgeLayer, this.nodeLayer] = svg.children;
    this.forget();
  }

  /** Makes the next picture start afresh. */
  forget() {
    this.scene = { nodes: new Map(), edges: new Map() };
    this.camera = undefined;
  }

  /** The view of a scene. It stays put while it can, and follows the redex if the whole would be too small to read. */
  frame({ nodes, edges }, whole) {
    const all = [...nodes.values()];
    const lanes = [...edges.values()].flatMap((edge) => edge.lane ?? []);
    const xs = [...all.flatMap((node) => [node.x - node.half, node.x + node.half]), ...lanes];
    const [left, right] = [Math.min(...xs) - MARGIN / 2, Math.max(...xs) + MARGIN / 2];
    const [top, bottom] = [-MARGIN, Math.max(...all.map((node) => node.y)) + MARGIN];

    const { width, height } = this.svg.getBoundingClientRect();
    const type = parseFloat(getComputedStyle(document.documentElement).fontSize) / 17;
    const fitting = Math.max(0.01, Math.min(width / (right - left), height / (bottom - top), 1.5 * type));
    const best = whole ? fitting : Math.max(fitting, 0.65 * type);
    const keep = this.camera?.scale <= best && this.camera.scale > 0.75 * best;
    const { scale, x, y } = keep ? this.camera : { scale: best };

    const focus = all.find((node) => node.style.includes("redex")) ?? all[0];
    const [across, down] = [width / scale, height / scale];
    const middle = bottom - top <= down ? top + down / 2 : aim(y, down, top, bottom, focus.y);
    return { scale, x: aim(x, across, left, right, focus.x), y: middle, across, down };
  }

  show(after, whole, duration) {
    const before = this.scene;
    const to = this.frame(after, whole);
    const from = this.camera ?? to;
    [this.scene, this.camera] = [after, to];
    cancelAnimationFrame(this.request);

    const started = performance.now();
    const tick = () => {
      const time = duration ? Math.min(1, (performance.now() - started) / duration) : 1;
      const eased = time * time * (3 - 2 * time);
      const mix = (old, fresh) => old + (fresh - old) * eased;
      const [x, y, across, down] = ["x", "y", "across", "down"].map((key) => mix(from[key], to[key]));
      this.svg.setAttribute("viewBox", `${x - across / 2} ${y - down / 2} ${across} ${down}`);
      this.svg.setAttribute("aria-busy", time < 1);
      this.paint(time < 1 ? before : after, after, mix);
      if (time < 1) this.request = requestAnimationFrame(tick);
    };
    tick();
  }

  /** Paints what lies between two scenes: what is in both moves, and the rest fades. */
  paint(before, after, mix) {
    const between = (old, fresh) => ({ opacity: mix(old ? 1 : 0, fresh ? 1 : 0), ...(fresh ?? old) });
    const keys = (part) => new Set([...before[part].keys(), ...after[part].keys()]);
    const places = new Map();
    this.nodeLayer.replaceChildren();
    for (const id of keys("nodes")) {
      const [old, fresh] = [before.nodes.get(id), after.nodes.get(id)];
      const { opacity, style, label, half, ...place } = between(old, fresh);
      const [x, y] = [mix((old ?? place).x, place.x), mix((old ?? place).y, place.y)];
      places.set(id, { x, y });
      const group = shape(this.nodeLayer, "g", { class: style, opacity, transform: `translate(${x} ${y})` });
      shape(group, "rect", { x: -half, y: -RADIUS, width: 2 * half, height: 2 * RADIUS, rx: RADIUS });
      shape(group, "text", { y: 7 }).textContent = label;
    }
    this.edgeLayer.replaceChildren();
    for (const key of keys("edges")) {
      const [old, fresh] = [before.edges.get(key), after.edges.get(key)];
      const { opacity, style, from, to, lane } = between(old, fresh);
      const moved = lane === undefined ? lane : mix(old?.lane ?? lane, lane);
      shape(this.edgeLayer, "path", { class: style, opacity, d: path(places.get(from), moved, places.get(to)) });
    }
  }
}
