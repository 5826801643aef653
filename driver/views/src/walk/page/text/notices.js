// Errors and warnings.

/** @import { Extent, Notice } from "../data.js" */
/** @import { Listing } from "./listing.js" */
import { element, prose } from "../dom.js";

/**
 * A diagnostic in one line.
 * @param {Notice} notice
 */
export function shortNotice({ isError, headline }) {
  return element("p", isError ? "notice error" : "notice", ...prose(headline));
}

/**
 * A diagnostic in full, as a terminal shows it.
 * @param {Notice} notice
 */
export function fullNotice({ isError, rendered }) {
  return element("pre", isError ? "notice error" : "notice", rendered.trimEnd());
}

/**
 * Underlines the place of each notice. One that is between two tokens gets the one before.
 * @param {Listing} source
 * @param {Notice[]} notices
 */
export function underline(source, notices) {
  /** @type {(place: Extent) => Extent} */
  const widened = ([start, end]) => [Math.min(start, end - 1), end];
  for (const [mark, isError] of Object.entries({ faulty: true, doubtful: false })) {
    const places = notices.flatMap((it) => (it.place && it.isError === isError ? [widened(it.place)] : []));
    source.mark(mark, source.tokensIn(places.sort((a, b) => a[0] - b[0])));
  }
}
