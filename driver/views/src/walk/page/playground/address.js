// Keeps the page's address a link to what is shown, and opens the program of a link.

/** @import { Program } from "../editor/protocol.js" */
/** @import { Workbench } from "../editor/workbench.js" */
/** @import { Shelf } from "./shelf.js" */
import { byId } from "../dom.js";
import { Draft } from "../editor/draft.js";
import { reasonOf } from "../editor/protocol.js";
import { LINK_DELAY_MS } from "../page.js";
import { fragmentFor, programIn, viewIn } from "./link.js";

/** How long the button says that it has copied the link. */
const CONFIRMATION_MS = 1500;

export class AddressBar {
  #timer = 0;
  /** Counts the changes of the address, so that a slow one never overwrites a later one. */
  #changes = 0;

  /**
   * @param {Workbench} workbench
   * @param {Shelf} shelf
   */
  constructor(workbench, shelf) {
    this.workbench = workbench;
    this.shelf = shelf;
    workbench.page.moved = () => this.#updateSoon();
    workbench.listen(() => this.#updateSoon());
    addEventListener("hashchange", () => this.follow());
    addEventListener("pagehide", () => this.#rememberSession());
    byId("share").hidden = false;
    byId("share").addEventListener("click", () => this.#copy());
  }

  /** Opens what the address names. Without a program in it, that is the one last worked on. */
  async follow() {
    const { workbench, shelf } = this;
    const { hash } = location;
    this.#changes += 1;
    clearTimeout(this.#timer);
    // After a reload the address may be a few keys behind the stored program that it was made from.
    // Chromium drops the state of an address that was being rewritten just then.
    const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
    const isReload = !workbench.current && navigation?.type === "reload";
    const reloaded = shelf.find(history.state?.key ?? (isReload ? shelf.session.key : undefined));
    let draft = reloaded;
    let fault = "";
    try {
      const linked = reloaded ? null : await programIn(hash);
      if (linked) draft = this.#draftOf(linked);
    } catch (error) {
      fault = reasonOf(error);
    }
    draft ??= workbench.current ?? shelf.find(shelf.session.key) ?? workbench.programs.all[0];
    if (draft !== workbench.current || !reloaded) workbench.open(draft);
    workbench.page.view = viewIn(hash) || String(shelf.session.view ?? "");
    workbench.banner.failed(fault);
  }

  /**
   * A link never replaces a program of the reader's. It joins the list, unless its text is there.
   * @param {Program} linked
   */
  #draftOf(linked) {
    const same = this.workbench.programs.all.find(({ name, text }) => name === linked.name && text === linked.text);
    if (same) same.choices = linked.choices;
    return same ?? new Draft(linked, "new");
  }

  #updateSoon() {
    const { current } = this.workbench;
    const key = current && this.shelf.keyOf(current);
    if (history.state?.key !== key) history.replaceState({ key }, "");
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#update(), LINK_DELAY_MS);
  }

  async #update() {
    const { current, page } = this.workbench;
    if (!current) return;
    this.#rememberSession();
    const change = (this.#changes += 1);
    const addressBefore = location.hash;
    const fragment = await fragmentFor(page.view, current.program);
    if (change === this.#changes && location.hash === addressBefore) history.replaceState(history.state, "", fragment);
  }

  #rememberSession() {
    const { current, page } = this.workbench;
    const { theme } = document.documentElement.dataset;
    if (current) this.shelf.session = { key: this.shelf.keyOf(current), view: page.view, theme };
  }

  async #copy() {
    clearTimeout(this.#timer);
    await this.#update();
    try {
      await navigator.clipboard.writeText(location.href);
      byId("share").textContent = "Copied";
      setTimeout(() => (byId("share").textContent = "Copy link"), CONFIRMATION_MS);
    } catch {
      this.workbench.banner.failed("this browser does not let the page copy; the link is in the address bar");
    }
  }
}
