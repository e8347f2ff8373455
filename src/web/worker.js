// Runs the machine apart from the page. The first message is the machine, and each later one a request.

import { loadMachine } from "./machine.js";

/** @type {ReturnType<typeof loadMachine> | undefined} */
let machine;

addEventListener("message", ({ data }) => {
  if (!machine) machine = loadMachine(data);
  else machine.then((answer) => answer(data, postMessage, () => false), (error) => postMessage({ crash: String(error) }));
});
