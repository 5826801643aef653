// The figures of a stage, as `slpc draw` makes them, with parts that light up like text.

/** @import { Extent, Figure, Link } from "../data.js" */
import { element, prose } from "../dom.js";

export class FigureSheet {
  /** @type {Element[]} */
  #parts;

  /** @param {Figure[]} figures */
  constructor(figures) {
    this.node = element("div", "figures", ...figures.map(drawFigure));
    this.#parts = [...this.node.querySelectorAll("[data-span]")];
    /** @type {Link[]} A part's place is its index. */
    this.links = this.#parts.map((part, index) => {
      const [from, to] = (part.getAttribute("data-span") ?? "").split(" ").map(Number);
      return [index, index + 1, from, to];
    });
  }

  /**
   * The source of the part under the pointer.
   * @param {Event} event
   * @returns {Extent | null}
   */
  sourceUnder({ target }) {
    const part = target instanceof Element && target.closest("[data-span]");
    const link = part && this.links[this.#parts.indexOf(part)];
    return link ? [link[2], link[3]] : null;
  }

  /**
   * Moves a mark to the parts at these places, and gives the first.
   * @param {string} mark
   * @param {Extent[]} places
   * @returns {Element | undefined}
   */
  mark(mark, places) {
    const marked = new Set(places.map(([index]) => index));
    this.#parts.forEach((part, index) => part.classList.toggle(mark, marked.has(index)));
    return this.#parts[places[0]?.[0]];
  }
}

/** @param {Figure} figure */
function drawFigure({ kind, title, svg, refusal }) {
  const caption = element("figcaption", "", title);
  if (!svg) return element("figure", "", caption, element("p", "remark", ...prose(refusal ?? "")));
  const picture = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  // It grows with the page's text.
  picture.style.setProperty("--width", picture.getAttribute("width"));
  // A flow graph has a heading of its own, and the button says what a figure of everything is.
  caption.hidden = kind === "flow" || title.toLowerCase() === kind;
  return element("figure", "", caption, picture);
}
