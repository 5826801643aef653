// The lists for dialect, rules, optimisation and target. What is in them comes from the pipeline.

/** @import { Choices, Offers } from "./protocol.js" */
import { byId, element, remark } from "../dom.js";

/** @param {string} id */
export const listById = (id) => /** @type {HTMLSelectElement} */ (byId(id));

export class ChoiceLists {
  #compat = /** @type {HTMLInputElement} */ (byId("compat"));
  /** @type {Map<string, {list: HTMLSelectElement, label: HTMLElement, dialects: string[]}>} By the rule's name. */
  #rules = new Map();

  /**
   * @param {Offers} offers
   * @param {() => void} changed
   */
  constructor({ dialects, targets, rules }, changed) {
    listById("dialect").append(new Option("detect", ""), ...dialects.map((name) => new Option(name)));
    listById("target").append(new Option("default", ""), ...targets.map((name) => new Option(name)));
    for (const [rule, owners] of rules) {
      const [name, value] = rule.split("=");
      (this.#rules.get(name) ?? this.#addRule(name, owners)).list.append(new Option(value, rule));
    }
    for (const id of ["dialect", "target", "optimisation", "rules-menu"]) byId(id).addEventListener("change", changed);
    addEventListener("pointerdown", ({ target }) => {
      if (target instanceof Node && !byId("rules-menu").contains(target)) byId("rules-menu").removeAttribute("open");
    });
  }

  /** @returns {Choices} */
  get value() {
    return {
      dialect: listById("dialect").value || null,
      target: listById("target").value || null,
      optimisation: Number(listById("optimisation").value),
      compat: this.#compat.checked,
      rules: [...this.#rules.values()].map(({ list }) => list.value).filter(Boolean),
    };
  }

  set value({ dialect, target, optimisation, compat, rules }) {
    listById("dialect").value = dialect ?? "";
    listById("target").value = target ?? "";
    listById("optimisation").value = String(optimisation);
    this.#compat.checked = compat;
    for (const [name, { list }] of this.#rules) list.value = rules.findLast((rule) => rule.startsWith(`${name}=`)) ?? "";
  }

  /**
   * Offers only the rules of a dialect. One that is set stays, so that it can be unset.
   * @param {string} dialect
   */
  narrow(dialect) {
    const rules = [...this.#rules.values()];
    for (const { list, label, dialects } of rules) label.hidden = !list.value && !dialects.includes(dialect);
    const shown = rules.filter(({ label }) => !label.hidden);
    byId("rules").querySelector(".remark")?.remove();
    if (!shown.length) byId("rules").append(remark("This language has no rules to switch."));
    const set = this.value.rules.length + Number(this.#compat.checked);
    byId("rules-summary").textContent = set ? `Rules (${set})` : "Rules";
  }

  /**
   * @param {string} name
   * @param {string[]} dialects
   */
  #addRule(name, dialects) {
    const list = document.createElement("select");
    list.append(new Option("default", ""));
    const rule = { list, dialects, label: byId("rules").appendChild(element("label", "", name, list)) };
    this.#rules.set(name, rule);
    return rule;
  }
}
