// The figures of a stage, as `slpc draw` makes them, with parts that light up like text.

/** @import { Extent, Figure } from "../data.js" */
import { element, prose } from "../dom.js";
import { linkedFigures } from "./linked.js";
import { inSource } from "./links.js";

export class FigureSheet {
  /** @type {Element[]} */
  #parts;

  /** @param {Figure[]} figures */
  constructor(figures) {
    this.node = element("div", "figures", ...figures.map(drawFigure));
    this.#parts = [...this.node.querySelectorAll("[data-span]")];
    this.linked = linkedFigures(figures);
  }

  /**
   * The source of the part under the pointer.
   * @param {Event} event
   */
  sourceUnder({ target }) {
    const part = target instanceof Element && target.closest("[data-span]");
    const link = part && this.linked.links[this.#parts.indexOf(part)];
    return link ? inSource(link) : null;
  }

  /**
   * Moves a mark to the parts in which these ranges of the text begin, and gives the first.
   * @param {string} mark
   * @param {Extent[]} ranges In order of their starts.
   */
  mark(mark, ranges) {
    /** @type {Element | undefined} */
    let first;
    let next = 0;
    this.linked.links.forEach(([, end], index) => {
      const isMarked = next < ranges.length && ranges[next][0] < end;
      while (next < ranges.length && ranges[next][0] < end) next += 1;
      this.#parts[index].classList.toggle(mark, isMarked);
      if (isMarked) first ??= this.#parts[index];
    });
    return first;
  }
}

/** @param {Figure} figure */
function drawFigure({ kind, title, svg, refusal }) {
  const caption = element("figcaption", "", title);
  if (!svg) return element("figure", "", caption, element("p", "remark", ...prose(refusal ?? "")));
  const picture = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  // The style sheet sizes it from these, so that it grows with the page's text and can be zoomed.
  picture.style.setProperty("--width", picture.getAttribute("width"));
  picture.style.setProperty("--height", picture.getAttribute("height"));
  // A flow graph has a heading of its own, and the button says what a figure of everything is.
  caption.hidden = kind === "flow" || title.toLowerCase() === kind;
  return element("figure", "", caption, picture);
}
