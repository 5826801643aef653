// Searches among the links from a dump or a figure to the source.

/** @import { Extent, Link } from "../data.js" */

/**
 * What a pass gave, as text with links. The text of a figure is that of its parts, a line each.
 * @typedef {object} LinkedText
 * @property {string} text
 * @property {Link[]} links
 * @property {"tree" | "instructions" | "summary"} kind A tree spells each use of a name,
 *   instructions spell none, and a summary has one entry for each declaration.
 */

/** @type {(link: Link) => Extent} */
export const inDump = ([start, end]) => [start, end];

/** @type {(link: Link) => Extent} */
export const inSource = ([, , from, to]) => [from, to];

/** @type {(outer: Extent, inner: Extent) => boolean} */
export const covers = (outer, inner) => outer[0] <= inner[0] && inner[1] <= outer[1];

/** @type {(a: Extent | null, b: Extent | null) => boolean} */
export const isSameExtent = (a, b) => a !== null && b !== null && a[0] === b[0] && a[1] === b[1];

/** @type {(links: Link[], piece: Extent) => Link[]} */
export const linksOf = (links, [start, end]) => links.filter(([, , from, to]) => start === from && to === end);

/** @type {(links: Link[], piece: Extent) => Link[]} */
export const linksInside = (links, [start, end]) => links.filter(([, , from, to]) => start <= from && to <= end);

/**
 * The smallest piece of source that has a link and covers a range.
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
 */
export function sourceOf(links, offset) {
  const link = links.findLast(([start, end]) => start <= offset && offset < end);
  return link ? inSource(link) : null;
}
