// A dump, or the figures of a stage, as text with links.

/** @import { Dump, Figure, Link, Stage } from "../data.js" */
/** @import { LinkedText } from "./links.js" */

/**
 * @param {Stage} stage
 * @param {Dump} dump
 * @returns {LinkedText}
 */
export function linkedDump({ isAssembly, output }, { text, links }) {
  // The dump after `effects` is a table of the program's symbols.
  return { text, links, kind: isAssembly ? "instructions" : output === "checked" ? "summary" : "tree" };
}

/**
 * The links are in the order of the figures' parts.
 * @param {Figure[]} figures All of one kind.
 * @returns {LinkedText}
 */
export function linkedFigures(figures) {
  let text = "";
  /** @type {Link[]} */
  const links = [];
  for (const { svg } of figures) {
    for (const [, from, to, part] of (svg ?? "").matchAll(/<g data-span="(\d+) (\d+)">([^]*?)<\/g>/g)) {
      const labels = [...part.matchAll(/>([^<]*)<\/text>/g)].map(([, label]) => withoutEntities(label));
      const start = text.length;
      text += `${labels.join(" ")}\n`;
      links.push([start, text.length, Number(from), Number(to)]);
    }
  }
  const { kind } = figures[0];
  return { text, links, kind: kind === "flow" ? "instructions" : kind === "frames" ? "summary" : "tree" };
}

/** @param {string} label */
function withoutEntities(label) {
  return label.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&quot;", '"').replaceAll("&amp;", "&");
}
