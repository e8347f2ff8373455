// The machine, as a worker or the page itself runs it.

import init, { Playground } from "srl-bindings";

/**
 * @typedef {{ news?: unknown, answer?: unknown, refusal?: string, crash?: string, bloated?: boolean }} Message
 * @typedef {(request: string, send: (message: Message) => void, hasGivenUp: () => boolean) => void} Machine
 */

/** WebAssembly never gives memory back, so the page replaces a worker that has grown past this. */
const BLOATED = 200e6;

/**
 * @param {ArrayBuffer} bytes
 * @returns {Promise<Machine>}
 */
export async function loadMachine(bytes) {
  const { memory } = await init({ module_or_path: bytes });
  const playground = new Playground();
  return (request, send, hasGivenUp) => {
    try {
      const answer = playground.answer(request, { tell: (news) => send({ news: JSON.parse(news) }), hasGivenUp });
      send({ ...JSON.parse(answer), bloated: memory.buffer.byteLength > BLOATED });
    } catch (error) {
      send({ crash: String(error) });
    }
  };
}
