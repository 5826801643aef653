// Plays the recording forwards and back. `run/tape.rs` writes it, and explains its codes.

/** @import { Trace } from "../data.js" */

const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const DIGIT_VALUES = Uint8Array.from({ length: 128 }, (_, code) => DIGITS.indexOf(String.fromCharCode(code)));

/** The codes that end a step say whether a step by lines stops there, and why. */
export const [NO_STOP, LINE_STOP, RETURN_STOP] = [0, 1, 2];
const [STORE, WIDE_STORE, OBJECT, COUNTER] = [3, 4, 5, 6];

/** The counters. The registers follow. */
const [PLACE, CALLER, PRINTED, RESULT, REGISTERS] = [0, 1, 2, 3, 4];

export class Tape {
  /** The step that the machine below is at. */
  step = -1;
  /** @type {Map<number, number>} What has been stored at each address. The rest is 0. */
  #memory = new Map();
  /** @type {Map<number, number>} The number of the shape of the object at each address. */
  objects = new Map();

  /** @type {Map<number, number>} The number of a result, by the step at which it was returned. */
  results = new Map();
  #counters;
  /** Each change is a code, an address and a difference. */
  #changes;
  /** Where the changes that lead to each step begin. */
  #starts;

  /** @param {Trace} trace */
  constructor(trace) {
    this.trace = trace;
    this.last = trace.steps;
    this.spIndex = trace.registers.findIndex((name) => /^\$?sp$/.test(name));
    this.lowestSp = Infinity;
    // What a search through the run needs to know of every step.
    this.places = new Int32Array(this.last + 1);
    this.depths = new Int32Array(this.last + 1);
    this.stops = new Uint8Array(this.last + 1);
    this.#counters = new Int32Array(REGISTERS + trace.registers.length);
    this.#changes = new Int32Array(Math.ceil(trace.tape.length * 1.5));
    this.#starts = new Int32Array(this.last + 2);
    this.#decode();
    this.seek(0);
  }

  get caller() {
    return this.#counters[CALLER];
  }

  get printed() {
    return this.#counters[PRINTED];
  }

  get registers() {
    return [...this.#counters.subarray(REGISTERS)];
  }

  /** @param {number} step */
  pcAt(step) {
    return this.trace.places[this.places[step]][0];
  }

  /** @param {number} step */
  seek(step) {
    for (; this.step < step; this.step += 1) {
      for (let at = this.#starts[this.step + 1]; at < this.#starts[this.step + 2]; at += 3) this.#apply(at, 1);
    }
    for (; this.step > step; this.step -= 1) {
      for (let at = this.#starts[this.step + 1] - 3; at >= this.#starts[this.step]; at -= 3) this.#apply(at, -1);
    }
  }

  /**
   * @param {number} address
   * @param {number} size How many addresses the value covers.
   */
  load(address, size) {
    const byte = (/** @type {number} */ at) => this.#memory.get(address + at) ?? 0;
    if (size > 1) return (byte(0) << 24) | (byte(1) << 16) | (byte(2) << 8) | byte(3);
    return this.trace.hasBytes ? (byte(0) << 24) >> 24 : byte(0);
  }

  /**
   * The addresses that the instruction which led to a step stored to.
   * @param {number} step
   */
  storesOf(step) {
    return this.#changesOf(step).filter(([code]) => code === STORE || code === WIDE_STORE).map(([, address]) => address);
  }

  /** The indices of the registers that the last step changed. */
  changedRegisters() {
    return this.step > 0 ? this.#changesOf(this.step).map(([code]) => code - COUNTER - REGISTERS) : [];
  }

  /** @param {number} step */
  #changesOf(step) {
    const found = [];
    for (let at = this.#starts[step]; at < this.#starts[step + 1]; at += 3) {
      found.push([this.#changes[at], this.#changes[at + 1]]);
    }
    return found;
  }

  /**
   * @param {number} at
   * @param {number} sign
   */
  #apply(at, sign) {
    const code = this.#changes[at];
    const address = this.#changes[at + 1];
    const difference = sign * this.#changes[at + 2];
    if (code >= COUNTER) {
      this.#counters[code - COUNTER] += difference;
    } else if (code === OBJECT) {
      const shape = (this.objects.get(address) ?? 0) + difference;
      if (shape) this.objects.set(address, shape);
      else this.objects.delete(address);
    } else {
      const size = code === WIDE_STORE ? 4 : 1;
      const value = (this.load(address, size) + difference) | 0;
      if (!this.trace.hasBytes) this.#memory.set(address, value);
      else for (let at = 0; at < size; at += 1) this.#memory.set(address + at, (value >> (8 * (size - 1 - at))) & 255);
    }
  }

  #decode() {
    const { tape, places, callers } = this.trace;
    let read = 0;
    const next = () => {
      let [bits, shift, digit] = [0, 0, 32];
      for (; digit >= 32; shift += 5) {
        digit = DIGIT_VALUES[tape.charCodeAt(read++)];
        bits |= (digit & 31) << shift;
      }
      return (bits >>> 1) ^ -(bits & 1);
    };
    // How many calls wait, up to and with each caller.
    const waiting = [0];
    for (const [place, , caller] of callers) waiting.push(waiting[caller] + places[place][1].length);

    const [counters, changes, sp] = [new Int32Array(this.#counters.length), this.#changes, REGISTERS + this.spIndex];
    for (let step = 0, end = 0; step <= this.last; step += 1) {
      counters[PLACE] += 1;
      let code = next();
      for (; code >= STORE; code = next(), end += 3) {
        changes[end] = code;
        if (code < COUNTER) changes[end + 1] = next() + (code === OBJECT ? 0 : counters[sp]);
        changes[end + 2] = next();
        if (code >= COUNTER) counters[code - COUNTER] += changes[end + 2];
      }
      this.#starts[step + 1] = end;
      this.stops[step] = code;
      this.places[step] = counters[PLACE];
      this.depths[step] = waiting[counters[CALLER]] + places[counters[PLACE]][1].length - 1;
      this.lowestSp = Math.min(this.lowestSp, counters[sp]);
      if (counters[RESULT]) this.results.set(step, counters[RESULT]);
    }
  }
}
