import type { Editor } from "./editor.js";
import type { Engine } from "./engine.js";
import type { Mark, Program } from "./protocol.js";

/** What running, stepping and checking are given to work with. */
export interface Job {
  program: Program;
  /** The homework that the text answers. */
  handout?: string;
  engine: Engine;
  editor: Editor;
  output: HTMLElement;
  showProblems(marks: Mark[]): void;
  /** Whether its text is still the one in the editor. */
  isCurrent(): boolean;
  /** Opens another document with the same settings. */
  openCopy(content: { text: string; handout?: string }): void;
  saveFile(): void;
  showSetting(name: string): void;
  stepThrough(expression: number): void;
}
