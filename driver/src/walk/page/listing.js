// A text as numbered lines, in which ranges can be marked.
//
// Tokens lie side by side, not nested like the program, so no depth of tree can hurt the browser.

/** @import { Change, Excerpt, Extent, Notice } from "./data.js" */
import { counted, element, prose, reveal } from "./dom.js";
import { tokenise } from "./tokens.js";

/** @typedef {{start: number, end: number, line: number, isBlank: boolean, node: HTMLElement}} Token */

const LONG_LINES = 300;

export class Listing {
  /** @type {Token[]} */
  tokens = [];
  /** @type {HTMLElement[]} */
  lines = [];
  /** @type {Map<EventTarget | null, Token>} */
  #byNode = new Map();
  /** @type {Map<string, HTMLElement[]>} The nodes that bear each mark. */
  #marked = new Map();

  /**
   * Fills a pane with the text.
   * @param {HTMLElement} pane
   * @param {Excerpt} excerpt
   * @param {boolean} isAssembly
   */
  constructor(pane, excerpt, isAssembly) {
    this.pane = pane;
    this.text = excerpt.text;
    let start = 0;
    let line = this.#addLine();
    for (const { text, kind } of tokenise(excerpt.text.replace(/\n$/, ""), isAssembly)) {
      if (text === "\n") {
        line = this.#addLine();
      } else {
        const node = line.appendChild(element("span", kind, text));
        const isBlank = kind === "space" || kind === "comment";
        const token = { start, end: start + text.length, line: this.lines.length, isBlank, node };
        this.tokens.push(token);
        this.#byNode.set(node, token);
      }
      start += text.length;
    }
    pane.replaceChildren(element("div", this.lines.length > LONG_LINES ? "listing long" : "listing", ...this.lines));
    if (excerpt.isCut) {
      const [end, whole] = [this.lines.length.toLocaleString("en"), counted(excerpt.lines, "line")];
      pane.append(element("p", "banner", `Cut short: this stops at line ${end}, of ${whole}.`));
    }
  }

  #addLine() {
    const line = element("div", "line");
    line.dataset.number = String(this.lines.push(line));
    return line;
  }

  /**
   * The token under the pointer, unless that is white space or a comment.
   * @param {Event} event
   */
  tokenOf(event) {
    const token = this.#byNode.get(event.target);
    return token?.isBlank ? undefined : token;
  }

  /**
   * Moves a mark to these ranges, and gives the tokens that bear it now.
   * @param {string} mark
   * @param {Extent[]} ranges In order of their starts; they may overlap.
   */
  mark(mark, ranges) {
    const found = [];
    let at = 0;
    for (const [start, end] of ranges) {
      while (at < this.tokens.length && this.tokens[at].end <= start) at += 1;
      for (; at < this.tokens.length && this.tokens[at].start < end; at += 1) {
        const isIndent = !this.tokens[at].node.previousSibling && this.tokens[at].isBlank;
        if (!isIndent) found.push(this.tokens[at]);
      }
    }
    this.#move(mark, found.map((token) => token.node));
    return found;
  }

  /**
   * Marks a line as the current one, if it is shown, and brings it into sight.
   * @param {number} number
   */
  setCurrent(number) {
    const line = this.lines[number - 1];
    this.#move("current", line ? [line] : []);
    if (line) reveal(this.pane, line);
  }

  /**
   * @param {string} mark
   * @param {HTMLElement[]} nodes
   */
  #move(mark, nodes) {
    for (const node of this.#marked.get(mark) ?? []) node.classList.remove(mark);
    for (const node of nodes) node.classList.add(mark);
    this.#marked.set(mark, nodes);
  }

  /**
   * Underlines the place of each notice, and writes its headline below that line.
   * @param {Notice[]} notices
   */
  annotate(notices) {
    for (const { place, isError, headline } of notices.toReversed()) {
      if (!place) continue;
      const touched = this.tokens.filter(({ start, end }) => end > place[0] && start < place[1]);
      for (const { node } of touched) node.classList.add(isError ? "faulty" : "doubtful");
      const line = (touched[0] ?? this.tokens.findLast(({ start }) => start <= place[0]))?.line ?? 1;
      this.lines[line - 1].after(element("p", isError ? "notice error" : "notice", ...prose(headline)));
    }
  }

  /**
   * Marks the lines that are new, and puts back those that were removed.
   * @param {Change[]} changes
   * @param {Excerpt} old
   */
  showChanges(changes, old) {
    const oldLines = old.text.split("\n");
    for (const [oldStart, oldEnd, newStart, newEnd] of changes) {
      const removed = oldLines.slice(oldStart, oldEnd).map((it) => element("div", "line removed", it));
      if (newStart < this.lines.length) this.lines[newStart].before(...removed);
      else this.pane.firstElementChild?.append(...removed);
      for (const line of this.lines.slice(newStart, newEnd)) line.classList.add("added");
    }
  }
}

/**
 * A diagnostic in full, as a terminal shows it.
 * @param {Notice} notice
 */
export function fullNotice(notice) {
  return element("pre", notice.isError ? "notice error" : "notice", notice.rendered.trimEnd());
}
