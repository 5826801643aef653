// The page as a whole: it switches between its views by link, tab and key.

/** @import { Walk } from "./data.js" */
import { byId, element } from "./dom.js";
import { RunView } from "./run/view.js";
import { StagesView } from "./stages/view.js";
import { SourcePane } from "./text/source.js";

/** Browsers limit how often a page may rewrite its address. */
const LINK_DELAY_MS = 100;

export class Page {
  source = new SourcePane();
  #views = {
    stages: new StagesView(this.source, () => this.#updateLink()),
    run: new RunView(this.source, () => this.#updateLink()),
  };
  /** @type {"stages" | "run"} */
  #name = "stages";
  /** @type {Walk | undefined} */
  #walk;
  #linkTimer = 0;

  /** @type {Record<string, (() => void) | undefined>} */
  keys = { s: () => this.#open("stages", []), r: () => this.#open("run", []), t: switchTheme };

  /** @param {boolean} isEditable */
  constructor(isEditable) {
    this.isEditable = isEditable;
    byId("stages-tab").addEventListener("click", () => this.#open("stages", []));
    byId("run-tab").addEventListener("click", () => this.#open("run", []));
    byId("theme").addEventListener("click", switchTheme);
    const { pane } = this.source.listing;
    pane.addEventListener("pointermove", (event) => this.#listener?.point(event));
    pane.addEventListener("pointerleave", () => this.#listener?.leave());
    pane.addEventListener("click", (event) => this.#listener?.click(event));
    addEventListener("click", dropFocus);
    addEventListener("keydown", (event) => this.#pressKey(event));
    addEventListener("hashchange", () => this.#followLink());
  }

  /**
   * Shows a compilation. The first opens where the page's address says; later ones keep the view.
   * @param {Walk} walk
   */
  show(walk) {
    const isFirst = !this.#walk;
    this.#walk = walk;
    document.title = `${walk.file} · slpc walk`;
    byId("file").textContent = walk.file;
    byId("tags").replaceChildren(...walk.tags.map((tag) => element("span", "", tag)));
    const isBarred = !this.isEditable && walk.stages.some((stage) => stage.outcome === "failed");
    byId("run-tab").toggleAttribute("disabled", isBarred);
    byId("run-tab").title = isBarred ? "A program with errors cannot run" : "Run (R)";
    this.source.show(walk, !this.isEditable);
    if (isFirst) this.#followLink();
    else this.#views[this.#name].open(walk, [], false);
  }

  /**
   * Shows the text of another program, in which no place of the last one means anything.
   * @param {string} text
   */
  begin(text) {
    byId("main").dataset.view ??= this.#name;
    this.source.edit(text);
    this.source.pin = null;
    this.source.listing.pane.scrollTo(0, 0);
    this.#views.run.forget();
  }

  /** The view that hears of the pointer in the source, unless that is newer than what it knows. */
  get #listener() {
    return this.#walk && !this.source.isAhead ? this.#views[this.#name] : undefined;
  }

  /**
   * @param {string} name
   * @param {string[]} place
   */
  #open(name, place) {
    if (!this.#walk) return;
    this.#views[this.#name].close();
    this.#name = name === "run" && !byId("run-tab").hasAttribute("disabled") ? "run" : "stages";
    byId("main").dataset.view = this.#name;
    for (const id of ["stages", "run"]) byId(`${id}-tab`).setAttribute("aria-current", String(id === this.#name));
    this.#views[this.#name].open(this.#walk, name === this.#name ? place : [], true);
    this.#updateLink();
  }

  #followLink() {
    const [name, ...place] = location.hash.slice(1).split("/");
    this.#open(name, place);
  }

  #updateLink() {
    clearTimeout(this.#linkTimer);
    const rewrite = () => history.replaceState(null, "", `#${this.#name}/${this.#views[this.#name].place}`);
    this.#linkTimer = setTimeout(rewrite, LINK_DELAY_MS);
  }

  /** @param {KeyboardEvent} event */
  #pressKey(event) {
    const { target, altKey, ctrlKey, metaKey } = event;
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    // Space presses what the keyboard has reached, and a list or the editor needs all its keys.
    const taken = key === " " ? "button, summary, [type=checkbox], select, textarea" : "select, textarea";
    if (altKey || ctrlKey || metaKey || !this.#walk || (target instanceof Element && target.matches(taken))) return;
    const action = this.#views[this.#name].keys[key] ?? this.keys[key];
    if (!action) return;
    event.preventDefault();
    action();
  }
}

/**
 * What was clicked must not keep the focus, or Space would press a button again and not play.
 * @param {MouseEvent} event
 */
function dropFocus({ target, detail }) {
  const clicked = detail > 0 && target instanceof Element && target.closest("button, .body");
  if (clicked instanceof HTMLElement) clicked.blur();
}

function switchTheme() {
  const { dataset } = document.documentElement;
  const usual = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  dataset.theme = (dataset.theme ?? usual) === "dark" ? "light" : "dark";
}
