// The menus and fields that choose settings. Each has the `name` that its setting has in a link.

import { find } from "./dom.js";

/** @import { Catalogue, Survey } from "./protocol.js" */

/** What the menus outside the dialog call a value. There is no room there for its meaning. */
const TITLES = new Map(Object.entries({
  "syntax srl": "SRL: (λx.(f)x)a",
  "syntax colon": "Colon: (λx.f : x) : a",
  "syntax lambda": "Lambda: (λx.f x) a",
  "syntax compact": "Compact: (λx.fx)a",
  "syntax debruijn": "De Bruijn: λλ2 1",
  "syntax blc": "Binary: 0010",
  "syntax scheme": "Scheme",
  "syntax fl": "FL",
  "steps small": "Small steps",
  "steps whole": "Whole steps",
  "strategy normal": "Normal order",
  "strategy name": "Call by name",
  "strategy applicative": "Applicative order",
  "strategy value": "Call by value",
}));

export class Controls {
  #dialog = find("settings", HTMLDialogElement);
  #choices;
  #fields = [...document.querySelectorAll("select[name], input[name]")].filter(
    (field) => field instanceof HTMLSelectElement || field instanceof HTMLInputElement,
  );

  /**
   * @param {Catalogue} catalogue
   * @param {(name: string, value: string) => void} onChange An empty value is the usual one.
   */
  constructor({ choices, limits }, onChange) {
    this.#choices = choices;
    for (const field of this.#fields) {
      const { name } = field;
      if (name in limits) field.setAttribute("placeholder", String(limits[name]).replace(/\B(?=(\d{3})+$)/g, "_"));
      for (const [word, meaning] of choices[name] ?? []) {
        field.append(new Option(TITLES.get(`${name} ${word}`) ?? `${word}: ${meaning}`, word));
      }
      field.addEventListener("change", () => onChange(name, field.value.trim()));
    }
  }

  /** @param {Record<string, string>} settings */
  show(settings) {
    for (const field of this.#fields) {
      const usual = field instanceof HTMLSelectElement ? field.options[0].value : "";
      field.value = settings[field.name] ?? usual;
    }
    const changed = this.#fields.filter((field) => this.#dialog.contains(field) && field.name in settings);
    find("changed", HTMLElement).textContent = changed.length ? String(changed.length) : "";
  }

  /**
   * Shows what the notation and the other settings made of those that were left open.
   * @param {Survey} survey
   */
  showImplied({ steps, strategy }) {
    find("steps", HTMLSelectElement).value = steps;
    find("strategy", HTMLSelectElement).value = strategy;
  }

  /**
   * @param {string} name
   * @param {string} value
   */
  offers(name, value) {
    return this.#choices[name].some(([word]) => word === value);
  }

  /** @param {string} [name] */
  open(name) {
    this.#dialog.showModal();
    this.#fields.find((field) => field.name === name)?.focus();
  }
}
