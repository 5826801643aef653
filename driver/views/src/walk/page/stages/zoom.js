// The size of the figures: zoomed, fitted to their pane, or on the whole screen.

import { byId } from "../dom.js";

const ZOOM_STEP = 1.25;
const SMALLEST_ZOOM = 0.02;
const LARGEST_ZOOM = 4;

export class Zoom {
  #pane = byId("dump");
  #frame = byId("result");

  /** @type {Record<string, (() => void) | undefined>} */
  keys = {
    "+": () => this.#zoomBy(ZOOM_STEP),
    "=": () => this.#zoomBy(ZOOM_STEP),
    "-": () => this.#zoomBy(1 / ZOOM_STEP),
    0: () => this.#toggleFit(),
    z: () => this.#toggleFullScreen(),
  };

  constructor() {
    byId("zoom-in").addEventListener("click", () => this.#zoomBy(ZOOM_STEP));
    byId("zoom-out").addEventListener("click", () => this.#zoomBy(1 / ZOOM_STEP));
    byId("fit").addEventListener("click", () => this.#toggleFit());
    byId("full-screen").addEventListener("click", () => this.#toggleFullScreen());
    document.addEventListener("fullscreenchange", () => document.fullscreenElement || this.leaveFullScreen());
    // A pinch on a touchpad arrives as the wheel with Ctrl.
    const wheel = (/** @type {WheelEvent} */ event) => {
      if (!event.ctrlKey || !this.#picture) return;
      event.preventDefault();
      this.#zoomBy(ZOOM_STEP ** Math.max(-1, Math.min(1, -event.deltaY / 50)));
    };
    this.#pane.addEventListener("wheel", wheel, { passive: false });
  }

  get #picture() {
    return this.#pane.querySelector("figure > svg");
  }

  /** Offers the buttons if there is a figure. */
  refresh() {
    byId("zoom").hidden = !this.#picture;
  }

  leaveFullScreen() {
    this.#frame.classList.remove("whole-screen");
    byId("full-screen").setAttribute("aria-pressed", "false");
    if (document.fullscreenElement) document.exitFullscreen();
  }

  /** @param {number} factor */
  #zoomBy(factor) {
    const pane = this.#pane;
    const picture = this.#picture;
    if (!picture) return;
    // What is in the middle of the pane stays there.
    const middleX = (pane.scrollLeft + pane.clientWidth / 2) / pane.scrollWidth;
    const middleY = (pane.scrollTop + pane.clientHeight / 2) / pane.scrollHeight;
    const pixelsPerUnit = parseFloat(getComputedStyle(document.documentElement).fontSize) / 14;
    const present = picture.getBoundingClientRect().width / Number(picture.getAttribute("width")) / pixelsPerUnit;
    pane.style.setProperty("--zoom", String(Math.min(Math.max(present * factor, SMALLEST_ZOOM), LARGEST_ZOOM)));
    this.#setSize("zoomed");
    pane.scrollTo(middleX * pane.scrollWidth - pane.clientWidth / 2, middleY * pane.scrollHeight - pane.clientHeight / 2);
  }

  #toggleFit() {
    if (this.#picture) this.#setSize(this.#pane.dataset.size === "fitted" ? "usual" : "fitted");
  }

  /** @param {"usual" | "zoomed" | "fitted"} size */
  #setSize(size) {
    this.#pane.dataset.size = size;
    byId("fit").setAttribute("aria-pressed", String(size === "fitted"));
  }

  #toggleFullScreen() {
    if (this.#frame.classList.contains("whole-screen")) return this.leaveFullScreen();
    this.#frame.classList.add("whole-screen");
    byId("full-screen").setAttribute("aria-pressed", "true");
    // Where the browser refuses, as on an iPhone, the pane still fills the window.
    document.documentElement.requestFullscreen?.().catch(() => {});
  }
}
