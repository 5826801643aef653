// The line or the instruction that the reader ran to, and the buttons that go to its other visits.

import { byId, counted } from "../dom.js";

export class Goal {
  #name = "";
  /** @type {number[]} The steps at which it is about to run. */
  #visits = [];
  #step = 0;

  /** @param {(step: number) => void} jump */
  constructor(jump) {
    this.jump = jump;
    byId("earlier").addEventListener("click", () => this.go(-1));
    byId("later").addEventListener("click", () => this.go(1));
  }

  /**
   * @param {string} name Empty for no goal.
   * @param {number[]} visits
   */
  set(name, visits) {
    [this.#name, this.#visits] = [name, visits];
    this.draw(this.#step);
  }

  /**
   * Goes to the nearest visit in a direction, or if there is none, to the nearest in the other.
   * @param {number} direction 1 or -1; with 0, the present step will do.
   */
  go(direction) {
    const visits = this.#visits;
    const ahead = visits.find((step) => step >= this.#step + direction) ?? visits.at(-1);
    const step = direction < 0 ? (visits.findLast((step) => step < this.#step) ?? visits[0]) : ahead;
    if (step !== undefined) this.jump(step);
  }

  /** @param {number} step The one that is shown. */
  draw(step) {
    this.#step = step;
    const visits = this.#visits;
    const [at, all] = [visits.indexOf(step) + 1, visits.length].map((count) => count.toLocaleString("en"));
    const times = visits.length ? `runs ${counted(visits.length, "time")}` : "does not run in this recording";
    byId("goal").hidden = !this.#name;
    byId("goal-text").textContent = `${this.#name}${visits.includes(step) ? `: visit ${at} of ${all}` : ` ${times}`}`;
    byId("earlier").toggleAttribute("disabled", !visits.some((it) => it < step));
    byId("later").toggleAttribute("disabled", !visits.some((it) => it > step));
  }
}
