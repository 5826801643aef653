// Finds the step that each way of moving leads to. They are the debugger's motions.

/** @import { Tape } from "./tape.js" */
import { LINE_STOP, NO_STOP } from "./tape.js";

export class Motions {
  /** @param {Tape} tape */
  constructor(tape) {
    this.tape = tape;
    this.first = Math.max(tape.stops.indexOf(LINE_STOP), 0);
  }

  /** @param {number} from */
  nextLine(from) {
    return this.#ahead(from, (step) => this.tape.stops[step] !== NO_STOP);
  }

  /** @param {number} from */
  previousLine(from) {
    return Math.max(this.tape.stops.subarray(0, from).findLastIndex((stop) => stop !== NO_STOP), 0);
  }

  /**
   * To the next line of this call, past the calls that it makes.
   * @param {number} from
   */
  over(from) {
    const { depths, stops } = this.tape;
    return this.#ahead(from, (at) => depths[at] < depths[from] || (depths[at] === depths[from] && stops[at] === LINE_STOP));
  }

  /**
   * To where this call has returned.
   * @param {number} from
   */
  out(from) {
    const { depths } = this.tape;
    return this.#ahead(from, (step) => depths[step] < depths[from]);
  }

  /** @param {number} step */
  lineAt(step) {
    const { trace, places } = this.tape;
    return trace.calls[trace.places[places[step]][1][0]].line;
  }

  /**
   * The steps at which a line begins to run. One that begins no statement, such as the head of a
   * function, has those at which its code is entered.
   * @param {number} line
   */
  visitsOfLine(line) {
    const isOn = (/** @type {number} */ step) => step >= 0 && this.lineAt(step) === line;
    const starts = this.#all((step) => this.tape.stops[step] === LINE_STOP && isOn(step));
    if (starts.length) return starts;
    const entries = this.#all((step) => isOn(step) && (!isOn(step - 1) || this.#isCalled(step)));
    return entries.some((step) => this.#isCalled(step)) ? entries.filter((step) => this.#isCalled(step)) : entries;
  }

  /** @param {number} address */
  visitsOfInstruction(address) {
    return this.#all((step) => this.tape.pcAt(step) === address);
  }

  /**
   * The step at which a call last returned to this one, in this line or the one that has just ended.
   * @param {number} from
   */
  lastReturn(from) {
    const { depths, stops } = this.tape;
    for (let step = from; step > 0 && depths[step] === depths[from]; step -= 1) {
      if (depths[step - 1] > depths[step]) return step;
      if (step < from && stops[step] === LINE_STOP) break;
    }
    return undefined;
  }

  /** @param {number} step */
  #isCalled(step) {
    return this.tape.depths[step] > this.tape.depths[step - 1];
  }

  /**
   * @param {number} from
   * @param {(step: number) => boolean} isThere
   */
  #ahead(from, isThere) {
    let step = Math.min(from + 1, this.tape.last);
    while (step < this.tape.last && !isThere(step)) step += 1;
    return step;
  }

  /** @param {(step: number) => boolean} isThere */
  #all(isThere) {
    const steps = [];
    for (let step = 0; step <= this.tape.last; step += 1) if (isThere(step)) steps.push(step);
    return steps;
  }
}
