// The page as a whole: it switches between its views by link, tab and key.

/** @import { Walk } from "./data.js" */
import { byId, element } from "./dom.js";
import { RunView } from "./run/view.js";
import { StagesView } from "./stages/view.js";
import { SourcePane } from "./text/source.js";

/** Browsers limit how often a page may rewrite its address. */
export const LINK_DELAY_MS = 100;

export class Page {
  source = new SourcePane();
  /** Hears that `view` has changed. */
  moved = () => {};
  #views = {
    stages: new StagesView(this.source, () => this.moved()),
    run: new RunView(this.source, () => this.moved()),
  };
  /** @type {"stages" | "run"} */
  #name = "stages";
  /** @type {Walk | undefined} */
  #walk;
  /** @type {string | null} The view to open once there is a compilation. */
  #awaitedView = "";
  /** @type {EventTarget | null} The list that was last reached with the pointer. */
  #clickedList = null;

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
    addEventListener("pointerdown", ({ target }) => this.#notePointer(target));
    addEventListener("change", ({ target }) => this.#leaveClickedList(target));
  }

  /** The view as a link names it, such as `stages/parse/tree` or `run/20`. */
  get view() {
    return this.#awaitedView ?? `${this.#name}/${this.#views[this.#name].place}`;
  }

  set view(view) {
    this.#awaitedView = this.#walk ? null : view;
    const [name, ...place] = view.split("/");
    this.#open(name, place);
  }

  /**
   * Shows a compilation, in the view that was asked for or else in the present one.
   * @param {Walk} walk
   */
  show(walk) {
    this.#walk = walk;
    this.#showName(walk.file, walk.tags);
    byId("main").classList.remove("uncompiled");
    const isBarred = !this.isEditable && walk.stages.some((stage) => stage.outcome === "failed");
    byId("run-tab").toggleAttribute("disabled", isBarred);
    byId("run-tab").title = isBarred ? "A program with errors cannot run" : "Run (R)";
    this.source.show(walk, !this.isEditable);
    if (this.#awaitedView !== null) this.view = this.#awaitedView;
    else this.#views[this.#name].open(walk, [], false);
  }

  /**
   * Shows the text of another program, in which no place of the last one means anything.
   * @param {string} name
   * @param {string} text
   */
  begin(name, text) {
    this.#walk = undefined;
    this.#showName(name, []);
    byId("main").dataset.view ??= this.#name;
    byId("main").classList.add("uncompiled");
    byId("where").textContent = "";
    this.source.edit(text);
    this.source.pin = null;
    this.#views.run.forget();
  }

  /**
   * @param {string} name
   * @param {string[]} tags
   */
  #showName(name, tags) {
    document.title = `${name} · ${document.querySelector(".brand")?.textContent}`;
    byId("file").textContent = name;
    byId("tags").replaceChildren(...tags.map((tag) => element("span", "", tag)));
  }

  /** The view that hears of the pointer in the source, unless that is newer than what it knows. */
  get #listener() {
    return this.#walk && !this.source.isNewerThanCompilation ? this.#views[this.#name] : undefined;
  }

  /**
   * @param {string} name
   * @param {string[]} place
   */
  #open(name, place) {
    if (!this.#walk) {
      this.#awaitedView = [name, ...place].join("/");
      return;
    }
    this.#views[this.#name].close();
    this.#name = name === "run" && !byId("run-tab").hasAttribute("disabled") ? "run" : "stages";
    byId("main").dataset.view = this.#name;
    for (const id of ["stages", "run"]) byId(`${id}-tab`).setAttribute("aria-current", String(id === this.#name));
    this.#views[this.#name].open(this.#walk, name === this.#name ? place : [], true);
    this.moved();
  }

  /** @param {EventTarget | null} target */
  #notePointer(target) {
    this.#clickedList = target instanceof Element ? (target.closest("select") ?? target.closest("label")?.control ?? null) : null;
  }

  /**
   * A list that was used with the pointer gives the arrow keys back to the page. One that was
   * reached with Tab keeps them.
   * @param {EventTarget | null} target
   */
  #leaveClickedList(target) {
    if (target !== this.#clickedList || !(target instanceof HTMLSelectElement)) return false;
    this.#clickedList = null;
    target.blur();
    return true;
  }

  /** @param {KeyboardEvent} event */
  #pressKey(event) {
    const { target, altKey, ctrlKey, metaKey } = event;
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    if (key === "Tab") this.#clickedList = null;
    const action = this.#views[this.#name].keys[key] ?? this.keys[key];
    if (!action || altKey || ctrlKey || metaKey || !this.#walk) return;
    // Space presses what the keyboard has reached, and a list or the editor needs all its keys.
    const owners = key === " " ? "button, summary, [type=checkbox], select, textarea" : "select, textarea";
    if (target instanceof Element && target.matches(owners) && !this.#leaveClickedList(target)) return;
    event.preventDefault();
    action();
  }
}

/**
 * Makes the fragment of the page's address name its view, and follows a change of either.
 * @param {Page} page
 */
export function keepViewInAddress(page) {
  let timer = 0;
  page.moved = () => {
    clearTimeout(timer);
    timer = setTimeout(() => history.replaceState(null, "", `#${page.view}`), LINK_DELAY_MS);
  };
  const follow = () => {
    page.view = location.hash.slice(1);
  };
  addEventListener("hashchange", follow);
  follow();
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
