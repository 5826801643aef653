// Draws the stack as frames and the heap as objects, and finds what points where.

/** @import { Call, Cell, HeapObject, State, Trace } from "./data.js" */
/** @import { Arrow } from "./arrows.js" */
import { byId, counted, element, remark, reveal } from "./dom.js";

/** The memory at one step. Making one draws it. */
export class MemoryPicture {
  /** @type {Map<number, HTMLElement>} What stands at each address. */
  #slots = new Map();
  /** @type {Map<number, HTMLElement>} The row for each frame's `$fp`, where access links end. */
  #frames = new Map();
  /** @type {[Cell, HTMLElement][]} */
  #rows = [];
  /** @type {HTMLElement | undefined} Stands for the calls that are left out. */
  #older;

  /**
   * @param {Trace} trace
   * @param {State} state
   */
  constructor(trace, state) {
    this.trace = trace;
    this.state = state;
    this.#drawStack(byId("stack"));
    this.#drawHeap(byId("heap"));
  }

  /** @returns {Arrow[]} */
  get arrows() {
    return this.#rows.flatMap(([{ role, target }, from]) => {
      if (target === undefined) return [];
      const shown = (role === "link" ? this.#frames : this.#slots).get(target);
      const to = shown ?? (role === "object" ? undefined : this.#older);
      return to && to !== from ? [{ from, to, kind: role }] : [];
    });
  }

  /** @param {HTMLElement} pane */
  #drawStack(pane) {
    const { calls, depth } = this.state;
    const cards = calls.toReversed().map((call) => this.#call(call));
    cards.at(-1)?.classList.add("active");
    const hidden = calls.at(-1)?.name ? depth + 1 - calls.length : 0;
    const older = leftOut(hidden, "older call");
    this.#older = older[0];
    pane.replaceChildren(...older, ...cards);
    // The stack grows downwards, so what is happening is at the bottom.
    pane.scrollTop = pane.scrollHeight;
  }

  /** @param {Call} call */
  #call(call) {
    const { cells, frames, extent } = this.trace;
    const card = element("div", "card", cardTitle(call.name ?? "program", `line ${call.line}`));
    card.append(...leftOut(call.omitted, "outer frame"));
    for (const frame of call.frames.toReversed().map((id) => frames[id])) {
      if (frame.block) card.append(element("div", "divider", `block at line ${frame.block}`));
      const rows = frame.cells.map((id) => this.#slot(cells[id]));
      card.append(...leftOut(frame.omitted, "older slot"), ...rows);
      // On the SVM and the SLPVM, `$fp` need not be the address of a slot.
      const base = rows.findLast((_, at) => cells[frame.cells[at]].address >= frame.address);
      if (rows.length) this.#frames.set(frame.address, base ?? rows[0]);
    }
    const temporaries = call.temporaries.slice(0, extent.temporaries).toReversed();
    if (temporaries.length && call.frames.length) card.append(element("div", "divider", "temporaries"));
    if (call.temporaries.length > temporaries.length) card.append(remark("older words not shown"));
    card.append(...temporaries.map((id) => this.#slot(cells[id])));
    return card;
  }

  /** @param {Cell} cell */
  #slot(cell) {
    const pointers = this.trace.registers.filter(
      (name, at) => /^\$?[fs]p$/.test(name) && this.state.registers[at] === cell.address,
    );
    const row = this.#row(cell);
    row.prepend(element("span", "address", String(cell.address)));
    row.lastElementChild?.before(...pointers.map((name) => element("span", "pointer", name)));
    return row;
  }

  /** @param {Cell} cell */
  #row(cell) {
    const name = element("span", "name", cell.role === "home" ? `home of ${cell.name}` : cell.name);
    const value = cell.role === "reference" ? `@${cell.target} → ${cell.value}` : cell.value;
    const row = element("div", `cell ${cell.role}`, name, element("span", "content", value));
    row.classList.toggle("written", this.state.writes.includes(cell.address));
    this.#slots.set(cell.address, row);
    this.#rows.push([cell, row]);
    return row;
  }

  /** @param {HTMLElement} pane */
  #drawHeap(pane) {
    const shown = this.state.objects.slice(0, this.trace.extent.objects);
    const isAll = shown.length === this.state.objects.length;
    pane.replaceChildren(...shown.map((object) => this.#object(object)));
    byId("heap-note").textContent = (isAll ? "" : "the first ") + counted(shown.length, "object");
    const written = pane.querySelector(".written");
    if (written) reveal(pane, written);
  }

  /** @param {HeapObject} object */
  #object(object) {
    const { address, count, fields, omitted, size } = object;
    const title = cardTitle(`${object.class}@${address}`, count === null ? "" : counted(count, "ref"));
    const headerEnd = address + size - fields.length - omitted;
    title.classList.toggle("written", this.state.writes.some((at) => address <= at && at < headerEnd));
    this.#slots.set(address, title);
    const rows = fields.map((id) => this.#row(this.trace.cells[id]));
    return element("div", "card", title, ...rows, ...leftOut(omitted, "more field"));
  }
}

/**
 * @param {string} name
 * @param {string} aside
 */
function cardTitle(name, aside) {
  return element("h4", "", element("span", "name", name), element("span", "aside", aside));
}

/**
 * @param {number} count
 * @param {string} noun
 */
function leftOut(count, noun) {
  return count > 0 ? [remark(`${counted(count, noun)} not shown`)] : [];
}
