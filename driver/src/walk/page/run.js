// The Run view: the recorded machine at one step, beside the source.

/** @import { State, Trace, Walk } from "./data.js" */
/** @import { Arrow } from "./arrows.js" */
import { drawArrows } from "./arrows.js";
import { stateAt } from "./data.js";
import { byId, counted, element, prose, remark } from "./dom.js";
import { Listing, fullNotice } from "./listing.js";
import { MemoryPicture } from "./memory.js";
import { drawCode, drawRegisters } from "./processor.js";
import { Transport } from "./transport.js";

export class RunView {
  /** @type {Arrow[]} */
  #arrows = [];

  /**
   * @param {Walk} walk
   * @param {Trace} trace
   * @param {() => void} moved Called when the view's link has changed.
   */
  constructor(walk, trace, moved) {
    this.trace = trace;
    this.source = new Listing(byId("run-source"), walk.source, walk.isAssembly);
    this.transport = new Transport(trace, (step) => {
      this.#draw(step);
      moved();
    });
    const { actions } = this.transport;
    /** @type {Record<string, (() => void) | undefined>} */
    this.keys = {
      ArrowLeft: actions.previous,
      ArrowRight: actions.next,
      ArrowUp: actions["previous-line"],
      ArrowDown: actions["next-line"],
      Home: actions.first,
      End: actions.last,
      " ": actions.play,
    };
    byId("heap-pane").hidden = trace.objects.length === 0;
    byId("memory").classList.toggle("with-heap", trace.objects.length > 0);
    const cut = `The recording stops after ${counted(this.transport.last, "instruction")}, but the program goes on.`;
    byId("run-banner").replaceChildren(...prose(`${cut} \`slpc debug\` can follow it further.`));
    byId("run-banner").hidden = !trace.isCut;
    const redraw = () => drawArrows(this.#arrows);
    byId("memory").addEventListener("scroll", redraw, { capture: true });
    new ResizeObserver(redraw).observe(byId("memory"));
  }

  /** What follows `#run/` in the link to this view. */
  get place() {
    return String(this.transport.step);
  }

  /** @param {string[]} place */
  open([step = ""]) {
    this.transport.jump(/^\d+$/.test(step) ? Number(step) : this.transport.step);
  }

  close() {
    this.transport.pause();
  }

  /** @param {number} step */
  #draw(step) {
    const state = stateAt(this.trace, step);
    const before = step > 0 ? stateAt(this.trace, step - 1) : null;
    const isOver = step === this.transport.last && !this.trace.isCut;
    this.#drawOutput(state, isOver);
    this.#drawSource(state, isOver);
    drawRegisters(this.trace, state, before);
    drawCode(this.trace, state.pc, before?.pc);
    this.#arrows = new MemoryPicture(this.trace, state).arrows;
    drawArrows(this.#arrows);
  }

  /**
   * @param {State} state
   * @param {boolean} isOver
   */
  #drawSource(state, isOver) {
    const hasEnded = isOver && !this.trace.error;
    const next = hasEnded ? undefined : this.trace.code[state.pc];
    const line = next?.line ?? 0;
    // Entering or leaving a block belongs to all of it, which would light half the page.
    const isShort = next?.place && !this.source.text.slice(...next.place).includes("\n");
    this.source.mark("lit", isShort && next.place ? [next.place] : []);
    this.source.mark("faulty", isOver && this.trace.error?.place ? [this.trace.error.place] : []);
    this.source.setCurrent(line);
    const beyond = line > this.source.lines.length ? ", beyond the part shown" : "";
    const place = `${state.calls[0]?.name ?? "program"}, line ${line}${beyond}`;
    byId("where").textContent = hasEnded ? "the program has ended" : place;
  }

  /**
   * @param {State} state
   * @param {boolean} isOver
   */
  #drawOutput(state, isOver) {
    const pane = byId("output");
    const { error } = this.trace;
    const empty = remark(isOver ? "Nothing was printed." : "Nothing printed yet.");
    pane.replaceChildren(state.output ? element("pre", "printed", state.output) : empty);
    const notice = isOver && error ? pane.appendChild(fullNotice(error)) : null;
    pane.scrollTop = notice ? notice.offsetTop - pane.clientHeight / 5 : pane.scrollHeight;
  }
}
