// Follows the links between the source and a dump or a figure.

/** @import { Dump, Extent, Link } from "../data.js" */

/**
 * The smallest piece of source that has a link and covers `range`.
 * @param {Link[]} links
 * @param {Extent} range
 * @returns {Extent | null}
 */
function sourceAround(links, [start, end]) {
  /** @type {Extent | null} */
  let best = null;
  for (const [, , from, to] of links) {
    if (from <= start && end <= to && (!best || to - from < best[1] - best[0])) best = [from, to];
  }
  return best;
}

/**
 * The source of the innermost link that covers a place in the dump.
 * @param {Link[]} links
 * @param {number} offset
 * @returns {Extent | null}
 */
export function sourceOf(links, offset) {
  const link = links.findLast(([start, end]) => start <= offset && offset < end);
  return link ? [link[2], link[3]] : null;
}

/** Knows what each piece of one source became, at any stage. */
export class Descent {
  /**
   * @param {string} source
   * @param {Dump[]} dumps The first still has all of the program.
   */
  constructor(source, dumps) {
    const first = dumps.at(0);
    this.source = source;
    this.survivors = dumps.at(-1)?.links ?? [];
    this.nodes = first?.links ?? [];
    const beginsLine = (/** @type {number} */ at) => !first?.text.slice(first.text.lastIndexOf("\n", at) + 1, at).trim();
    /** The statements and declarations: the outermost link at the start of each line. */
    this.statements = first?.links.filter(([at], index, all) => all[index - 1]?.[0] !== at && beginsLine(at)) ?? [];
  }

  /**
   * What a reader means by pointing at a token: the smallest node around it, then or now.
   * @param {Link[]} links Of what is shown.
   * @param {Extent} token
   * @returns {Extent | null}
   */
  pieceOf(links, token) {
    return sourceAround([...this.nodes, ...links], token);
  }

  /**
   * What a piece of source became: the ranges for the piece itself, and those for its parts.
   * @param {Link[]} links
   * @param {Extent} piece
   * @param {string} text The dump, if it still spells names as the source does.
   * @returns {{own: Extent[], parts: Extent[]}}
   */
  of(links, piece, text = "") {
    const inside = linksInside(links, piece);
    if (inside.length) {
      const own = linksOf(inside, piece);
      return { own: (own.length ? own : inside).map(inDump), parts: inside.map(inDump) };
    }
    const whole = this.absorber(links, piece);
    const word = this.source.slice(...piece);
    if (!whole) return { own: this.#named(links, piece, text), parts: [] };
    const own = linksOf(links, whole);
    const spelt = own.flatMap((link) => occurrences(word, text, link));
    const exact = spelt.filter(([at]) => String(sourceOf(links, at)) === String(whole));
    return { own: exact.length ? exact : own.map(inDump), parts: linksInside(links, whole).map(inDump) };
  }

  /**
   * A piece that has no node any more, such as the `b` of `b = 1`, lives on in the node around it.
   * But if that is more than its statement, the statement is gone.
   * @param {Link[]} links
   * @param {Extent} piece
   */
  absorber(links, piece) {
    const [whole, statement] = [sourceAround(links, piece), sourceAround(this.statements, piece)];
    if (!whole || !statement) return whole;
    const isWithin = statement[0] <= whole[0] && whole[1] <= statement[1];
    return isWithin || !this.source.slice(...whole).includes("\n") ? whole : null;
  }

  /**
   * A declaration may leave only its name behind. That of a label stands for the instruction after
   * it. Another, such as a field's, is found by its spelling in what is left of its statement.
   * @param {Link[]} links
   * @param {Extent} piece
   * @param {string} text
   * @returns {Extent[]}
   */
  #named(links, piece, text) {
    const name = this.source.slice(...piece);
    if (name.endsWith(":")) return links.filter(([, , from]) => from >= piece[1]).slice(0, 1).map(inDump);
    const left = linksInside(links, sourceAround(this.statements, piece) ?? piece);
    const spelt = left.flatMap((link) => occurrences(name, text, link)).sort((a, b) => a[0] - b[0]);
    return spelt.length || !this.survives(piece) ? spelt : this.#namesake(links, piece, text);
  }

  /**
   * Whether a piece is still there at the end, so that a dump which lacks it is only a summary.
   * @param {Extent} piece
   */
  survives(piece) {
    return linksInside(this.survivors, piece).length > 0 || this.absorber(this.survivors, piece) !== null;
  }

  /**
   * A summary has an entry for each variable and function. That of a use is the one of its name
   * which shares most scopes with it, and then is hidden in the least text.
   * @param {Link[]} links
   * @param {Extent} piece
   * @param {string} text
   */
  #namesake(links, piece, text) {
    const [name = ""] = /^[A-Za-z_]\w*/.exec(this.source.slice(...piece)) ?? [];
    const covers = (/** @type {Link} */ [, , from, to], /** @type {number[]} */ [start, end]) => from <= start && end <= to;
    const entries = links.filter((link) => occurrences(name, text, link).length).map((link) => {
      const scopes = this.nodes.filter((node) => covers(node, link.slice(2)));
      const apart = scopes.filter((node) => !covers(node, piece)).map(([, , from, to]) => to - from);
      return { link, shared: scopes.length - apart.length, hidden: Math.max(0, ...apart) };
    });
    const [best] = entries.sort((a, b) => b.shared - a.shared || a.hidden - b.hidden);
    return best ? occurrences(name, text, best.link) : [];
  }
}

/** @type {(link: Link) => Extent} */
const inDump = ([start, end]) => [start, end];

/** @type {(links: Link[], piece: Extent) => Link[]} */
const linksOf = (links, [start, end]) => links.filter(([, , from, to]) => start === from && to === end);

/** @type {(links: Link[], piece: Extent) => Link[]} */
const linksInside = (links, [start, end]) => links.filter(([, , from, to]) => start <= from && to <= end);

/**
 * Where a name stands in a linked part of a text.
 * @param {string} name
 * @param {string} text
 * @param {Link} link
 * @returns {Extent[]}
 */
function occurrences(name, text, [start, end]) {
  const words = [...text.slice(start, end).matchAll(/\w+/g)].filter(([word]) => word === name);
  return words.map(({ index }) => [start + index, start + index + name.length]);
}
