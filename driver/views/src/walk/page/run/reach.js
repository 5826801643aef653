// Which objects are reachable, and which are garbage.

/** @import { Cell, HeapObject } from "./state.js" */

/**
 * The addresses in those cells that refer to objects.
 * @param {Cell[]} cells
 */
export function referencesIn(cells) {
  return cells.filter(({ kind, role }) => kind === "object" && role === "value").map(({ raw }) => raw);
}

/**
 * The objects at these addresses and all that they lead to, the nearest first.
 * @param {HeapObject[]} objects
 * @param {number[]} roots
 */
export function reachedFrom(objects, roots) {
  const byAddress = new Map(objects.map((object) => [object.address, object]));
  const at = (/** @type {number[]} */ addresses) => addresses.flatMap((address) => byAddress.get(address) ?? []);
  const reached = new Set(at(roots));
  for (const { fields } of reached) for (const child of at(referencesIn(fields))) reached.add(child);
  return reached;
}

/**
 * The objects that only a cycle keeps, found as the machine's collector finds them: a count that
 * fields do not account for comes from outside the heap, and what those objects do not reach is lost.
 * @param {HeapObject[]} objects
 */
export function garbageAmong(objects) {
  /** @type {Map<number, number>} */
  const inner = new Map();
  for (const { fields } of objects) for (const to of referencesIn(fields)) inner.set(to, (inner.get(to) ?? 0) + 1);
  const roots = objects.filter(({ count, address }) => count === null || count > (inner.get(address) ?? 0));
  const reached = reachedFrom(objects, roots.map(({ address }) => address));
  return new Set(objects.filter((object) => !reached.has(object)));
}
