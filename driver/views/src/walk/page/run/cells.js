// The rows of the stack and of the heap, and what each of them points at.

/** @import { Addresses } from "./addresses.js" */
/** @import { Arrow } from "./arrows.js" */
/** @import { Cell } from "./state.js" */
/** @import { LastWrite } from "./writes.js" */
import { element } from "../dom.js";
import { arrayTable } from "./arrays.js";

/** Draws the rows of one step, and remembers where they are. */
export class Rows {
  /** @type {Map<number, HTMLElement>} What stands at each address. */
  slots = new Map();
  /** @type {Map<number, HTMLElement>} The row for each frame's `$fp`, where access links end. */
  frames = new Map();
  /** @type {HTMLElement | undefined} Stands for the calls that are left out. */
  older;
  /** @type {{cell: Cell, from: HTMLElement, side: number}[]} */
  #drawn = [];

  /**
   * @param {Addresses} addresses
   * @param {LastWrite} write
   */
  constructor(addresses, write) {
    this.addresses = addresses;
    this.writes = write.addresses;
    this.recounted = write.recounted;
  }

  /** @returns {Arrow[]} */
  get arrows() {
    return this.#drawn.flatMap(({ cell, from, side }) => {
      const kind = cell.kind === "object" && cell.role === "value" ? "object" : cell.role;
      if (!["object", "link", "reference", "home"].includes(kind) || cell.value === "null" && kind === "object") return [];
      const to = (kind === "link" ? this.frames : this.slots).get(cell.raw) ?? (kind === "object" ? undefined : this.older);
      return to && to !== from ? [{ from, to, kind, side }] : [];
    });
  }

  /**
   * @param {number} start
   * @param {number} end
   */
  isWritten(start, end) {
    return this.writes.some((address) => start <= address && address < end);
  }

  /**
   * @param {number} start
   * @param {number} end
   */
  isRecounted(start, end) {
    return this.recounted.some((address) => start <= address && address < end);
  }

  /**
   * @param {Cell} cell
   * @param {number} side Where its arrow runs: -1 on the left, 1 on the right.
   */
  draw(cell, side) {
    const name = element("span", "name", cell.role === "home" ? `home of ${cell.name}` : cell.name);
    const row = element("div", `cell ${cell.role} ${cell.kind}-kind`, name, this.#content(cell));
    row.classList.toggle("written", !cell.elements && this.isWritten(cell.address, cell.end));
    row.title = `At address ${cell.address}${cell.elements ? "" : `, which holds ${cell.raw}`}`;
    row.classList.toggle("left", side < 0 && cell.kind === "object");
    this.slots.set(cell.address, row);
    this.#drawn.push({ cell, from: row, side });
    return row;
  }

  /** @param {Cell} cell */
  #content({ role, kind, raw, value, address, end, elements }) {
    const short = this.addresses.short(raw);
    if (elements) return arrayTable(elements, this.writes.map((at) => ((at - address) * elements.length) / (end - address)));
    if (role === "reference") return element("span", "content", `@${short} → ${value}`);
    if (kind === "address") return element("span", "content", `@${short}`);
    // A temporary may be an address or a number that looks like one, so it keeps all its digits.
    return element("span", "content", value);
  }
}

/**
 * @param {string} name
 * @param {string} aside
 */
export function cardTitle(name, aside) {
  return element("h4", "", element("span", "name", name), element("span", "aside", aside));
}
