// What a pass gave: its dump, its changes, its figures or its errors.

/** @import { Dump, Extent, Notice, Stage } from "../data.js" */
/** @import { Descent } from "./links.js" */
import { byId, remark, reveal } from "../dom.js";
import { Listing } from "../text/listing.js";
import { fullNotice } from "../text/notices.js";
import { FigureSheet } from "./figures.js";
import { sourceOf } from "./links.js";

/**
 * The ways in which a stage can be shown. The first is the usual one.
 * @param {Stage} stage
 */
export function formsOf({ changes, figures }) {
  return ["text", ...(changes ? ["diff"] : []), ...new Set(figures.map((figure) => figure.kind))];
}

export class ResultPane {
  pane = byId("dump");
  #listing = new Listing(this.pane);
  /** @type {FigureSheet | null} */
  #sheet = null;
  /** @type {Dump | null | undefined} */
  #dump;
  #spellsNames = false;

  get links() {
    return (this.#sheet ?? this.#dump)?.links ?? [];
  }

  /**
   * @param {Stage} stage
   * @param {string} form One of its forms.
   * @param {Dump | null | undefined} before The last dump before its own.
   * @param {Notice[]} notices
   */
  show(stage, form, before, notices) {
    const figures = stage.figures.filter((figure) => figure.kind === form);
    this.#sheet = figures.length ? new FigureSheet(figures) : null;
    this.#dump = stage.outcome === "unchanged" ? before : stage.dump;
    this.#spellsNames = !stage.isAssembly && !this.#sheet;
    if (this.#sheet) {
      this.#listing.replace([this.#sheet.node]);
    } else if (stage.outcome === "failed") {
      this.#listing.replace(notices.map(fullNotice));
    } else if (!this.#dump) {
      this.#listing.replace([remark("The program is too large for this dump to be shown here; --dump-after prints it.")]);
    } else {
      this.#listing.show(this.#dump, stage.isAssembly);
      if (form === "diff" && stage.changes && before) this.#listing.showChanges(stage.changes, before);
    }
  }

  /** Scrolls to the first change of a diff, or to the root of a figure. */
  revealStart() {
    const first = this.pane.querySelector(".added, .removed, [data-span]");
    if (first) reveal(this.pane, first);
  }

  /** @param {MouseEvent} event */
  sourceUnder(event) {
    if (this.#sheet) return this.#sheet.sourceUnder(event);
    const token = this.#listing.tokenUnder(event);
    return token ? sourceOf(this.links, token.start) : null;
  }

  /**
   * Lights what a piece of source became, and tells whether there is any such thing.
   * @param {Descent} descent
   * @param {Extent | null} piece
   * @param {boolean} scrolls
   */
  light(descent, piece, scrolls) {
    const text = this.#spellsNames ? this.#listing.text : "";
    const { own, parts } = piece ? descent.of(this.links, piece, text) : { own: [], parts: [] };
    if (this.#sheet) {
      this.#sheet.mark("within", parts);
      const first = this.#sheet.mark("lit", own);
      if (first && scrolls) reveal(this.pane, first);
    } else {
      const lit = this.#listing.tokensIn(own);
      this.#listing.mark("within", this.#listing.tokensIn(parts));
      this.#listing.mark("lit", lit);
      if (lit.length && scrolls) this.#listing.reveal(lit[0].line);
    }
    return own.length > 0;
  }
}
