// The program's text, which both views share, and the piece of it that the reader has pinned.

/** @import { Extent, Walk } from "../data.js" */
import { byId } from "../dom.js";
import { Listing } from "./listing.js";
import { underline } from "./notices.js";

export class SourcePane {
  listing = new Listing(byId("source"), byId("source-text"));
  /** @type {Extent | null} It stays lit from pass to pass, and from view to view. */
  pin = null;
  /** @type {number | null} An offset that marks the line at which the run stands. */
  bookmark = null;
  /** Whether the text has changed since the stages and the run were made from it. */
  isAhead = false;
  #isAssembly = false;

  /**
   * @param {Walk} walk
   * @param {boolean} hasRoom Whether notices may stand between the lines.
   */
  show(walk, hasRoom) {
    const { text, isCut } = walk.source;
    const isDrawn = this.isAhead && !isCut && text === this.listing.text && walk.isAssembly === this.#isAssembly;
    this.#follow(text);
    [this.isAhead, this.#isAssembly] = [false, walk.isAssembly];
    if (!isDrawn) this.listing.show(walk.source, walk.isAssembly);
    underline(this.listing, walk.notices);
    if (hasRoom) this.listing.annotate(walk.notices);
  }

  /**
   * Shows a text that has not been compiled yet.
   * @param {string} text
   */
  edit(text) {
    this.#follow(text);
    this.isAhead = true;
    this.listing.show({ text, isCut: false, lines: 0 }, this.#isAssembly);
  }

  /**
   * Keeps the pin and the bookmark on their words, taking a change to be one replaced stretch.
   * Within that, they stay on their line if it is still there.
   * @param {string} text
   */
  #follow(text) {
    const old = this.listing.text;
    const shorter = Math.min(old.length, text.length);
    let [before, after] = [0, 0];
    while (before < shorter && old[before] === text[before]) before += 1;
    while (before + after < shorter && old.at(-1 - after) === text.at(-1 - after)) after += 1;
    const growth = text.length - old.length;
    /** @type {(at: number) => number} */
    const moved = (at) => (at >= old.length - after ? at + growth : at < before ? at : (onSameLine(old, text, at) ?? before));
    if (this.bookmark !== null) this.bookmark = moved(this.bookmark);
    if (this.pin) this.pin = [moved(this.pin[0]), moved(this.pin[1] - 1) + 1];
    if (this.pin && this.pin[0] >= this.pin[1]) this.pin = null;
  }
}

/**
 * Where an offset into one text is in another, going by the nearest line that reads the same.
 * @param {string} old
 * @param {string} text
 * @param {number} at
 */
function onSameLine(old, text, at) {
  const start = old.lastIndexOf("\n", at - 1);
  const line = `\n${old.slice(start + 1).split("\n", 1)[0]}\n`;
  const found = [text.indexOf(line, start), text.lastIndexOf(line, start)].filter((it) => it >= 0);
  return found.sort((a, b) => Math.abs(a - start) - Math.abs(b - start)).map((it) => it + at - start).at(0);
}
