// The controls, and the text of a frame. Text is only ever set as text, never as markup.

const $ = (id) => document.getElementById(id);
const drawing = new Drawing($("graph"));
const still = matchMedia("(prefers-reduced-motion: reduce)");
const pressed = (id) => $(id).getAttribute("aria-pressed") === "true";
const traces = [...document.querySelectorAll("script.trace")].map((data) => JSON.parse(data.textContent));

let trace;
let at = 0;
let timer;

function element(tag, text) {
  return Object.assign(document.createElement(tag), { textContent: text });
}

function caption(frame) {
  if (frame.rule) return [`Next: step ${frame.step + 1}`, frame.rule, ...trace.rules[frame.rule]];
  if (frame !== trace.frames.at(-1)) return ["Start", "…", "", "Only steps by the chosen rules are shown."];
  return trace.ending ? ["Stopped", "…", "", trace.ending] : ["Finished", "=", "No step is left to take."];
}

function showRule(frame) {
  const [lead, name, statement, condition] = caption(frame);
  $("rule").className = frame.rule ? "" : lead.toLowerCase();
  $("rule-lead").textContent = lead;
  $("rule-name").textContent = name;
  // A rule that needs two lines breaks at its arrow.
  const sides = statement.split(/ (?=→)/).flatMap((side) => [element("span", side), " "]);
  $("rule-statement").replaceChildren(...(statement ? sides.slice(0, -1) : []));
  $("rule-condition").textContent = condition ?? "";
}

/** The pieces of a term are plain and marked by turns. */
function showTerm(pieces) {
  const term = $("term");
  const length = pieces.join("").length;
  term.className = length > 260 ? "very-long" : length > 110 ? "long" : "";
  term.replaceChildren(...pieces.map((piece, place) => (place % 2 ? element("mark", piece) : piece)));
  term.scrollTop = (term.querySelector("mark")?.offsetTop ?? 0) - term.clientHeight / 3;
}

function showGraph(duration) {
  const frame = trace.frames[at];
  $("drawing").hidden = !frame.nodes;
  document.querySelector("main").className = frame.nodes ? "" : "no-graph";
  $("note").textContent = frame.note ?? "";
  if (frame.nodes) drawing.show(scene(frame, trace.looks), pressed("fit"), still.matches ? 0 : duration);
}

function go(place, duration = 0) {
  const last = trace.frames.length - 1;
  if (Math.abs(clamp(place, 0, last) - at) > 3) drawing.forget();
  at = clamp(place, 0, last);
  const frame = trace.frames[at];
  const total = trace.frames[last].step;
  $("count").textContent = `after ${frame.step} of ${total} step${total === 1 ? "" : "s"}`;
  Object.assign($("slider"), { max: last, value: at });
  for (const id of ["first", "back"]) $(id).setAttribute("aria-disabled", at === 0);
  for (const id of ["forward", "last"]) $(id).setAttribute("aria-disabled", at === last);
  showRule(frame);
  showTerm(frame.term);
  showGraph(duration);
}

function pause() {
  clearTimeout(timer);
  $("play").setAttribute("aria-pressed", false);
}

function play() {
  const period = Number($("speed").value);
  $("play").setAttribute("aria-pressed", true);
  go(at === trace.frames.length - 1 ? 0 : at + 1, Math.min(600, 0.7 * period));
  if (at === trace.frames.length - 1) pause();
  else timer = setTimeout(play, period);
}

function move(place, duration) {
  pause();
  go(place, duration);
}

function choose(place) {
  trace = traces[place];
  drawing.forget();
  move(0);
}

const actions = {
  first: () => move(0),
  back: () => move(at - 1, 450),
  play: () => (pressed("play") ? pause() : play()),
  forward: () => move(at + 1, 450),
  last: () => move(Infinity),
  fit: () => {
    $("fit").setAttribute("aria-pressed", !pressed("fit"));
    drawing.camera = undefined;
    showGraph(0);
  },
};

// A presenter's clicker sends Page Up and Page Down.
const keys = {
  Home: "first",
  ArrowLeft: "back",
  PageUp: "back",
  " ": "play",
  ArrowRight: "forward",
  PageDown: "forward",
  End: "last",
  f: "fit",
  F: "fit",
};

for (const [id, action] of Object.entries(actions)) $(id).addEventListener("click", action);
addEventListener("keydown", (event) => {
  if (!(event.key in keys) || event.altKey || event.ctrlKey || event.metaKey) return;
  if (event.key === " " && event.target instanceof HTMLSelectElement) return;
  event.preventDefault();
  actions[keys[event.key]]();
});
// Otherwise letting go of the space bar would also press whichever button has the focus.
addEventListener("keyup", (event) => event.key === " " && event.preventDefault());
addEventListener("resize", () => {
  drawing.camera = undefined;
  showGraph(0);
});
$("slider").addEventListener("input", () => move(Number($("slider").value)));
$("expression").addEventListener("change", () => choose($("expression").selectedIndex));

$("title").textContent = document.title;
$("expression").hidden = traces.length < 2;
for (const [place, { frames }] of traces.entries()) {
  const start = [...frames[0].term.join("")];
  $("expression").append(element("option", `${place + 1}. ${start.slice(0, 40).join("")}${start.length > 40 ? "…" : ""}`));
}
if (traces.length) choose(0);
