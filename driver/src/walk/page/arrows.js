// Draws arrows over the stack and the heap, between elements that are already in place.

import { byId } from "./dom.js";

/** @typedef {{from: HTMLElement, to: HTMLElement, kind: string}} Arrow */
/** @typedef {{left: number, right: number, y: number}} Anchor */

/** How many arrows run side by side in a gutter before they share a lane. */
const LANES = 4;

/**
 * Access links run down the left of their pane and references down the right. An arrow from one
 * pane to the other goes straight across.
 * @param {Arrow[]} arrows
 */
export function drawArrows(arrows) {
  const canvas = byId("arrows");
  const frame = canvas.getBoundingClientRect();
  const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
  /** @type {(node: HTMLElement) => Anchor} */
  const anchor = (node) => {
    const { left, right, top, height } = node.getBoundingClientRect();
    return { left: left - frame.left - 1, right: right - frame.left + 1, y: top + height / 2 - frame.top };
  };
  const lanes = new Lanes();
  const measured = arrows.map((arrow) => ({ ...arrow, start: anchor(arrow.from), end: anchor(arrow.to) }));
  measured.sort((a, b) => Math.abs(a.start.y - a.end.y) - Math.abs(b.start.y - b.end.y));
  const paths = measured.flatMap(({ from, to, kind, start, end }) => {
    if (from.closest(".body") !== to.closest(".body")) {
      const isInSight = [start, end].every(({ y }) => y > 0 && y < frame.height);
      return isInSight ? [arrowPath(kind, across(start, end, rem))] : [];
    }
    const side = kind === "link" ? -1 : 1;
    const lane = lanes.take(side * start.left, start.y, end.y);
    return [arrowPath(kind, around(start, end, side, (0.85 + 0.45 * lane) * rem, rem))];
  });
  canvas.replaceChildren(...paths);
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
  const turn = Math.sign(end.y - start.y) * 0.4 * rem;
  const corner = lane - side * 0.4 * rem;
  // It leaves a little off centre, so that it is not taken for an arrow that arrives at that row.
  const y = start.y + turn;
  const out = `M${edge} ${y}H${corner}Q${lane} ${y} ${lane} ${y + turn}`;
  const back = `V${end.y - turn}Q${lane} ${end.y} ${corner} ${end.y}H${edge}`;
  return out + back + head(edge, end.y, -side, rem);
}

/**
 * @param {Anchor} start
 * @param {Anchor} end
 * @param {number} rem
 */
function across(start, end, rem) {
  const [middle, straight] = [(start.right + end.left) / 2, end.left - 0.5 * rem];
  const curve = `M${start.right} ${start.y}C${middle} ${start.y} ${middle} ${end.y} ${straight} ${end.y}`;
  return `${curve}H${end.left}${head(end.left, end.y, 1, rem)}`;
}

/**
 * @param {number} x
 * @param {number} y
 * @param {number} direction
 * @param {number} rem
 */
function head(x, y, direction, rem) {
  const [back, spread] = [x - direction * 0.35 * rem, 0.25 * rem];
  return `M${back} ${y - spread}L${x} ${y}L${back} ${y + spread}`;
}

/**
 * @param {string} kind
 * @param {string} outline
 */
function arrowPath(kind, outline) {
  const path = document.createElementNS("http://www.w3.org/2000/svg", "path");
  path.setAttribute("class", kind);
  path.setAttribute("d", outline);
  return path;
}
