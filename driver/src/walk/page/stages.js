// The Stages view: the source beside the dump of the chosen pass, each lighting up the other.

/** @import { Extent, Link, Stage, Walk } from "./data.js" */
import { byId, prose, remark, reveal } from "./dom.js";
import { descendants, sourceAround, sourceOf } from "./links.js";
import { Listing, fullNotice } from "./listing.js";
import { OUTCOMES, drawPipeline } from "./pipeline.js";

export class StagesView {
  #index = 0;
  #showsDiff = false;
  /** @type {Listing | null} */
  #dump = null;
  /** @type {Link[]} */
  #links = [];
  /** @type {Extent | null} The source that stays lit, from pass to pass. */
  #kept = null;

  /** @type {Record<string, (() => void) | undefined>} */
  keys = {
    ArrowLeft: () => this.#choose(this.#index - 1),
    ArrowRight: () => this.#choose(this.#index + 1),
    Home: () => this.#choose(0),
    End: () => this.#choose(this.reached.length - 1),
    ArrowUp: () => this.#keepLine(-1),
    ArrowDown: () => this.#keepLine(1),
    Escape: () => this.#keep(null),
    d: () => this.#toggleDiff(),
  };

  /**
   * @param {Walk} walk
   * @param {() => void} moved Called when the view's link has changed.
   */
  constructor(walk, moved) {
    this.walk = walk;
    this.moved = moved;
    this.reached = walk.stages.filter((stage) => stage.outcome !== "not-run");
    this.buttons = drawPipeline(walk.stages, (index) => this.#choose(index));
    this.source = new Listing(byId("stage-source"), walk.source, walk.isAssembly);
    this.source.annotate(walk.notices);
    this.#index = Math.max(0, walk.stages.findIndex((stage) => stage.outcome === "failed"));
    byId("diff").addEventListener("click", () => this.#toggleDiff());
    this.#listen(this.source.pane, (event) => {
      const token = this.source.tokenOf(event);
      return token ? sourceAround(this.#links, [token.start, token.end]) : null;
    });
    this.#listen(byId("dump"), (event) => {
      const token = this.#dump?.tokenOf(event);
      return token ? sourceOf(this.#links, token.start) : null;
    });
  }

  /** What follows `#stages/` in the link to this view. */
  get place() {
    return this.walk.stages[this.#index].name + (this.#showsDiff ? "/diff" : "");
  }

  /** @param {string[]} place */
  open([name, option]) {
    const index = this.reached.findIndex((stage) => stage.name === name);
    if (index >= 0) [this.#index, this.#showsDiff] = [index, option === "diff"];
    this.#draw();
  }

  close() {}

  /** @param {number} index */
  #choose(index) {
    if (!this.reached[index]) return;
    this.#index = index;
    if (byId("pipeline").contains(document.activeElement)) this.buttons[index].focus();
    this.#draw();
  }

  #toggleDiff() {
    this.#showsDiff = !this.#showsDiff;
    this.#draw();
  }

  #draw() {
    const stage = this.walk.stages[this.#index];
    this.buttons.forEach((it, at) => it.setAttribute("aria-current", String(at === this.#index)));
    byId("pass-name").textContent = stage.name;
    byId("pass-types").textContent = `${stage.input} → ${stage.output}`;
    byId("pass-summary").replaceChildren(...prose(stage.summary));
    byId("pass-details").replaceChildren(...prose(stage.details === stage.summary ? "" : stage.details));
    byId("dump-title").textContent = stage.outcome === "failed" ? "Errors" : `After ${stage.name}`;
    byId("dump-note").textContent = OUTCOMES[stage.outcome];
    byId("diff").hidden = !stage.changes;
    byId("diff").setAttribute("aria-pressed", String(this.#showsDiff));
    this.#drawDump(stage);
    this.#keep(this.#kept);
    this.moved();
  }

  /** @param {Stage} stage */
  #drawDump(stage) {
    const pane = byId("dump");
    const before = this.walk.stages.slice(0, this.#index).findLast((it) => it.dump)?.dump;
    const dump = stage.outcome === "unchanged" ? before : stage.dump;
    // A pass that keeps its IR is best compared from the same place.
    const scrolled = stage.input === stage.output ? pane.scrollTop : 0;
    this.#links = dump?.links ?? [];
    this.#dump = dump ? new Listing(pane, dump, ["assembly", "code"].includes(stage.output)) : null;
    pane.scrollTop = scrolled;
    if (stage.outcome === "failed") {
      pane.replaceChildren(...this.walk.notices.map(fullNotice));
      const first = this.source.pane.querySelector(".notice.error");
      if (first) reveal(this.source.pane, first);
    } else if (!this.#dump) {
      pane.replaceChildren(remark("The program is too large for this dump to be shown here; --dump-after prints it."));
    } else if (this.#showsDiff && stage.changes && before) {
      this.#dump.showChanges(stage.changes, before);
      const first = pane.querySelector(".added, .removed");
      if (first) reveal(pane, first);
    }
  }

  /**
   * @param {HTMLElement} pane
   * @param {(event: Event) => Extent | null} sourceUnder
   */
  #listen(pane, sourceUnder) {
    pane.addEventListener("pointerover", (event) => {
      const source = sourceUnder(event);
      // The gaps between words change nothing, so that the light does not flicker along a line.
      if (source) this.#light(source, pane);
    });
    pane.addEventListener("pointerleave", () => this.#light(this.#kept, null));
    pane.addEventListener("click", (event) => {
      this.#kept = sourceUnder(event);
      this.#light(this.#kept, pane);
    });
  }

  /** @param {Extent | null} source */
  #keep(source) {
    this.#kept = source;
    this.#light(source, document.body);
  }

  /**
   * Keeps the next line of source in a direction that holds more than comments.
   * @param {1 | -1} direction
   */
  #keepLine(direction) {
    const words = this.source.tokens.filter((token) => !token.isBlank);
    const now = words.find(({ end }) => this.#kept && end > this.#kept[0])?.line ?? 0;
    const next = direction > 0 ? words.find((it) => it.line > now) : words.findLast((it) => it.line < now);
    const line = words.filter((token) => token.line === next?.line);
    if (line.length) this.#keep([line[0].start, line[line.length - 1].end]);
  }

  /**
   * Lights a piece of source, and what it became.
   * @param {Extent | null} source
   * @param {HTMLElement | null} origin Other panes scroll to what is lit; with null, none does.
   */
  #light(source, origin) {
    const { own, parts } = source ? descendants(this.#links, source) : { own: [], parts: [] };
    this.#dump?.mark("within", parts);
    /** @type {[Listing | null, Extent[]][]} */
    const sides = [[this.source, source ? [source] : []], [this.#dump, own]];
    for (const [listing, ranges] of sides) {
      const first = listing?.mark("lit", ranges)[0];
      if (listing && first && origin && origin !== listing.pane) reveal(listing.pane, first.node);
    }
  }
}
