// Knows what each piece of the source became, at any stage.

/** @import { Dump, Extent, Link, Name } from "../data.js" */
/** @import { LinkedText } from "./links.js" */
import { covers, inDump, inSource, isSameExtent, linksInside, linksOf, sourceAround, sourceOf } from "./links.js";

/**
 * Ranges of a dump: those of a piece itself, which are lit, and those that belong with it, which
 * get a paler light.
 * @typedef {{own: Extent[], parts: Extent[]}} Lights
 */

/** @type {Lights} */
const DARK = { own: [], parts: [] };

/** @param {Name} name */
const isAccess = ({ role }) => role === "use" || role === "target";

export class Descent {
  /**
   * @param {string} source
   * @param {Dump[]} dumps The first still has all of the program.
   * @param {Name[]} names
   */
  constructor(source, dumps, names) {
    const first = dumps.at(0);
    this.source = source;
    this.names = names;
    this.survivors = dumps.at(-1)?.links ?? [];
    this.nodes = first?.links ?? [];
    const beginsLine = (/** @type {number} */ at) => !first?.text.slice(first.text.lastIndexOf("\n", at) + 1, at).trim();
    /** The statements and declarations: the outermost link at the start of each line. */
    this.statements = this.nodes.filter(([at], index, all) => all[index - 1]?.[0] !== at && beginsLine(at));
  }

  /**
   * What a reader means by pointing at a token: the name, or else the smallest node around it.
   * @param {Link[]} links Of what is shown.
   * @param {Extent} token
   */
  pieceOf(links, token) {
    return this.names.find((name) => covers(name.at, token))?.at ?? sourceAround([...this.nodes, ...links], token);
  }

  /**
   * What a piece of source became.
   * @param {LinkedText} result
   * @param {Extent} piece
   * @returns {Lights}
   */
  of(result, piece) {
    const name = this.names.find((it) => isSameExtent(it.at, piece));
    const { own, parts } = name ? this.#ofName(result, name) : this.#ofNode(result, piece);
    const inOrder = (/** @type {Extent[]} */ ranges) => ranges.toSorted((a, b) => a[0] - b[0]);
    return { own: inOrder(own), parts: inOrder(parts) };
  }

  /**
   * Whether a piece is still there at the end, so that a dump which lacks it is only a summary.
   * @param {Extent} piece
   */
  survives(piece) {
    return linksInside(this.survivors, piece).length > 0 || this.#holderOf(this.survivors, piece) !== null;
  }

  /**
   * @param {LinkedText} result
   * @param {Extent} piece
   * @returns {Lights}
   */
  #ofNode(result, piece) {
    const { links } = result;
    const inside = linksInside(links, piece);
    const own = linksOf(inside, piece);
    if (own.length) return { own: own.map(inDump), parts: inside.map(inDump) };
    const holder = this.#holderOf(links, piece);
    // The target `a[j]` of an assignment has no node of its own: it is its name and its index.
    const names = holder && result.kind !== "summary" ? this.names.filter((name) => covers(piece, name.at)) : [];
    const absorbed = names.filter((name) => !sourceAround(inside, name.at)).flatMap((name) => this.#ofName(result, name).own);
    if (inside.length) return { own: [...absorbed, ...inside.map(inDump)], parts: inside.map(inDump) };
    if (holder) return lightsOfNode(links, holder);
    // A label of hand-written assembly stands for the instruction after it.
    const isLabel = this.source.slice(...piece).endsWith(":");
    return isLabel ? { own: links.filter(([, , from]) => from >= piece[1]).slice(0, 1).map(inDump), parts: [] } : DARK;
  }

