// The machine, in a worker. Ending the worker stops any work at once; the next request starts another.

import { find } from "./dom.js";

/** @import { Requests } from "./protocol.js" */

/** The answer to a request that was given up. */
export class Stopped extends Error {}

/** The machine cannot work with these settings. */
export class Refusal extends Error {}

/** @param {string} id */
function embedded(id) {
  const text = atob(find(id, HTMLScriptElement).text);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return new Blob([bytes], { type: "text/javascript" });
}

export class Engine {
  #script;
  #machine;
  #onBusy;
  /** @type {Worker | undefined} */
  #worker;
  #isBloated = false;
  /**
   * The requests that wait for an answer, oldest first.
   * @type {{ resolve(answer: unknown): void, reject(why: Error): void, listen?(news: unknown): void }[]}
   */
  #waiting = [];

  /** @param {(isBusy: boolean) => void} onBusy */
  static async load(onBusy) {
    const stream = embedded("machine").stream().pipeThrough(new DecompressionStream("gzip"));
    return new Engine(await new Response(stream).arrayBuffer(), onBusy);
  }

  /**
   * @param {ArrayBuffer} machine
   * @param {(isBusy: boolean) => void} onBusy
   */
  constructor(machine, onBusy) {
    this.#script = URL.createObjectURL(embedded("worker"));
    this.#machine = machine;
    this.#onBusy = onBusy;
  }

  /**
   * @template {keyof Requests} Ask
   * @param {Ask} ask
   * @param {Requests[Ask]["given"]} given
   * @param {(news: Requests[Ask]["news"]) => void} [listen]
   * @returns {Promise<Requests[Ask]["answer"]>}
   */
  ask(ask, given, listen) {
    this.#worker ??= this.#start();
    this.#worker.postMessage(JSON.stringify({ ask, ...given }));
    this.#onBusy(true);
    return new Promise((resolve, reject) => this.#waiting.push({ resolve, reject, listen }));
  }

  /** Gives up all that has been asked. */
  stop() {
    if (this.#waiting.length || this.#isBloated) this.#end(new Stopped("stopped"));
  }

  #start() {
    const worker = new Worker(this.#script);
    worker.postMessage(this.#machine);
    worker.addEventListener("message", ({ data }) => worker === this.#worker && this.#receive(data));
    worker.addEventListener("error", () => this.#end(new Error("this browser did not start the machine")));
    return worker;
  }

  /** @param {{ news?: unknown, answer?: unknown, refusal?: string, crash?: string, bloated: boolean }} message */
  #receive({ news, answer, refusal, crash, bloated }) {
    if (news) return this.#waiting[0].listen?.(news);
    if (crash) return this.#end(new Error(`the machine gave up, most likely for lack of memory (${crash})`));
    const request = this.#waiting.shift();
    this.#isBloated = bloated;
    this.#onBusy(this.#waiting.length > 0);
    if (refusal) request?.reject(new Refusal(refusal));
    else request?.resolve(answer);
  }

  /** @param {Error} why */
  #end(why) {
    this.#worker?.terminate();
    [this.#worker, this.#isBloated] = [undefined, false];
    for (const request of this.#waiting.splice(0)) request.reject(why);
    this.#onBusy(false);
  }
}
