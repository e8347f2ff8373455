// The menus and fields that choose settings. Each has the `name` that its setting has in a link.

import { find, make, prose } from "./dom.js";
import { onChoice } from "./menus.js";

/** @import { Engine } from "./engine.js" */
/** @import { Catalogue, Survey } from "./protocol.js" */
/** @typedef {Record<string, string>} Settings */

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

/** The settings that bear on the check of a derivation. */
const FOR_CHECKS = ["syntax", "prelude", "warnings", "timeout", "max-steps", "max-nodes"];
/** The notations of a course on the λ-calculus, which whole steps suit. */
const TEXTBOOK = ["lambda", "compact", "debruijn"];

/**
 * `settings` after some changes, and without what those leave no room for.
 * @param {Settings} settings
 * @param {Settings} changes An empty value takes a setting away.
 */
export function changed(settings, changes) {
  const { syntax, strategy } = changes;
  const leavesTextbook = syntax && !TEXTBOOK.includes(syntax) && (TEXTBOOK.includes(settings.syntax) || ["scheme", "fl"].includes(syntax));
  // Some strategies have no small steps.
  const isFreed = leavesTextbook || (strategy && settings.steps === "small");
  return Object.fromEntries(Object.entries({ ...settings, ...(isFreed && { steps: "" }), ...changes }).filter(([, value]) => value));
}

/**
 * Whether a setting, or one of its values, can make a difference.
 * @param {string} mode
 * @param {string} syntax
 * @param {string} name
 * @param {string} [value]
 */
function matters(mode, syntax, name, value) {
  if (mode === "check" && !FOR_CHECKS.includes(name)) return false;
  if (name === "semantics") return syntax === "fl";
  if (name !== "prelude") return true;
  return !["scheme", "fl", "blc"].includes(syntax) && (value !== "church" || TEXTBOOK.includes(syntax));
}

export class Controls {
  #dialog = find("settings", HTMLDialogElement);
  #catalogue;
  #fields = [...document.querySelectorAll("select[name], input[name]")].filter(
    (field) => field instanceof HTMLSelectElement || field instanceof HTMLInputElement,
  );

  /**
   * @param {Catalogue} catalogue
   * @param {(changes: Settings) => void} onChange
   */
  constructor(catalogue, onChange) {
    this.#catalogue = catalogue;
    for (const field of this.#fields) {
      const { name } = field;
      for (const [word, meaning] of catalogue.choices[name] ?? []) {
        field.append(new Option(TITLES.get(`${name} ${word}`) ?? `${word}: ${meaning}`, word));
      }
      const take = () => onChange({ [name]: field.value.trim().replace(/^[1-9]\d{0,2}([,\s]\d{3})+$/, (it) => it.replace(/\D/g, "")) });
      if (field instanceof HTMLSelectElement && !this.#dialog.contains(field)) onChoice(field, take);
      else field.addEventListener("change", take);
      if (!this.#dialog.contains(field)) continue;
      const fault = Object.assign(make("span", "fault"), { id: `${name}-fault`, ariaLive: "polite" });
      field.after(fault);
      field.setAttribute("aria-errormessage", fault.id);
      // If it went only when the field is left, Done would move from under the click.
      field.addEventListener("input", () => fault.replaceChildren());
    }
  }

  /**
   * @param {string} mode
   * @param {Settings} settings
   */
  show(mode, settings) {
    const { limits, steps, checked } = this.#catalogue;
    for (const field of this.#fields) {
      const { name } = field;
      const usual = name === "prelude" && mode === "check" ? "none" : field instanceof HTMLSelectElement ? field.options[0].value : "";
      field.value = settings[name] ?? usual;
      const limit = (name === "max-steps" && steps[mode]) || limits[name];
      if (limit) field.setAttribute("placeholder", limit.toLocaleString("en"));
      field.closest("label")?.toggleAttribute("hidden", !(name in settings || matters(mode, settings.syntax, name)));
    }
    find("check", HTMLButtonElement).disabled = mode !== "check" && !checked.includes(settings.syntax);
    const count = this.#fields.filter((field) => this.#dialog.contains(field) && field.name in settings).length;
    find("changed", HTMLElement).textContent = count ? String(count) : "";
  }

  /**
   * Marks each bad value at its field, and withholds the choices that cannot work. Gives the first bad field's name.
   * @param {Engine} engine
   * @param {string} mode
   * @param {Settings} settings
   */
  async review(engine, mode, settings) {
    const choices = this.#fields.flatMap((field) =>
      field instanceof HTMLSelectElement ? [...field.options].map((option) => ({ name: field.name, value: option.value, control: option })) : [],
    );
    const trials = [
      settings,
      changed(settings, { as: "nat" }),
      ...this.#fields.map(({ name }) => (name in settings ? { [name]: settings[name] } : {})),
      ...choices.map(({ name, value }) => changed(settings, { [name]: value })),
    ];
    const [fault, typeFault, ...others] = await engine.ask("try", { programs: trials.map((settings) => ({ text: "", settings })) });
    const [faults, refusals] = [others.slice(0, this.#fields.length), others.slice(this.#fields.length)];

    for (const [at, field] of this.#fields.entries()) {
      field.ariaInvalid = String(Boolean(faults[at]));
      field.closest("label")?.querySelector(".fault")?.replaceChildren(...prose(faults[at]?.replace(/^.*? is not a value for `.*?`: /s, "") ?? ""));
      if (field.name === "as") field.disabled = !fault && Boolean(typeFault);
    }
    for (const [at, { name, value, control }] of choices.entries()) {
      const cannotCheck = mode === "check" && name === "syntax" && !this.#catalogue.checked.includes(value);
      control.disabled = Boolean(!fault && refusals[at]) || cannotCheck || (name === "prelude" && !matters(mode, settings.syntax, name, value));
    }
    return this.#fields.find((field, at) => faults[at] && this.#dialog.contains(field))?.name;
  }

  /**
   * Shows what the notation and the other settings made of those that were left open.
   * @param {Survey} survey
   */
  showImplied({ steps, strategy }) {
    Object.assign(find("steps", HTMLSelectElement), { value: steps, hidden: !steps });
    Object.assign(find("strategy", HTMLSelectElement), { value: strategy, hidden: !steps });
  }

  /**
   * @param {string} name
   * @param {string} value
   */
  offers(name, value) {
    return this.#catalogue.choices[name].some(([word]) => word === value);
  }

  /** @param {string} [name] */
  open(name) {
    this.#dialog.showModal();
    this.#dialog.scrollTop = 0;
    this.#fields.find((field) => field.name === name)?.focus();
  }
}
