// Puts the playground in one file. `build` runs it as: node bundle.js FOLDER_THAT_WASM_BINDGEN_MADE PAGE

import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

import { buildSync } from "esbuild";

const here = fileURLToPath(new URL(".", import.meta.url));
const [bindings, page] = process.argv.slice(2).map((path) => resolve(path));

/** @param {string[]} path */
const read = (...path) => readFileSync(resolve(here, ...path), "utf8");

/**
 * @param {string} entry
 * @param {Record<string, unknown>} constants
 */
function bundle(entry, constants = {}) {
  const { outputFiles, metafile } = buildSync({
    absWorkingDir: here,
    entryPoints: [entry],
    alias: { "srl-bindings": resolve(bindings, "srl.js") },
    define: Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)])),
    bundle: true,
    minify: true,
    metafile: true,
    write: false,
  });
  return { code: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

/**
 * The licence of each package that has code in the page.
 * @param {string[]} inputs
 */
function licences(inputs) {
  const names = new Set(inputs.flatMap((path) => path.match(/(?<=node_modules\/)(?:@[^/]+\/)?[^/]+/) ?? []));
  return [...names].sort().map((name) => `${name}\n\n${read("node_modules", name, "LICENSE")}`).join("\n");
}

const examples = Object.entries(JSON.parse(read("examples/menu.json"))).map(([group, entries]) => [
  group,
  entries.map(({ title, file, link }) => ({ title, link, text: read("examples", file).trimEnd() })),
]);
const script = bundle("page/main.js", { EXAMPLES: examples, WORKER: bundle("worker.js").code });
const machine = gzipSync(readFileSync(resolve(bindings, "srl_bg.wasm")), { level: 9 }).toString("base64");
const [head, body] = read("page/index.html").split("<!-- styles -->");

writeFileSync(page, `${head}<style>${bundle("page/styles.css").code}</style>${body}
<script type="text/plain" id="machine">${machine}</script>
<script type="module">${script.code}</script>
<!--\n${licences(script.inputs)}-->
</html>
`);
