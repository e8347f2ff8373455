// What the stepper is given. `json.rs` writes it.

/**
 * A term: text, a number that opens a span, or a 0 that closes the last one. The low three bits of
 * the number are the span's kind, and the rest say which one of that kind it is.
 * @typedef {(string | number)[]} Pieces
 */

/**
 * @typedef {object} Graph
 * @property {[id: number, label: string, style: number, x: number, row: number, half: number][]} nodes
 * @property {[from: number, to: number, style: number, lane?: number][]} edges
 * @property {string[]} styles The classes of each style.
 * @property {string | null} note Says that the graph was cut.
 */

/**
 * @typedef {object} End
 * @property {string | null} message What went wrong.
 * @property {string | null} value What the result encodes.
 * @property {string[]} names The definitions and the numeral that it equals.
 * @property {string | null} remark Why it may still have redexes.
 * @property {string[]} warnings Where Scheme would have done otherwise.
 */

/**
 * One state of a reduction.
 * @typedef {object} Frame
 * @property {number} at Its place among the states.
 * @property {number} step How many steps came before it.
 * @property {"step" | "preparation" | "hidden" | "finished" | "stopped"} kind What follows it.
 * @property {Pieces} term
 * @property {[symbol: string, statement: string, remark: string]} [rule]
 * @property {[letter: string, meaning: string][]} [parts] What the letters of the rule are here.
 * @property {Pieces | null} [after] The term after the step.
 * @property {{count: number, rules: string[]}} [small] The small steps of a whole one.
 * @property {Graph} [graph]
 * @property {End} [end] Only the last state has it.
 * @property {number} [chosenAt] The state in which the reader chose its step. A source that takes choices adds this and the next.
 * @property {number} [chosenBefore] How many of the steps before it the reader chose.
 * @property {string | null} [notice] Why it is not the state that was asked for.
 */

/**
 * One whole step as small steps.
 * @typedef {object} Inside
 * @property {Frame[]} frames Those of a long one are only its first.
 * @property {number} steps
 * @property {[name: string, meaning: string][]} parts Variables that stand for parts of a list.
 */

/**
 * Where the frames come from.
 * @typedef {object} Source
 * @property {(at: number) => Promise<Frame>} frame That state, or the last if there are fewer.
 * @property {(at: number) => Promise<Inside | null>} inside
 * @property {(at: number, redex?: number) => void} [choose] Makes a redex the next, or else that of the strategy.
 * @property {number} [last] The place of the last state, if it is known beforehand.
 */

/**
 * A state, and perhaps one of the small steps inside its whole step.
 * @typedef {{at: number, inside?: number}} Place
 */

export {};
