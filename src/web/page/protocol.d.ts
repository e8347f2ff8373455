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

export interface Example {
  title: string;
  text: string;
  link: string;
}

export interface Catalogue {
  choices: Record<string, [word: string, meaning: string][]>;
  limits: Record<string, number>;
  examples: [group: string, Example[]][];
}

export interface Survey {
  marks: Mark[];
  /** The offset of the line on which each expression starts. */
  starts: number[];
  steps: string;
  strategy: string;
}

export interface Outcome {
  result: string | null;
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
  verdict: "ok" | "invalid" | "unfinished" | "undecided";
  mark: Mark | null;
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
}

export interface Requests {
  catalogue: { given: object; news: never; answer: Catalogue };
  read: { given: { program: Program }; news: never; answer: Survey };
  run: { given: { program: Program }; news: { steps: number; outcome?: Outcome }; answer: null };
  check: { given: { program: Program }; news: Checked; answer: Mark | null };
  frame: { given: State; news: never; answer: Frame };
  inside: { given: State; news: never; answer: Inside | null };
  svg: { given: State; news: never; answer: string };
  latex: { given: State; news: never; answer: string };
}
