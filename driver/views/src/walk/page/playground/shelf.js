// Keeps the reader's programs in the browser's storage, so that they survive a reload.
//
// Each program has an entry of its own, which is written only when that program changes. So two
// tabs do not overwrite each other's work, and one that shows the same program follows the other.

/** @import { Program } from "../editor/protocol.js" */
/** @import { Workbench } from "../editor/workbench.js" */
import { Draft } from "../editor/draft.js";
import { isProgram } from "./link.js";

/** It has the format's version, and the page's path, since one site may hold several playgrounds. */
const KEY_PREFIX = `slpc-playground/1 ${location.pathname} `;

const EXAMPLE_KEY = `${KEY_PREFIX}example `;
const OWN_KEY = `${KEY_PREFIX}own `;
const SESSION_KEY = `${KEY_PREFIX}session`;

/** @typedef {{key?: string, view?: string, theme?: string}} Session Where the reader was last. */

export class Shelf {
  /** @type {Map<Draft, string>} */
  #keys = new Map();
  /** @type {Map<Draft, string | null>} What this tab knows the storage to hold. */
  #entries = new Map();
  /** @type {Set<Draft>} Those that the browser refused to store. */
  #unkept = new Set();

  /**
   * Fills the list of programs with the examples, as they were left, and the reader's own.
   * @param {Workbench} workbench
   * @param {Program[]} examples
   */
  constructor(workbench, examples) {
    this.workbench = workbench;
    for (const example of examples) this.#adopt(new Draft(example, "example"), EXAMPLE_KEY + example.name);
    // An edited example that the page no longer has is listed among the reader's own programs.
    for (const key of storedKeys()) this.#load(key);
    workbench.listen((draft) => this.#keep(draft));
    addEventListener("storage", ({ key }) => key && this.#load(key));
    addEventListener("beforeunload", (event) => {
      if ([...this.#unkept].some((draft) => draft.isEdited)) event.preventDefault();
    });
  }

  /** @returns {Session} */
  get session() {
    return storedValue(SESSION_KEY) ?? {};
  }

  set session(session) {
    store(SESSION_KEY, JSON.stringify(session));
  }

  /** @param {Draft} draft */
  keyOf(draft) {
    // Keys sort by their time, so the list keeps its order.
    if (!this.#keys.has(draft)) this.#keys.set(draft, `${OWN_KEY}${Date.now()} ${Math.random()}`);
    return this.#keys.get(draft) ?? "";
  }

  /** @param {string | undefined} key */
  find(key) {
    return [...this.#keys].find(([, its]) => its === key)?.[0];
  }

  /** @param {Draft} draft */
  forget(draft) {
    store(this.keyOf(draft), null);
    this.#keys.delete(draft);
    this.#unkept.delete(draft);
  }

  /**
   * @param {Draft} draft
   * @param {string} key
   */
  #adopt(draft, key) {
    this.#keys.set(draft, key);
    this.#entries.set(draft, entryFor(draft));
    this.workbench.programs.add(draft);
  }

  /** @param {string} key */
  #load(key) {
    if (!key.startsWith(EXAMPLE_KEY) && !key.startsWith(OWN_KEY)) return;
    const stored = storedValue(key);
    const draft = this.find(key);
    const provenance = stored?.provenance === "opened" ? "opened" : "new";
    if (!draft) {
      if (isProgram(stored)) this.#adopt(new Draft(stored, provenance), key);
      return;
    }
    // Another tab has reset an example, or has removed a program that this one then still holds.
    const version = isProgram(stored) ? stored : draft.provenance === "example" ? draft.original : null;
    if (!version) return void this.#entries.delete(draft);
    const { text, choices } = version;
    this.#entries.set(draft, entryFor({ ...draft, text, choices }));
    this.workbench.replace(draft, text, choices);
  }

  /** @param {Draft} draft */
  #keep(draft) {
    const entry = entryFor(draft);
    if (entry === this.#entries.get(draft) && !this.#unkept.has(draft)) return;
    this.#entries.set(draft, entry);
    if (store(this.keyOf(draft), entry)) this.#unkept.delete(draft);
    else this.#unkept.add(draft);
    const warning = "this browser does not let the page store your programs; keep them with Save as or Copy link";
    this.workbench.banner.set("storage", this.#unkept.size ? warning : "");
  }
}

/**
 * An example that is as it came has no entry, so a teacher's later version of it is shown.
 * @param {Pick<Draft, "name" | "text" | "choices" | "provenance" | "original">} draft
 */
function entryFor({ name, text, choices, provenance, original }) {
  const isUntouched = text === original.text && JSON.stringify(choices) === JSON.stringify(original.choices);
  return provenance === "example" && isUntouched ? null : JSON.stringify({ name, text, choices, provenance });
}

// A browser may refuse any use of its storage, and the editor must work without.

function storedKeys() {
  try {
    return Object.keys(localStorage).sort();
  } catch {
    return [];
  }
}

/** @param {string} key */
function storedValue(key) {
  try {
    return JSON.parse(localStorage.getItem(key) ?? "null");
  } catch {
    return null;
  }
}

/**
 * Tells whether it worked.
 * @param {string} key
 * @param {string | null} entry Null removes it.
 */
function store(key, entry) {
  try {
    if (entry === null) localStorage.removeItem(key);
    else localStorage.setItem(key, entry);
    return true;
  } catch {
    return false;
  }
}
