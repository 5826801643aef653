// Draws an array as a table, whose rows begin with the index of their first element.

/** @import { Cell } from "./state.js" */
import { element, leftOut } from "../dom.js";

const ROW_LENGTH = 5;
const ROWS_SHOWN = 6;

/**
 * Of a long array: its first rows, and those that were written to last.
 * @param {NonNullable<Cell["elements"]>} elements
 * @param {number[]} written Indices, which may be outside it.
 */
export function arrayTable({ length, at }, written) {
  const writtenRows = written.map((index) => Math.floor(index / ROW_LENGTH));
  const starts = [...new Set([...Array(ROWS_SHOWN).keys(), ...writtenRows])].map((row) => row * ROW_LENGTH);
  const table = element("div", "elements");
  let next = 0;
  for (const start of starts.filter((it) => it >= 0 && it < length).sort((a, b) => a - b)) {
    table.append(...leftOut(start - next, "element"), element("i", "", `[${start}]`));
    for (next = start; next < Math.min(start + ROW_LENGTH, length); next += 1) {
      table.append(element("span", written.includes(next) ? "written" : "", at(next)));
    }
  }
  table.append(...leftOut(length - next, "element"));
  return table;
}
