// Runs the machine, apart from the page. `build` puts the bindings that wasm-bindgen made before this.

/* global wasm_bindgen */
/* exported tell */

/** A worker never gives memory back, so the page replaces one that has grown past this. */
const BLOATED = 200e6;

/** @param {string} news */
function tell(news) {
  postMessage({ news: JSON.parse(news) });
}

/** @type {Promise<{ playground: { answer(request: string): string }, memory: WebAssembly.Memory }> | undefined} */
let machine;

/** @param {ArrayBuffer} bytes */
async function load(bytes) {
  const { memory } = await wasm_bindgen({ module_or_path: bytes });
  return { playground: new wasm_bindgen.Playground(), memory };
}

// The first message is the machine, and each later one a request.
addEventListener("message", async ({ data }) => {
  if (!machine) {
    machine = load(data);
    return;
  }
  try {
    const { playground, memory } = await machine;
    postMessage({ ...JSON.parse(playground.answer(data)), bloated: memory.buffer.byteLength > BLOATED });
  } catch (error) {
    postMessage({ crash: String(error) });
  }
});
