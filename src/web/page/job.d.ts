import type { Editor } from "./editor.js";
import type { Engine } from "./engine.js";
import type { Mark, Program } from "./protocol.js";

/** What running, stepping and checking are given to work with. */
export interface Job {
  program: Program;
  engine: Engine;
  editor: Editor;
  output: HTMLElement;
  showProblems(marks: Mark[]): void;
  showSetting(name: string): void;
  stepThrough(expression: number): void;
}
