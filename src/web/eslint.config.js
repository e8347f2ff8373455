// For all of the project's JavaScript. `check` runs it from the project's root.

import js from "@eslint/js";
import globals from "globals";

const noMarkup = ["innerHTML", "insertAdjacentHTML"].map((property) => ({ property, message: "A user's text must stay text." }));

export default [
  { ignores: ["target/", "**/.venv/"] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: { "eqeqeq": "error", "no-var": "error", "prefer-const": "error", "no-restricted-properties": ["error", ...noMarkup] },
  },
  { files: ["src/web/worker.js"], languageOptions: { globals: globals.worker } },
  { files: ["src/web/bundle.js", "tests/**"], languageOptions: { globals: globals.node } },
];
