// Draws the recorded machine at one step, in all the panes of the Run view.

/** @import { Trace } from "../data.js" */
/** @import { Listing } from "../text/listing.js" */
/** @import { Arrow } from "./arrows.js" */
/** @import { CodePane } from "./processor.js" */
import { byId, element, remark } from "../dom.js";
import { fullNotice } from "../text/notices.js";
import { Addresses } from "./addresses.js";
import { drawArrows } from "./arrows.js";
import { Rows } from "./cells.js";
import { wholeOutput } from "./ending.js";
import { drawHeap } from "./heap.js";
import { Motions } from "./motions.js";
import { drawRegisters } from "./processor.js";
import { drawStack } from "./stack.js";
import { callsOf, objectsOf } from "./state.js";
import { Tape } from "./tape.js";
import { Writes } from "./writes.js";

/** Of more output, only the end is shown. */
const OUTPUT_CHARS = 20_000;

export class MachinePicture {
  /** @type {Arrow[]} */
  #arrows = [];
  /** The step of the write that was marked last. */
  #markedWrite = 0;

  /**
   * @param {Trace} trace
   * @param {CodePane} code
   */
  constructor(trace, code) {
    this.trace = trace;
    this.code = code;
    this.tape = new Tape(trace);
    this.motions = new Motions(this.tape);
    this.writes = new Writes(this.tape);
    this.addresses = new Addresses(this.tape.lowestSp, trace.memorySize - 1);
    byId("main").classList.toggle("with-heap", trace.objects.length > 0);
    byId("elision").textContent = this.addresses.prefix && `… is ${this.addresses.prefix}`;
    code.show(trace.code);
  }

  get #isOver() {
    return this.tape.step === this.tape.last && !this.trace.isCut;
  }

  /** @param {number} step */
  draw(step) {
    const { tape, trace } = this;
    tape.seek(step);
    const { registers } = tape;
    const calls = callsOf(tape);
    const write = this.writes.last();
    const rows = new Rows(this.addresses, write);
    const isWriteNew = write.step !== this.#markedWrite;
    this.#markedWrite = write.step;
    const pointers = (/** @type {number} */ address) =>
      trace.registers.filter((name, at) => /^\$?[fs]p$/.test(name) && registers[at] === address);
    this.#drawOutput();
    drawRegisters(tape, this.addresses);
    this.code.setCurrent(tape.pcAt(step), step > 0 ? tape.pcAt(step - 1) : undefined);
    drawStack(rows, { calls, depth: tape.depths[step], pointers, returned: this.#returned(), isWriteNew });
    drawHeap(rows, objectsOf(tape), calls);
    this.#arrows = rows.arrows;
    this.redrawArrows();
  }

  redrawArrows() {
    drawArrows(this.#arrows);
  }

  /**
   * Shows where the machine is in the source.
   * @param {Listing} source
   */
  locate(source) {
    const { tape, trace } = this;
    const hasEnded = this.#isOver && !trace.error;
    const [line, place] = hasEnded ? [0, null] : [this.motions.lineAt(tape.step), this.code.at(tape.pcAt(tape.step))?.place];
    // Entering a block belongs to all of it, which would light half the page. Leaving has a brace or nothing.
    const isShort = place && place[0] < place[1] && !source.text.slice(...place).includes("\n");
    source.mark("lit", source.tokensIn(isShort ? [place] : []));
    source.mark("faulty", source.tokensIn(this.#isOver && trace.error?.place ? [trace.error.place] : []));
    source.mark("current", [line]);
    const doing = place && /^\}?$/.test(source.text.slice(...place)) ? ", leaving a scope" : "";
    const beyond = line > source.lines.length ? ", beyond the part shown" : "";
    const where = `${this.#functionAt(tape.step, 0)}, line ${line}${doing}${beyond}`;
    byId("where").textContent = hasEnded ? "the program has ended" : where;
    return line;
  }

  /**
   * @param {number} step
   * @param {number} index Among the calls that share the innermost frame.
   */
  #functionAt(step, index) {
    const { calls, places } = this.trace;
    return calls[places[this.tape.places[step]][1].at(index) ?? 0].name ?? "program";
  }

  #returned() {
    const step = this.motions.lastReturn(this.tape.step);
    if (step === undefined) return "";
    const result = this.trace.results[(this.tape.results.get(step) ?? 0) - 1];
    return `${this.#functionAt(step - 1, 0)} returned${result === undefined ? "" : ` ${result}`}`;
  }

  #drawOutput() {
    const { tape, trace } = this;
    const pane = byId("output");
    // The last step of a recording that is cut also shows what came after it.
    const isLast = tape.step === tape.last;
    const printed = isLast ? wholeOutput(trace) : trace.output.slice(0, tape.printed);
    const start = printed.length > OUTPUT_CHARS ? printed.indexOf("\n", printed.length - OUTPUT_CHARS) + 1 : 0;
    const recordedEnd = trace.isCut ? Math.max(start, tape.printed) : printed.length;
    const recorded = printed.slice(start, recordedEnd);
    const later = printed.slice(recordedEnd);
    pane.replaceChildren();
    if (start) pane.append(remark("Earlier output is not shown."));
    if (recorded) pane.append(element("pre", "printed", recorded));
    if (later) pane.append(remark("After the recording stops:"), element("pre", "printed", later));
    if (!printed) pane.append(remark(this.#isOver || (isLast && trace.ending) ? "Nothing was printed." : "Nothing printed yet."));
    const error = isLast ? (trace.error ?? trace.ending?.error) : null;
    const notice = error && pane.appendChild(fullNotice(error));
    pane.scrollTop = notice ? notice.offsetTop - pane.clientHeight / 5 : pane.scrollHeight;
  }
}
