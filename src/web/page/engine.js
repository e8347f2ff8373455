// The machine, in a worker. Ending the worker stops any work at once; the next request starts another.
// Where a site forbids workers, the machine runs in the page, and gives up a request that takes long.

/* global WORKER */

import { loadMachine } from "../machine.js";
import { find } from "./dom.js";
import { notify } from "./notices.js";

/** @import { Machine, Message } from "../machine.js" */
/** @import { Requests } from "./protocol.js" */

/** The most seconds for which the machine may hold the page up. */
const HOLD = 3;
const GAVE_UP = `This site does not let the machine run apart from the page, so it stops after ${HOLD} seconds. Open the page as a file for longer runs.`;

/** The answer to a request that was given up. */
export class Stopped extends Error {}

/** The machine cannot work with these settings. */
export class Refusal extends Error {}

function unpackMachine() {
  const text = atob(find("machine", HTMLScriptElement).text);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

/** Stands in for a worker. */
class InPage {
  #machine;
  #send;
  #hasEnded = false;

  /**
   * @param {Machine} machine
   * @param {(message: Message) => void} send
   */
  constructor(machine, send) {
    this.#machine = machine;
    this.#send = send;
  }

  /** @param {string} request */
  postMessage(request) {
    setTimeout(() => {
      if (this.#hasEnded) return;
      const deadline = performance.now() + 1000 * HOLD;
      let isLate = false;
      this.#machine(request, this.#send, () => (isLate ||= performance.now() > deadline));
      if (isLate) notify("machine", GAVE_UP);
    });
  }

  terminate() {
    this.#hasEnded = true;
  }
}

export class Engine {
  #script = URL.createObjectURL(new Blob([WORKER], { type: "text/javascript" }));
  #bytes;
  #onBusy;
  /** @type {Machine | undefined} It is there only if no worker can start. */
  #inPage;
  /** @type {Worker | InPage | undefined} */
  #worker;
  #isBloated = false;
  /**
   * The requests that wait for an answer, oldest first.
   * @type {{ resolve(answer: unknown): void, reject(why: Error): void, listen?(news: unknown): void }[]}
   */
  #waiting = [];

  /** @param {(isBusy: boolean) => void} onBusy */
  static async load(onBusy) {
    const engine = new Engine(await unpackMachine(), onBusy);
    try {
      await engine.ask("try", { programs: [] });
    } catch {
      engine.#inPage = await loadMachine(engine.#bytes);
    }
    return engine;
  }

  /**
   * @param {ArrayBuffer} bytes
   * @param {(isBusy: boolean) => void} onBusy
   */
  constructor(bytes, onBusy) {
    this.#bytes = bytes;
    this.#onBusy = onBusy;
  }

  get canStop() {
    return !this.#inPage;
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
    if (this.#inPage) return new InPage(this.#inPage, (message) => this.#receive(message));
    const worker = new Worker(this.#script);
    worker.postMessage(this.#bytes);
    worker.addEventListener("message", ({ data }) => worker === this.#worker && this.#receive(data));
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      if (worker === this.#worker) this.#end(new Error("this browser did not start the machine"));
    });
    return worker;
  }

  /** @param {Message} message */
  #receive({ news, answer, refusal, crash, bloated = false }) {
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
