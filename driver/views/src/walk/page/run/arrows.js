// Draws arrows over the stack and the heap, between elements that are already in place.

import { byId } from "../dom.js";

/** @typedef {{from: HTMLElement, to: HTMLElement, kind: string, side: number}} Arrow */
/** @typedef {{left: number, right: number, y: number}} Anchor */

/** How many arrows run side by side in a gutter before they share a lane. */
const LANES = 4;

/**
 * An arrow inside a pane runs along a gutter, and scrolls with it. One from the stack to the heap
 * goes straight across, while both its ends are in sight.
 * @param {Arrow[]} arrows
 */
export function drawArrows(arrows) {
  const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
  const isIn = (/** @type {string} */ pane, /** @type {Arrow} */ { from, to }) => [from, to].every((it) => byId(pane).contains(it));
  for (const pane of ["stack", "heap"]) {
    const lanes = new Lanes();
    paint(byId(`${pane}-arrows`), arrows.filter((arrow) => isIn(pane, arrow)), ({ side }, start, end) =>
      around(start, end, side, (0.8 + 0.42 * lanes.take(side, start.y, end.y)) * rem, rem));
  }
  const crossing = arrows.filter((it) => !isIn("stack", it) && !isIn("heap", it) && isInSight(it.from) && isInSight(it.to));
  // On a phone the heap is below the stack.
  paint(byId("arrows"), crossing, (_, start, end) =>
    end.left > start.right ? across(start, end, rem) : around(start, end, 1, 2.3 * rem, rem));
}

/** @param {HTMLElement} node */
function isInSight(node) {
  const [inner, outer] = [node.getBoundingClientRect(), node.closest(".body")?.getBoundingClientRect()];
  return outer !== undefined && inner.bottom > outer.top + inner.height / 2 && inner.top < outer.bottom - inner.height / 2;
}

/**
 * Draws the shortest first, so that they get the inner lanes.
 * @param {HTMLElement} canvas
 * @param {Arrow[]} arrows
 * @param {(arrow: Arrow, start: Anchor, end: Anchor) => string} outline
 */
function paint(canvas, arrows, outline) {
  const frame = canvas.getBoundingClientRect();
  /** @type {(node: HTMLElement) => Anchor} */
  const anchor = (node) => {
    const { left, right, top, height } = node.getBoundingClientRect();
    return { left: left - frame.left - 1, right: right - frame.left + 1, y: top + height / 2 - frame.top };
  };
  const measured = arrows.map((arrow) => ({ arrow, start: anchor(arrow.from), end: anchor(arrow.to) }));
  measured.sort((a, b) => Math.abs(a.start.y - a.end.y) - Math.abs(b.start.y - b.end.y));
  canvas.replaceChildren(...measured.map(({ arrow, start, end }) => arrowNode(arrow, outline(arrow, start, end))));
}

/** Keeps the arrows of a gutter apart. Those that end at the same place run together. */
class Lanes {
  /** @type {{gutter: number, lane: number, low: number, high: number, end: number}[]} */
  #taken = [];

  /**
   * @param {number} gutter
   * @param {number} start
   * @param {number} end
   */
  take(gutter, start, end) {
    const [low, high] = [Math.min(start, end), Math.max(start, end)];
    const crossed = this.#taken.filter(
      (it) => it.gutter === gutter && it.end !== end && it.low <= high && low <= it.high,
    );
    const isFree = (/** @type {number} */ lane) => crossed.every((it) => it.lane !== lane);
    const shared = this.#taken.find((it) => it.gutter === gutter && it.end === end && isFree(it.lane));
    const lane = shared?.lane ?? [...Array(LANES).keys()].find(isFree) ?? LANES - 1;
    this.#taken.push({ gutter, lane, low, high, end });
    return lane;
  }
}

/**
 * Out into a gutter, along it, and back in.
 * @param {Anchor} start
 * @param {Anchor} end
 * @param {number} side -1 for the left, 1 for the right.
 * @param {number} distance
 * @param {number} rem
 */
function around(start, end, side, distance, rem) {
  const edge = side < 0 ? start.left : start.right;
  const lane = edge + side * distance;
  const turn = Math.sign(end.y - start.y) * 0.3 * rem;
  const corner = lane - side * 0.3 * rem;
  // It leaves a little off centre, so that it is not taken for an arrow that arrives at that row.
  const y = start.y + turn;
  const out = `M${edge} ${y}H${corner}Q${lane} ${y} ${lane} ${y + turn}`;
  const back = `V${end.y - turn}Q${lane} ${end.y} ${corner} ${end.y}H${edge}`;
  return out + back + head(edge, end.y, -side, rem);
}

/**
 * It arrives above the arrows of the heap's own gutter.
 * @param {Anchor} start
 * @param {Anchor} end
 * @param {number} rem
 */
function across(start, end, rem) {
  const [y, straight] = [end.y - 0.45 * rem, end.left - 2.2 * rem];
  const middle = (start.right + straight) / 2;
  const curve = `M${start.right} ${start.y}C${middle} ${start.y} ${middle} ${y} ${straight} ${y}`;
  return `${curve}H${end.left}${head(end.left, y, 1, rem)}`;
}

/**
 * @param {number} x
 * @param {number} y
 * @param {number} direction
 * @param {number} rem
 */
function head(x, y, direction, rem) {
  const [back, spread] = [x - direction * 0.35 * rem, 0.22 * rem];
  return `M${back} ${y - spread}L${x} ${y}L${back} ${y + spread}`;
}

/**
 * A line over a wider one in the colour of the pane, so that a crossing is no junction. It stands
 * out while the pointer is on its row.
 * @param {Arrow} arrow
 * @param {string} outline
 */
function arrowNode({ kind, side, from }, outline) {
  const make = (/** @type {string} */ tag) => document.createElementNS("http://www.w3.org/2000/svg", tag);
  const group = make("g");
  group.setAttribute("class", `${kind} ${side < 0 ? "left" : "right"}`);
  group.append(make("path"), make("path"));
  for (const path of group.children) path.setAttribute("d", outline);
  from.onpointerenter = from.onpointerleave = ({ type }) => group.classList.toggle("followed", type === "pointerenter");
  return group;
}
