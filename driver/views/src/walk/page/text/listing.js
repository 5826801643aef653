// A text as numbered lines, in which ranges and lines can be marked.
//
// Tokens lie side by side, not nested like the program, so no depth of tree can hurt the browser.
// Lines stay plain text until they come into sight, so that no length can either.

/** @import { Change, Excerpt, Extent, Notice } from "../data.js" */
/** @import { Token } from "./tokens.js" */
import { counted, element, reveal } from "../dom.js";
import { shortNotice } from "./notices.js";
import { tokenise } from "./tokens.js";

/** How many lines are given their elements at once. */
const CHUNK = 10;

export class Listing {
  text = "";
  /** @type {string[]} */
  lines = [];
  /** @type {Token[]} */
  tokens = [];
  /** @type {(line: number) => string} */
  #numberOf = String;
  /** @type {HTMLElement[]} */
  #chunks = [];
  /** @type {Map<Token | number, HTMLElement>} The elements made so far, of tokens and of lines. */
  #nodes = new Map();
  /** @type {Map<Element, Token | number>} */
  #owners = new Map();
  /** @type {Map<string, Set<Token | number>>} The tokens and the lines that have each mark. */
  #marked = new Map();

  /**
   * @param {HTMLElement} pane What scrolls.
   * @param {HTMLElement} host What the lines go into.
   */
  constructor(pane, host = pane) {
    this.pane = pane;
    this.host = host;
    pane.addEventListener("scroll", () => this.#fillInSight());
    new ResizeObserver(() => this.#fillInSight()).observe(pane);
  }

  /**
   * @param {Excerpt} excerpt
   * @param {boolean} isAssembly
   * @param {(line: number) => string} numberOf What stands before a line.
   */
  show({ text, isCut, lines }, isAssembly, numberOf = String) {
    const { scrollTop } = this.pane;
    [this.text, this.lines, this.#numberOf] = [text, text.replace(/\n$/, "").split("\n"), numberOf];
    this.tokens = tokenise(text, isAssembly);
    [this.#nodes, this.#owners, this.#marked] = [new Map(), new Map(), new Map()];
    this.#chunks = Array.from({ length: Math.ceil(this.lines.length / CHUNK) }, (_, index) => {
      const rows = this.lines.slice(index * CHUNK, (index + 1) * CHUNK);
      const chunk = element("div", "waiting", `${rows.join("\n")}\n`);
      chunk.style.setProperty("--rows", String(rows.length));
      return chunk;
    });
    this.host.replaceChildren(element("div", "listing", ...this.#chunks));
    const cut = `Cut short: this stops at line ${this.lines.length.toLocaleString("en")}, of ${counted(lines, "line")}.`;
    if (isCut) this.host.append(element("p", "banner", cut));
    this.pane.scrollTop = scrollTop;
    this.#fillInSight();
  }

  /**
   * Shows something else in place of a text.
   * @param {Node[]} nodes
   */
  replace(nodes) {
    [this.text, this.lines, this.tokens, this.#chunks] = ["", [], [], []];
    this.host.replaceChildren(...nodes);
  }

  /**
   * The token under the pointer, unless that is white space or a comment.
   * @param {MouseEvent} event
   */
  tokenUnder(event) {
    const token = this.#under(event).find((it) => typeof it === "object");
    return token?.isBlank ? undefined : token;
  }

  /** @param {MouseEvent} event */
  lineUnder(event) {
    return this.#under(event).find((it) => typeof it === "number");
  }

  /** @param {number} offset */
  lineAt(offset) {
    return (this.tokens[this.#firstToken((it) => it.end > offset)] ?? this.tokens.at(-1))?.line ?? 1;
  }

  /**
   * From the first word of a line to its last; null if it has only comments.
   * @param {number} line
   * @returns {Extent | null}
   */
  extentOf(line) {
    const words = this.#tokensOf(line, line).filter((token) => !token.isBlank);
    return words.length ? [words[0].start, words[words.length - 1].end] : null;
  }

  /**
   * The tokens that these ranges touch, less the indentation.
   * @param {Extent[]} ranges In order of their starts; they may overlap.
   */
  tokensIn(ranges) {
    const found = [];
    let at = 0;
    for (const [start, end] of ranges) {
      at = Math.max(at, this.#firstToken((it) => it.end > start));
      for (; at < this.tokens.length && this.tokens[at].start < end; at += 1) {
        const token = this.tokens[at];
        if (!token.isBlank || this.tokens[at - 1]?.line === token.line) found.push(token);
      }
    }
    return found;
  }

  /**
   * Moves a mark to these tokens, or to the lines of these numbers.
   * @param {string} mark
   * @param {(Token | number)[]} marked
   */
  mark(mark, marked) {
    for (const it of this.#marked.get(mark) ?? []) this.#nodes.get(it)?.classList.remove(mark);
    for (const it of marked) this.#nodes.get(it)?.classList.add(mark);
    this.#marked.set(mark, new Set(marked));
  }

  /** @param {number} line */
  reveal(line) {
    const node = this.#line(line);
    if (node) reveal(this.pane, node);
    this.#fillInSight();
  }

  /**
   * Writes the headline of each notice below its line.
   * @param {Notice[]} notices
   */
  annotate(notices) {
    for (const notice of notices.toReversed()) {
      if (notice.place) this.#line(this.lineAt(notice.place[0]))?.after(shortNotice(notice));
    }
  }

  /**
   * Marks the lines that are new, and puts back those that were removed.
   * @param {Change[]} changes
   * @param {Excerpt} old
   */
  showChanges(changes, old) {
    const oldLines = old.text.split("\n");
    for (const [oldStart, oldEnd, newStart] of changes) {
      const removed = oldLines.slice(oldStart, oldEnd).map((it) => element("div", "line removed", it));
      if (newStart < this.lines.length) this.#line(newStart + 1)?.before(...removed);
      else this.#line(this.lines.length)?.after(...removed);
    }
    const added = changes.flatMap(([, , start, end]) => Array.from({ length: end - start }, (_, at) => start + at + 1));
    this.mark("added", added);
  }

  /**
   * It looks through whatever lies on top, such as the editor.
   * @param {MouseEvent} event
   */
  #under({ clientX, clientY }) {
    return document.elementsFromPoint(clientX, clientY).map((node) => this.#owners.get(node));
  }

  /** @param {(token: Token) => boolean} isReached False, and from some token on true. */
  #firstToken(isReached) {
    let [low, high] = [0, this.tokens.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (isReached(this.tokens[middle])) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /**
   * @param {number} first
   * @param {number} last
   */
  #tokensOf(first, last) {
    return this.tokens.slice(this.#firstToken((it) => it.line >= first), this.#firstToken((it) => it.line > last));
  }

  /** @param {number} number */
  #line(number) {
    this.#fill(Math.floor((number - 1) / CHUNK));
    return this.#nodes.get(number);
  }

  #fillInSight() {
    const { scrollTop, clientHeight } = this.pane;
    const isInSight = (/** @type {HTMLElement} */ { offsetTop, offsetHeight }) =>
      offsetHeight > 0 && offsetTop < scrollTop + 1.2 * clientHeight && offsetTop + offsetHeight > scrollTop;
    this.#chunks.map(isInSight).forEach((isSo, index) => isSo && this.#fill(index));
  }

  /** @param {number} index */
  #fill(index) {
    const chunk = this.#chunks[index];
    if (!chunk?.className) return;
    const [first, last] = [index * CHUNK + 1, Math.min((index + 1) * CHUNK, this.lines.length)];
    chunk.className = "";
    chunk.replaceChildren();
    for (let line = first; line <= last; line += 1) {
      chunk.appendChild(this.#adopt(line, element("div", "line"))).dataset.number = this.#numberOf(line);
    }
    for (const token of this.#tokensOf(first, last)) {
      const node = element("span", token.kind, this.text.slice(token.start, token.end));
      this.#nodes.get(token.line)?.append(this.#adopt(token, node));
    }
  }

  /**
   * @param {Token | number} owner
   * @param {HTMLElement} node
   */
  #adopt(owner, node) {
    this.#nodes.set(owner, node);
    this.#owners.set(node, owner);
    for (const [mark, marked] of this.#marked) if (marked.has(owner)) node.classList.add(mark);
    return node;
  }
}
