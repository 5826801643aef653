// The list of programs: the reader's own, and then the examples.

/** @import { Draft } from "./draft.js" */
import { byId } from "../dom.js";
import { listById } from "./choices.js";

export class ProgramList {
  /** @type {Map<Draft, HTMLOptionElement>} */
  #options = new Map();

  /** @param {(draft: Draft) => void} choose */
  constructor(choose) {
    byId("program").addEventListener("change", () => {
      const chosen = this.all.find((draft) => this.#options.get(draft)?.selected);
      if (chosen) choose(chosen);
    });
  }

  get all() {
    return [...this.#options.keys()];
  }

  /** @param {Draft} draft */
  add(draft) {
    if (this.#options.has(draft)) return;
    const option = new Option(this.#unusedLabel(draft.fileName));
    this.#options.set(draft, option);
    if (draft.provenance === "example") byId("examples").append(option);
    else byId("examples").before(option);
  }

  /** @param {Draft} draft */
  select(draft) {
    this.add(draft);
    listById("program").selectedIndex = this.#options.get(draft)?.index ?? 0;
  }

  /** @param {Draft} draft */
  remove(draft) {
    this.#options.get(draft)?.remove();
    this.#options.delete(draft);
  }

  /** @param {string} name */
  #unusedLabel(name) {
    const used = new Set([...this.#options.values()].map((option) => option.text));
    let label = name;
    for (let number = 2; used.has(label); number += 1) label = `${name} (${number})`;
    return label;
  }
}