  /**
   * @param {LinkedText} result
   * @param {Name} name
   * @returns {Lights}
   */
  #ofName(result, name) {
    const declaration = this.names.find((it) => isSameExtent(it.at, name.declaration)) ?? name;
    if (result.kind === "summary") return this.#entry(result, declaration);
    const lights = this.#inPlace(result, name);
    if (lights.own.length || isAccess(name)) return lights;
    // A name that has left nothing where it stands leads to what it names.
    return name.role === "mention" ? this.#ofName(result, declaration) : this.#uses(result, name);
  }

  /**
   * A declaration's entry in a summary.
   * @param {LinkedText} result
   * @param {Name} declaration
   */
  #entry(result, declaration) {
    const lights = this.#spelling(result, declaration, sourceAround(result.links, declaration.at));
    // A method's name is the source of its `this`, so the method's own entry is one node further out.
    return lights.own.length ? lights : this.#spelling(result, declaration, sourceAround(without(result.links, declaration.at), declaration.at));
  }

  /**
   * What has become of a name just where it stands.
   * @param {LinkedText} result
   * @param {Name} name
   * @returns {Lights}
   */
  #inPlace(result, name) {
    const { links } = result;
    const holder = this.#holderOf(links, name.at);
    if (!holder) return DARK;
    // The name of a method, or of a field that is assigned, has a link only for the `this` that it
    // implies. What it declares or stores to is the node around that.
    const mayImplyThis = name.role === "definition" || name.role === "target";
    const outer = mayImplyThis ? this.#holderOf(without(links, name.at), name.at) : null;
    if (result.kind === "instructions") {
      // It takes no instruction to declare a parameter or a field, or to name a type.
      if (name.role === "slot" || (name.role === "mention" && !isSameExtent(holder, name.at))) return DARK;
      return lightsOfNode(links, name.role === "target" && outer ? outer : holder);
    }
    const spelt = [holder, outer].map((node) => this.#spelling(result, name, node)).find(({ own }) => own.length);
    if (spelt || !isAccess(name)) return spelt ?? DARK;
    // The name has been replaced, as a constant is by its value.
    const { own, parts } = lightsOfNode(links, holder);
    return { own: own.length === parts.length ? own : [], parts };
  }

  /**
   * All the places that use a declaration.
   * @param {LinkedText} result
   * @param {Name} declaration
   * @returns {Lights}
   */
  #uses(result, declaration) {
    const uses = this.names.filter((it) => isAccess(it) && isSameExtent(it.declaration, declaration.at));
    return { own: uses.flatMap((use) => this.#inPlace(result, use).own), parts: [] };
  }

  /**
   * Where the node that holds a name spells it.
   * @param {LinkedText} result
   * @param {Name} name
   * @param {Extent | null} holder
   * @returns {Lights}
   */
  #spelling({ text, links, kind }, name, holder) {
    if (!holder) return DARK;
    const word = this.source.slice(...name.at);
    const isOwn = (/** @type {Extent} */ [offset]) => {
      const node = sourceOf(links, offset);
      if (isSameExtent(node, holder)) return true;
      // In `Node left`, a dump links the type to the name `left`.
      return name.role === "mention" && this.names.some((it) => !isAccess(it) && isSameExtent(it.at, node));
    };
    const holders = linksOf(links, holder);
    const all = new Map(holders.flatMap((link) => occurrences(word, text, link)).map((it) => [it[0], it]));
    let own = [...all.values()].filter(isOwn);
    // If the node spells the word as often as its source does, the two go in the same order.
    const isAlike = (/** @type {Name} */ it) =>
      covers(holder, it.at) && this.source.slice(...it.at) === word && isSameExtent(sourceAround(links, it.at), holder);
    const alike = own.length > 1 && kind === "tree" ? this.names.filter(isAlike) : [];
    if (alike.length === own.length && alike.includes(name)) own = own.filter((_, index) => alike[index] === name);
    return own.length ? { own, parts: holders.map(inDump) } : DARK;
  }

  /**
   * A piece that has no node of its own, such as the `b` of `b = 1`, lives on in the node around
   * it. But if that is more than its statement, the statement is gone.
   * @param {Link[]} links
   * @param {Extent} piece
   */
  #holderOf(links, piece) {
    const holder = sourceAround(links, piece);
    const statement = sourceAround(this.statements, piece);
    if (!holder || !statement || covers(statement, holder)) return holder;
    const isStatement = this.statements.some((link) => isSameExtent(inSource(link), holder));
    return isStatement || this.source.slice(...holder).includes("\n") ? null : holder;
  }
}

/**
 * @param {Link[]} links
 * @param {Extent} node
 * @returns {Lights}
 */
function lightsOfNode(links, node) {
  return { own: linksOf(links, node).map(inDump), parts: linksInside(links, node).map(inDump) };
}

/**
 * @param {Link[]} links
 * @param {Extent} piece Its own links are left out.
 */
function without(links, piece) {
  return links.filter((link) => !isSameExtent(inSource(link), piece));
}

/**
 * Where a name stands in a linked part of a text. It does not count as the tag of another name, as
 * in `n:fib` and `Node::next`.
 * @param {string} name
 * @param {string} text
 * @param {Link} link
 * @returns {Extent[]}
 */
function occurrences(name, text, [start, end]) {
  const literal = name.replace(/[^\w]/g, "\\$&");
  const pattern = new RegExp(String.raw`(?<!\w|[\w)]:)${literal}(?!\w|::)`, "g");
  return [...text.slice(start, end).matchAll(pattern)].map(({ index }) => [start + index, start + index + name.length]);
}
