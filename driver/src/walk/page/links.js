// Follows the links between a dump and the source.

/** @import { Extent, Link } from "./data.js" */

/**
 * The smallest piece of source that has a link and covers `range`.
 * @param {Link[]} links
 * @param {Extent} range
 * @returns {Extent | null}
 */
export function sourceAround(links, [start, end]) {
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

/**
 * What a piece of source became: the dump's ranges for the piece itself, and for its parts.
 * @param {Link[]} links
 * @param {Extent} source
 * @returns {{own: Extent[], parts: Extent[]}}
 */
export function descendants(links, [start, end]) {
  const inside = links.filter(([, , from, to]) => start <= from && to <= end);
  const own = inside.filter(([, , from, to]) => start === from && to === end);
  /** @type {(link: Link) => Extent} */
  const inDump = ([first, last]) => [first, last];
  return { own: (own.length ? own : inside).map(inDump), parts: inside.map(inDump) };
}
