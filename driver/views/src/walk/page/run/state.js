// The stack and the heap at one step: the recorded shapes, filled in from the tape's memory.

/** @import { CallShape } from "../data.js" */
/** @import { Tape } from "./tape.js" */

const CALLS_SHOWN = 16;

/**
 * @typedef {object} Cell
 * @property {number} address
 * @property {number} end The address after it.
 * @property {number} offset From the `$fp` of its frame, or from its object.
 * @property {string} name
 * @property {string} role
 * @property {string} kind
 * @property {number} raw
 * @property {string} value For a reference, that of its variable.
 * @property {{length: number, at: (index: number) => string}} [elements] Of an array.
 */

/** @typedef {{block: number | null, fp: number, cells: Cell[], omitted: number}} Frame */
/** @typedef {Omit<CallShape, "frames" | "temporaries"> & {frames: Frame[], temporaries: Cell[]}} Call */
/** @typedef {{name: string, address: number, size: number, count: number | null, fields: Cell[], omitted: number}} HeapObject */

/**
 * The innermost calls, innermost first. A complete list ends with the program.
 * @param {Tape} tape
 */
export function callsOf(tape) {
  const { places, callers, calls } = tape.trace;
  /** @type {Call[]} */
  const found = [];
  let at = [tape.places[tape.step], tape.registers[tape.spIndex], tape.caller];
  while (at && found.length < CALLS_SHOWN) {
    const [place, sp, caller] = at;
    found.push(...places[place][1].map((id) => filledCall(tape, calls[id], sp)));
    at = callers[caller - 1];
  }
  return found;
}

/**
 * The objects, in order of address.
 * @param {Tape} tape
 * @returns {HeapObject[]}
 */
export function objectsOf(tape) {
  return [...tape.objects].sort(([a], [b]) => a - b).map(([address, number]) => {
    const { class: name, size, countOffset, fields, omitted } = tape.trace.objects[number - 1];
    const count = countOffset === null ? null : tape.load(address + countOffset, 1);
    return { name, address, size, count, omitted, fields: fields.map((id) => filledCell(tape, id, address)) };
  });
}

/**
 * @param {Tape} tape
 * @param {CallShape} shape
 * @param {number} sp
 * @returns {Call}
 */
function filledCall(tape, shape, sp) {
  const { registers, trace } = tape;
  const frames = shape.frames.map(([id, distance]) => {
    const { block, cells, omitted } = trace.frames[id];
    return { block, omitted, fp: sp + distance, cells: cells.map((cell) => filledCell(tape, cell, sp + distance)) };
  });
  // Hand-written code describes no frames, and reaches the stack through the `$fp` of the moment.
  const fp = frames[0]?.fp ?? registers[trace.registers.findIndex((name) => /^\$?fp$/.test(name))];
  const words = shape.temporaries.map((id) => filledCell(tape, id, sp));
  // In such code a callee may also have popped some of its caller's words.
  const left = words.filter(({ address }) => address >= registers[tape.spIndex]);
  return { ...shape, frames, temporaries: left.map((cell) => ({ ...cell, offset: cell.address - fp })) };
}

/**
 * @param {Tape} tape
 * @param {number} id
 * @param {number} base
 * @returns {Cell}
 */
function filledCell(tape, id, base) {
  const { offset, size, name, role, kind, length, text } = tape.trace.cells[id];
  const address = base + offset;
  const raw = tape.load(address, size);
  const spelt = (/** @type {number} */ word) => text ?? spell(tape, kind, word);
  const cell = { address, end: address + size * (length ?? 1), offset, name, role, kind, raw, value: spelt(raw) };
  if (role === "reference") return { ...cell, value: spelt(tape.load(raw, kind === "bool" ? 1 : size)) };
  if (length === undefined) return cell;
  return { ...cell, elements: { length, at: (index) => spelt(tape.load(address + index * size, size)) } };
}

/**
 * A word as the debugger writes it.
 * @param {Tape} tape
 * @param {string} kind
 * @param {number} word
 */
function spell({ trace, objects }, kind, word) {
  switch (kind) {
    case "bool":
      return String(word !== 0);
    case "object":
      return word === trace.null ? "null" : `${trace.objects[(objects.get(word) ?? 0) - 1]?.class ?? ""}@${word}`;
    case "address":
      return `@${word}`;
    case "code":
      return `code ${word}`;
    default:
      return String(word);
  }
}
