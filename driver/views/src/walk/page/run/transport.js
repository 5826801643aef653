// The controls of the run, like the transport of a tape player: buttons, keys, the slider and
// playing. They decide which step is shown.

/** @import { Motions } from "./motions.js" */
import { byId } from "../dom.js";

/** @type {Record<string, (motions: Motions, step: number) => number>} Where each button leads, by its id. */
const DESTINATIONS = {
  first: () => 0,
  "previous-line": (motions, step) => motions.previousLine(step),
  previous: (_, step) => step - 1,
  next: (_, step) => step + 1,
  "next-line": (motions, step) => motions.nextLine(step),
  over: (motions, step) => motions.over(step),
  out: (motions, step) => motions.out(step),
  last: () => Infinity,
};

export class Transport {
  step = 0;
  /** @type {Motions | null} Without them, the controls do nothing. */
  motions = null;
  /** @type {number | undefined} */
  #timer;
  #slider = /** @type {HTMLInputElement} */ (byId("slider"));
  #speed = /** @type {HTMLSelectElement} */ (byId("speed"));

  /** @type {Record<string, (() => void) | undefined>} */
  keys = {
    ArrowLeft: () => this.#press("previous"),
    ArrowRight: () => this.#press("next"),
    ArrowUp: () => this.#press("previous-line"),
    ArrowDown: () => this.#press("next-line"),
    n: () => this.#press("over"),
    o: () => this.#press("out"),
    Home: () => this.#press("first"),
    End: () => this.#press("last"),
    " ": () => this.#toggle(),
  };

  /** @param {(step: number) => void} show */
  constructor(show) {
    this.show = show;
    this.#slider.addEventListener("input", () => this.jump(this.#slider.valueAsNumber));
    for (const id of Object.keys(DESTINATIONS)) byId(id).addEventListener("click", () => this.#press(id));
    byId("play").addEventListener("click", () => this.#toggle());
  }

  /** @param {number} step */
  jump(step) {
    this.pause();
    this.#move(step);
  }

  pause() {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    byId("play").textContent = "Play";
  }

  /** @param {string} id */
  #press(id) {
    if (this.motions) this.jump(DESTINATIONS[id](this.motions, this.step));
  }

  #toggle() {
    if (this.#timer === undefined && this.motions) this.#play(this.motions.tape.last);
    else this.pause();
  }

  /** @param {number} last */
  #play(last) {
    byId("play").textContent = "Pause";
    this.#timer = setTimeout(() => this.#play(last), 1000 / Number(this.#speed.value));
    this.#move(this.step === last ? 0 : this.step + 1);
    if (this.step === last) this.pause();
  }

  /** @param {number} step */
  #move(step) {
    if (!this.motions) return;
    const { last } = this.motions.tape;
    this.step = Math.min(Math.max(step, 0), last);
    this.#slider.max = String(last);
    this.#slider.valueAsNumber = this.step;
    byId("position").textContent = `step ${this.step.toLocaleString("en")} of ${last.toLocaleString("en")}`;
    this.show(this.step);
  }
}
