// What a pass gave: its dump, its changes, its figures, its grammar or its errors.

/** @import { Dump, Extent, Notice, Stage } from "../data.js" */
/** @import { Descent } from "./descent.js" */
/** @import { LinkedText } from "./links.js" */
import { byId, element, prose, remark, reveal } from "../dom.js";
import { Listing } from "../text/listing.js";
import { fullNotice } from "../text/notices.js";
import { FigureSheet } from "./figures.js";
import { linkedDump } from "./linked.js";
import { sourceOf } from "./links.js";

/**
 * The ways in which a stage can be shown. The first is the usual one.
 * @param {Stage} stage
 */
export function formsOf({ changes, figures, grammar, outcome }) {
  const forms = ["text", ...(changes ? ["diff"] : []), ...new Set(figures.map((figure) => figure.kind))];
  return grammar && outcome !== "failed" ? [...forms, "grammar"] : forms;
}

export class ResultPane {
  pane = byId("dump");
  #listing = new Listing(this.pane);
  /** @type {FigureSheet | null} */
  #sheet = null;
  /** @type {LinkedText | null} */
  #linked = null;

  get links() {
    return this.#linked?.links ?? [];
  }

  /**
   * @param {Stage} stage
   * @param {string} form One of its forms.
   * @param {Dump | null | undefined} before The last dump before its own.
   * @param {Notice[]} notices
   */
  show(stage, form, before, notices) {
    const figures = stage.figures.filter((figure) => figure.kind === form);
    const dump = stage.outcome === "unchanged" ? before : stage.dump;
    this.#sheet = figures.length ? new FigureSheet(figures) : null;
    this.#linked = this.#sheet?.linked ?? null;
    if (this.#sheet) {
      this.#listing.replace([this.#sheet.node]);
    } else if (stage.outcome === "failed") {
      this.#listing.replace(notices.map(fullNotice));
    } else if (form === "grammar" && stage.grammar) {
      this.#showGrammar(stage.grammar);
    } else if (!dump) {
      this.#listing.replace([remark("The program is too large for this dump to be shown here; --dump-after prints it.")]);
    } else {
      this.#linked = linkedDump(stage, dump);
      this.#listing.show(dump, stage.isAssembly);
      if (form === "diff" && stage.changes && before) this.#listing.showChanges(stage.changes, before);
    }
  }

  /**
   * What the pass removes and adds is printed last, but is what a reader looks for first.
   * @param {string} grammar
   */
  #showGrammar(grammar) {
    const lines = grammar.trimEnd().split("\n");
    const changesStart = lines.findLastIndex((line) => line.startsWith("`"));
    const reordered = [...lines.slice(changesStart), "", ...lines.slice(0, changesStart)];
    const row = (/** @type {string} */ line) => {
      const sign = /^\s*([-+]) /.exec(line)?.[1];
      return element("div", sign === "+" ? "added" : sign === "-" ? "removed" : "", ...prose(line));
    };
    this.#listing.replace([element("div", "grammar", ...reordered.map(row))]);
    this.pane.scrollTo(0, 0);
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
    const { own, parts } = piece && this.#linked ? descent.of(this.#linked, piece) : { own: [], parts: [] };
    if (this.#sheet) {
      const firstPart = this.#sheet.mark("within", parts);
      const first = this.#sheet.mark("lit", own) ?? firstPart;
      if (first && scrolls) reveal(this.pane, first);
    } else {
      const lit = this.#listing.tokensIn(own);
      const within = this.#listing.tokensIn(parts);
      this.#listing.mark("within", within);
      this.#listing.mark("lit", lit);
      const first = lit.at(0) ?? within.at(0);
      if (first && scrolls) this.#listing.reveal(first.line);
    }
    return own.length + parts.length > 0;
  }
}
