// The Run view: the recorded machine at one step, beside the source.

/** @import { Extent, Walk } from "../data.js" */
/** @import { SourcePane } from "../text/source.js" */
import { byId, prose } from "../dom.js";
import { fullNotice } from "../text/notices.js";
import { endOfRun } from "./ending.js";
import { Goal } from "./goal.js";
import { MachinePicture } from "./machine.js";
import { CodePane } from "./processor.js";
import { Transport } from "./transport.js";

export class RunView {
  #code = new CodePane();
  #transport = new Transport((step) => this.#draw(step));
  #goal = new Goal((step) => this.#transport.jump(step));
  /** @type {Walk | undefined} */
  #walk;
  /** @type {MachinePicture | undefined} That of the last program that could run. */
  #machine;
  /** @type {Extent | null} The pin as this view last saw it. */
  #knownPin = null;

  /** @type {Record<string, (() => void) | undefined>} */
  keys = { ...this.#transport.keys, Escape: () => this.#aimAtLine(null) };

  /**
   * @param {SourcePane} source
   * @param {() => void} moved Called when the view's link has changed.
   */
  constructor(source, moved) {
    this.source = source;
    this.moved = moved;
    const redraw = () => this.#machine?.redrawArrows();
    byId("memory").addEventListener("scroll", redraw, { capture: true });
    new ResizeObserver(redraw).observe(byId("memory"));
    byId("code").addEventListener("click", (event) => this.#clickInstruction(event));
  }

  /** What follows `#run/` in the link to this view. */
  get place() {
    return String(this.#transport.step);
  }

  /**
   * @param {Walk} walk
   * @param {string[]} place
   * @param {boolean} isArriving Whether the reader comes from the other view.
   */
  open(walk, [link = ""], isArriving) {
    const { listing, pin } = this.source;
    const step = walk === this.#walk ? this.#transport.step : this.#load(walk);
    byId("run-banner").replaceChildren(...prose(caveat(walk)));
    if (!walk.run) return;
    const isNewPin = isArriving && pin !== this.#knownPin;
    this.#transport.jump(/^\d+$/.test(link) ? Number(link) : step);
    this.#aimAtLine(pin && listing.lineAt(pin[0]), pin);
    if (isNewPin && !link) this.#goal.go(0);
  }

  close() {
    this.#transport.pause();
    for (const mark of ["lit", "current", "pinned"]) this.source.listing.mark(mark, []);
    if (this.#walk?.run) this.source.listing.mark("faulty", []);
  }

  /** Makes the next run open at its start. */
  forget() {
    this.#transport.pause();
    this.#machine = undefined;
  }

  point() {}

  leave() {}

  /** @param {MouseEvent} event In the source. */
  click(event) {
    const line = this.source.listing.lineUnder(event);
    // In the editor, a click in the text is for the caret.
    if (!line || event.target instanceof HTMLTextAreaElement || !this.#transport.motions) return;
    this.#aimAtLine(line);
    this.#goal.go(event.shiftKey ? -1 : 1);
  }

  /** @param {MouseEvent} event */
  #clickInstruction(event) {
    const [instruction, { motions }] = [this.#code.under(event), this.#transport];
    if (!instruction || !motions) return;
    this.#goal.set(`Instruction ${instruction.address}`, motions.visitsOfInstruction(instruction.address));
    this.#goal.go(event.shiftKey ? -1 : 1);
  }

  /**
   * Pins a line, and marks its instructions.
   * @param {number | null} line
   * @param {Extent | null} pin The part of it that is meant.
   */
  #aimAtLine(line, pin = line ? this.source.listing.extentOf(line) : null) {
    this.source.pin = this.#knownPin = pin;
    this.source.listing.mark("pinned", line ? [line] : []);
    this.#code.pin((instruction) => instruction.line === line);
    this.#goal.set(line ? `Line ${line}` : "", (line && this.#transport.motions?.visitsOfLine(line)) || []);
  }

  /**
   * Takes another compilation, and gives the step in it that matches the one shown.
   * @param {Walk} walk
   */
  #load(walk) {
    const [old, { run }] = [this.#machine, walk];
    const isRejected = walk.stages.some((stage) => stage.outcome === "failed");
    this.#walk = walk;
    this.#transport.pause();
    this.#machine = run ? new MachinePicture(run, this.#code) : old;
    this.#transport.motions = (run && this.#machine?.motions) ?? null;
    byId("main").classList.toggle("stalled", !run);
    byId("main").classList.toggle("unrecorded", !run && !isRejected);
    if (!run) byId("where").textContent = "";
    if (!run) this.#goal.set("", []);
    if (isRejected) byId("output").replaceChildren(...walk.notices.map(fullNotice));
    if (!run || !this.#machine) return 0;
    const { bookmark, listing } = this.source;
    return old ? matchingStep(old, this.#machine, listing.lineAt(bookmark ?? 0)) : this.#machine.motions.first;
  }

  /** @param {number} step */
  #draw(step) {
    if (!this.#machine) return;
    this.#machine.draw(step);
    this.#goal.draw(step);
    this.moved();
    if (this.source.isNewerThanCompilation) return;
    const { listing } = this.source;
    const line = this.#machine.locate(listing);
    this.source.bookmark = listing.extentOf(line)?.[0] ?? null;
    if (!(document.activeElement instanceof HTMLTextAreaElement)) listing.reveal(line);
  }
}

/** @param {Walk} walk */
function caveat({ run, tags, stages }) {
  if (stages.some((stage) => stage.outcome === "failed")) return "";
  if (!run) return `The target \`${tags[1]}\` has stages, but cannot be stepped through. Choose another to see the run.`;
  return run.isCut ? `${endOfRun(run)} The last step shows all its output; \`slpc debug\` can follow it further.` : "";
}

/**
 * After an edit, the run stays at its end, or at the same visit to the same line.
 * @param {MachinePicture} old
 * @param {MachinePicture} now
 * @param {number} line Where the old line is now.
 */
function matchingStep({ tape, motions }, now, line) {
  if (tape.step === tape.last) return now.tape.last;
  if (tape.step <= motions.first) return now.motions.first;
  const passed = motions.visitsOfLine(motions.lineAt(tape.step)).filter((step) => step <= tape.step);
  const visits = now.motions.visitsOfLine(line);
  const start = visits[Math.min(passed.length, visits.length) - 1];
  if (start === undefined) return tape.step;
  const within = start + tape.step - passed[passed.length - 1];
  return within <= now.tape.last && now.motions.lineAt(within) === line ? within : start;
}
