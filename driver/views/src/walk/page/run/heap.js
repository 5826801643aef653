// Draws the heap: a card for each object, in order of address.

/** @import { Rows } from "./cells.js" */
/** @import { Call, HeapObject } from "./state.js" */
import { byId, counted, element, leftOut, reveal } from "../dom.js";
import { cardTitle } from "./cells.js";
import { garbageAmong, reachedFrom, referencesIn } from "./reach.js";

const OBJECTS_SHOWN = 40;

/**
 * @param {Rows} rows
 * @param {HeapObject[]} objects
 * @param {Call[]} calls
 */
export function drawHeap(rows, objects, calls) {
  const garbage = garbageAmong(objects);
  const shown = mostRelevant(rows, objects, calls);
  byId("heap-cards").replaceChildren(...shown.map((object) => objectCard(rows, object, garbage.has(object))));
  const part = shown.length < objects.length ? `${shown.length} of ` : "";
  byId("heap-note").textContent = part + counted(objects.length, "object") + (garbage.size ? `, ${garbage.size} garbage` : "");
  const written = byId("heap").querySelector(".written") ?? byId("heap").querySelector(".recounted");
  if (written) reveal(byId("heap"), written);
}

/**
 * Of too many objects: those just written to, then those nearest to the innermost calls.
 * @param {Rows} rows
 * @param {HeapObject[]} objects
 * @param {Call[]} calls
 */
function mostRelevant(rows, objects, calls) {
  if (objects.length <= OBJECTS_SHOWN) return objects;
  const written = objects.filter(({ address, size }) => rows.isWritten(address, address + size) || rows.isRecounted(address, address + size));
  const near = reachedFrom(objects, referencesIn(calls.flatMap((call) => call.frames).flatMap((frame) => frame.cells)));
  const best = [...new Set([...written, ...near, ...objects])].slice(0, OBJECTS_SHOWN);
  return best.sort((a, b) => a.address - b.address);
}

/**
 * @param {Rows} rows
 * @param {HeapObject} object
 * @param {boolean} isGarbage
 */
function objectCard(rows, { name, address, size, count, fields, omitted }, isGarbage) {
  const title = cardTitle(`${name}@${address}`, count === null ? "" : counted(count, "ref"));
  const headerEnd = address + size - fields.length - omitted;
  title.classList.toggle("written", rows.isWritten(address, headerEnd));
  title.classList.toggle("recounted", rows.isRecounted(address, headerEnd));
  rows.slots.set(address, title);
  // The references of an object take turns at its two sides, so `next` and `previous` never meet.
  const references = fields.filter((field) => field.kind === "object");
  const cells = fields.map((field) => rows.draw(field, references.indexOf(field) % 2 > 0 ? -1 : 1));
  const card = element("div", isGarbage ? "card garbage" : "card", title, ...cells, ...leftOut(omitted, "more field"));
  if (isGarbage) card.append(element("div", "divider", "only a cycle keeps it"));
  return card;
}
