// The program's text, which both views share, and the piece of it that the reader has pinned.

/** @import { Extent, Walk } from "../data.js" */
import { byId } from "../dom.js";
import { placesAfterChange } from "./changes.js";
import { Listing } from "./listing.js";
import { underline } from "./notices.js";

export class SourcePane {
  listing = new Listing(byId("source"), byId("source-text"));
  /** @type {Extent | null} It stays lit from pass to pass, and from view to view. */
  pin = null;
  /** @type {number | null} An offset that marks the line at which the run stands. */
  bookmark = null;
  /** Whether the text has changed since the stages and the run were made from it. */
  isNewerThanCompilation = false;
  #isAssembly = false;

  /**
   * @param {Walk} walk
   * @param {boolean} hasRoom Whether notices may stand between the lines.
   */
  show(walk, hasRoom) {
    const { text, isCut } = walk.source;
    const isDrawn = this.isNewerThanCompilation && !isCut && text === this.listing.text && walk.isAssembly === this.#isAssembly;
    this.#follow(text);
    [this.isNewerThanCompilation, this.#isAssembly] = [false, walk.isAssembly];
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
    this.isNewerThanCompilation = true;
    this.listing.show({ text, isCut: false, lines: 0 }, this.#isAssembly);
  }

  /**
   * Keeps the pin and the bookmark on their words.
   * @param {string} text
   */
  #follow(text) {
    const moved = placesAfterChange(this.listing.text, text);
    if (this.bookmark !== null) this.bookmark = moved(this.bookmark);
    if (this.pin) this.pin = [moved(this.pin[0]), moved(this.pin[1] - 1) + 1];
    if (this.pin && this.pin[0] >= this.pin[1]) this.pin = null;
  }
}
