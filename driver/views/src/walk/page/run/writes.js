// Finds the last write to memory, as the reader of the source would name it.

/** @import { Tape } from "./tape.js" */

/** How many steps back a write is looked for. */
const STEPS_SEARCHED = 10_000;

/** One `release` can free a whole list, of which only some objects are shown. */
const MOST_RECOUNTED = 1000;

/**
 * @typedef {object} LastWrite
 * @property {number} step 0 if there is none.
 * @property {number[]} addresses
 * @property {number[]} recounted What `retain` and `release` have stored to since then.
 */

export class Writes {
  /** @param {Tape} tape */
  constructor(tape) {
    this.tape = tape;
    const counting = tape.trace.code.filter(({ text }) => /^(retain|release)\b/.test(text));
    this.countingInstructions = new Set(counting.map(({ address }) => address));
  }

  /**
   * Two kinds of store are passed over. One keeps a reference count: `ring = null` writes `ring`,
   * although its last instruction lowers a count. The other is to a word that has been popped since.
   * @returns {LastWrite}
   */
  last() {
    const { tape } = this;
    const recounted = [];
    for (let step = tape.step; step > Math.max(0, tape.step - STEPS_SEARCHED); step -= 1) {
      const addresses = tape.storesOf(step);
      if (this.countingInstructions.has(tape.pcAt(step - 1))) recounted.push(...addresses.slice(0, MOST_RECOUNTED));
      else if (addresses.some((address) => !this.#isPopped(address))) return { step, addresses, recounted };
    }
    return { step: 0, addresses: [], recounted };
  }

  /** @param {number} address */
  #isPopped(address) {
    const { lowestSp, registers, spIndex } = this.tape;
    return lowestSp <= address && address < registers[spIndex];
  }
}
