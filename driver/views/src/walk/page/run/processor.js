// Draws the instructions and the registers.

/** @import { Instruction } from "../data.js" */
/** @import { Addresses } from "./addresses.js" */
/** @import { Tape } from "./tape.js" */
import { byId, element } from "../dom.js";
import { Listing } from "../text/listing.js";

export class CodePane {
  listing = new Listing(byId("code"));
  /** @type {{text: string, instruction?: Instruction}[]} */
  #rows = [];
  /** @type {Map<number | undefined, number>} The line of the listing for each address. */
  #lines = new Map();

  /** @param {Instruction[]} code */
  show(code) {
    this.#rows = code.flatMap((instruction, index) => [
      ...(index > 0 && instruction.address > code[index - 1].address + 2 ? [{ text: "…" }] : []),
      ...(instruction.label ? [{ text: `${instruction.label}:` }] : []),
      { text: instruction.text, instruction },
    ]);
    this.#lines = new Map(this.#rows.flatMap(({ instruction }, at) => (instruction ? [[instruction.address, at + 1]] : [])));
    const text = this.#rows.map((row) => row.text).join("\n");
    this.listing.show({ text, isCut: false, lines: 0 }, true, (line) => String(this.#rows[line - 1]?.instruction?.address ?? ""));
  }

  /** @param {number} address */
  at(address) {
    return this.#rows[(this.#lines.get(address) ?? 0) - 1]?.instruction;
  }

  /**
   * The instruction under the pointer, or after the label that is.
   * @param {MouseEvent} event
   */
  under(event) {
    const line = this.listing.lineUnder(event);
    return line ? (this.#rows[line - 1]?.instruction ?? this.#rows[line]?.instruction) : undefined;
  }

  /**
   * @param {number} next
   * @param {number | undefined} previous
   */
  setCurrent(next, previous) {
    const [now, before] = [this.#lines.get(next), this.#lines.get(previous)];
    this.listing.mark("current", now ? [now] : []);
    this.listing.mark("previous", before && before !== now ? [before] : []);
    this.listing.reveal(now ?? before ?? 1);
  }

  /** @param {(instruction: Instruction) => boolean} isPinned */
  pin(isPinned) {
    this.listing.mark("pinned", this.#rows.flatMap(({ instruction }, at) => (instruction && isPinned(instruction) ? [at + 1] : [])));
  }
}

/**
 * Marks the registers that the last instruction changed.
 * @param {Tape} tape
 * @param {Addresses} addresses
 */
export function drawRegisters(tape, addresses) {
  const [values, changed] = [tape.registers, tape.changedRegisters()];
  /** @type {(name: string, value: number, isChanged: boolean) => HTMLElement} */
  const row = (name, value, isChanged) => {
    // Another register may hold a number that only looks like an address.
    const shown = /^\$?(sp|fp|al)$/.test(name) ? addresses.short(value) : String(value);
    const made = element("div", isChanged ? "written" : "", element("dt", "", name), element("dd", "", shown));
    made.title = `${name} = ${value}`;
    return made;
  };
  const rows = tape.trace.registers.map((name, at) => row(name, values[at], changed.includes(at)));
  byId("registers").replaceChildren(...rows, row("pc", tape.pcAt(tape.step), false));
}
