// What the page asks of the machine, and what it gets. The Rust files in the folder above answer.

import type { Frame, Inside } from "../../trace/page/stepper/types.js";

/** Settings go by their names in a link. One that is absent has its usual value. */
export interface Program {
  text: string;
  settings: Record<string, string>;
}

/** Something said about part of the text. Offsets are in UTF-16 units. */
export interface Mark {
  level: "error" | "warning";
  from: number;
  to: number;
  message: string;
  hints: string[];
  /** A change of settings under which the text can be read. */
  remedy: { label: string; settings: Record<string, string> } | null;
}

export interface Catalogue {
  choices: Record<string, [word: string, meaning: string][]>;
  limits: Record<string, number>;
  /** The limit on steps in the modes that have their own. */
  steps: Record<string, number | undefined>;
  /** The notations that a derivation can be in. */
  checked: string[];
  /** The names of the Church prelude. */
  church: string[];
}

export interface Survey {
  marks: Mark[];
  /** Each has the offset of the line on which it starts. */
  expressions: { start: number; text: string }[];
  /** FL's own rules have no choice of steps, and no graph. */
  steps: string | null;
  strategy: string;
}

export interface Outcome {
  result: string | null;
  /** The numeral and the definitions that it equals. */
  names: string[];
  status: string;
  message: string | null;
  /** Where it got stuck, and what was suspect on the way. */
  marks: Mark[];
  /** The setting whose limit was reached. */
  limit: string | null;
  rules: [name: string, count: number][];
}

export interface Checked {
  name: string;
  verdict: "ok" | "invalid" | "unfinished" | "undecided" | "missing" | "unreadable" | "changed" | "forbidden";
  mark: Mark | null;
}

export interface Grade extends Checked {
  score: number;
  points: number;
}

/** A way through the reduction of one expression, which counts from 0. */
export interface Walk {
  program: Program;
  expression: number;
  choices: [at: number, redex: number][];
}

/** One state on such a way. */
export interface State {
  walk: Walk;
  at: number;
  inside?: number;
}

export interface Requests {
  catalogue: { given: object; news: never; answer: Catalogue };
  /** For each, why its settings cannot work. */
  try: { given: { programs: Program[] }; news: never; answer: (string | null)[] };
  read: { given: { program: Program }; news: never; answer: Survey };
  run: { given: { program: Program }; news: { steps: number; outcome?: Outcome }; answer: null };
  check: { given: { program: Program }; news: Checked; answer: Mark[] };
  mark: { given: { program: Program; handout: string }; news: never; answer: Grade[] };
  /** `chosen` has the count of steps before each choice, or null if there is no such redex. */
  frame: { given: State; news: never; answer: { frame: Frame; chosen: (number | null)[] } };
  inside: { given: State; news: never; answer: Inside | null };
  svg: { given: State; news: never; answer: string };
  latex: { given: State; news: never; answer: string };
}
