// The controls of the run: buttons, keys, the slider and playing. They decide which step is shown.

/** @import { Trace } from "./data.js" */
import { byId } from "./dom.js";

export class Transport {
  /** @type {number | undefined} */
  #timer;

  /** What each button does, by its id. */
  actions = {
    first: () => this.jump(0),
    "previous-line": () => this.jump(this.stops.findLast((stop) => stop < this.step) ?? 0),
    previous: () => this.jump(this.step - 1),
    play: () => (this.#timer === undefined ? this.#play() : this.pause()),
    next: () => this.jump(this.step + 1),
    "next-line": () => this.jump(this.stops.find((stop) => stop > this.step) ?? this.last),
    last: () => this.jump(this.last),
  };

  /**
   * @param {Trace} trace
   * @param {(step: number) => void} show
   */
  constructor(trace, show) {
    this.show = show;
    this.stops = trace.lineStops;
    this.last = trace.steps.length - 1;
    this.step = this.stops[0] ?? 0;
    this.slider = /** @type {HTMLInputElement} */ (byId("slider"));
    this.speed = /** @type {HTMLSelectElement} */ (byId("speed"));
    this.slider.max = String(this.last);
    this.slider.addEventListener("input", () => this.jump(this.slider.valueAsNumber));
    for (const [id, action] of Object.entries(this.actions)) byId(id).addEventListener("click", action);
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

  #play() {
    byId("play").textContent = "Pause";
    this.#timer = setTimeout(() => this.#play(), 1000 / Number(this.speed.value));
    this.#move(this.step === this.last ? 0 : this.step + 1);
    if (this.step === this.last) this.pause();
  }

  /** @param {number} step */
  #move(step) {
    this.step = Math.min(Math.max(step, 0), this.last);
    this.slider.valueAsNumber = this.step;
    const [now, all] = [this.step, this.last].map((count) => count.toLocaleString("en"));
    byId("position").textContent = `step ${now} of ${all}`;
    this.show(this.step);
  }
}
