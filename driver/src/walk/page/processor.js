// Draws the instructions around `pc`, and the registers.

/** @import { State, Trace } from "./data.js" */
import { byId, element } from "./dom.js";
import { colouredAssembly } from "./tokens.js";

/** How many instructions are drawn on each side of the next one. */
const REACH = 16;

/**
 * @param {Trace} trace
 * @param {number} next
 * @param {number | undefined} previous
 */
export function drawCode(trace, next, previous) {
  const pane = byId("code");
  pane.replaceChildren();
  for (let address = next - REACH; address <= next + REACH; address += 1) {
    const instruction = trace.code[address];
    if (!instruction) continue;
    const row = element("div", "line instruction", ...colouredAssembly(instruction.text));
    row.dataset.number = String(address);
    row.classList.toggle("current", address === next);
    row.classList.toggle("previous", address === previous && address !== next);
    if (instruction.label) pane.append(element("div", "label", `${instruction.label}:`));
    pane.append(row);
  }
  const current = pane.querySelector(".current");
  pane.scrollTop = current instanceof HTMLElement ? current.offsetTop - pane.clientHeight / 2 : pane.scrollHeight;
}

/**
 * Marks the registers that the last instruction changed.
 * @param {Trace} trace
 * @param {State} state
 * @param {State | null} before
 */
export function drawRegisters(trace, state, before) {
  /** @type {(name: string, value: number, old?: number) => HTMLElement} */
  const row = (name, value, old = value) =>
    element("div", old === value ? "" : "written", element("dt", "", name), element("dd", "", String(value)));
  const rows = trace.registers.map((name, at) => row(name, state.registers[at], before?.registers[at]));
  byId("registers").replaceChildren(...rows, row("pc", state.pc));
}
