// Writes the stack's addresses without the leading digits that they all share.

/** So many digits always stay, and fewer than so many are not worth leaving out. */
const KEPT_DIGITS = 3;
const DROPPED_DIGITS = 2;

export class Addresses {
  /**
   * @param {number} lowest The lowest address of the stack in the whole run.
   * @param {number} highest
   */
  constructor(lowest, highest) {
    const [low, high] = [String(lowest), String(highest)];
    let shared = 0;
    while (low.length === high.length && shared < high.length - KEPT_DIGITS && low[shared] === high[shared]) shared += 1;
    /** What `…` stands for. */
    this.prefix = shared < DROPPED_DIGITS ? "" : high.slice(0, shared);
    this.digits = high.length;
  }

  /**
   * `…998` for 9999998. An address outside the stack stays as it is.
   * @param {number} word
   */
  short(word) {
    const text = String(word);
    const isInStack = this.prefix && text.length === this.digits && text.startsWith(this.prefix);
    return isInStack ? `…${text.slice(this.prefix.length)}` : text;
  }
}
