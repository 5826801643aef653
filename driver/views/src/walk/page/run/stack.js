// Draws the stack: a card for each call, with a row for each slot.

/** @import { Rows } from "./cells.js" */
/** @import { Call, Cell } from "./state.js" */
import { byId, element, leftOut, remark } from "../dom.js";
import { cardTitle } from "./cells.js";

/** @typedef {(address: number) => string[]} Pointers The registers that point at an address. */

/**
 * @param {Rows} rows
 * @param {{calls: Call[], depth: number, pointers: Pointers, returned: string, isWriteNew: boolean}} stack
 */
export function drawStack(rows, { calls, depth, pointers, returned, isWriteNew }) {
  const cards = calls.toReversed().map((call) => callCard(rows, call, pointers));
  cards.at(-1)?.classList.add("active");
  const older = leftOut(calls.at(-1)?.name ? depth + 1 - calls.length : 0, "older call");
  rows.older = older[0];
  const pane = byId("stack");
  const { scrollTop } = pane;
  byId("stack-cards").replaceChildren(...older, ...cards, ...(returned ? [element("p", "returned", returned)] : []));
  pane.scrollTop = scrollTop;
  // The stack grows downwards, so the active call is at the bottom. If a write has just been made
  // and both do not fit, the write is what the reader must see.
  const written = isWriteNew ? pane.querySelector(".written") : null;
  for (const wanted of [cards.at(-1), byId("stack-cards").lastElementChild, written]) {
    if (wanted) scrollJustEnough(pane, wanted);
  }
}

/**
 * Of a target that is higher than the pane, its lower end is shown.
 * @param {HTMLElement} pane
 * @param {Element} target
 */
function scrollJustEnough(pane, target) {
  const margin = parseFloat(getComputedStyle(pane).paddingTop);
  const outer = pane.getBoundingClientRect();
  const inner = target.getBoundingClientRect();
  const toShowTop = Math.min(inner.top - margin - outer.top, 0);
  const toShowBottom = inner.bottom + margin - outer.bottom;
  pane.scrollTop += Math.max(toShowTop, toShowBottom);
}

/**
 * @param {Rows} rows
 * @param {Call} call
 * @param {Pointers} pointers
 */
function callCard(rows, call, pointers) {
  const slot = (/** @type {Cell} */ cell) => slotRow(rows, cell, pointers);
  const title = cardTitle(call.name ?? "program", `${call.isInlined ? "inlined, " : ""}line ${call.line}`);
  const card = element("div", call.isInlined ? "card inlined" : "card", title, ...leftOut(call.omitted, "outer frame"));
  for (const { block, fp, cells, omitted } of call.frames.toReversed()) {
    if (block) card.append(element("div", "divider", `block at line ${block}`));
    const slots = cells.map(slot);
    card.append(...leftOut(omitted, "older slot"), ...slots);
    // On the SVM and the SLPVM, `$fp` need not be the address of a slot.
    const base = slots.findLast((_, at) => cells[at].address >= fp);
    if (slots.length && !call.isInlined) rows.frames.set(fp, base ?? slots[0]);
  }
  if (call.temporaries.length && call.frames.length) card.append(element("div", "divider", "temporaries"));
  if (call.hasMoreTemporaries) card.append(remark("older words not shown"));
  card.append(...call.temporaries.toReversed().map(slot));
  return card;
}

/**
 * @param {Rows} rows
 * @param {Cell} cell
 * @param {Pointers} pointers
 */
function slotRow(rows, cell, pointers) {
  const row = rows.draw(cell, cell.role === "link" ? -1 : 1);
  const offset = element("span", "offset", cell.offset > 0 ? `+${cell.offset}` : String(cell.offset));
  row.prepend(element("span", "address", rows.addresses.short(cell.address)), offset);
  row.lastElementChild?.before(...pointers(cell.address).map((name) => element("span", "pointer", name)));
  return row;
}
