// What Enter, Tab and a closing brace do to the indentation.

/** @import { Extent } from "../data.js" */

const INDENT = "  ";
const ONE_LEVEL = /^(?:\t| {1,2})/;

/**
 * Text that takes the place of a range. Without a `selection`, the caret ends up after it.
 * @typedef {{range: Extent, text: string, selection?: Extent}} Replacement
 */

/**
 * What a key types, if that is more than its character.
 * @param {{key: string, shiftKey: boolean}} press
 * @param {string} text
 * @param {Extent} selection
 * @returns {Replacement | null}
 */
export function typedBy({ key, shiftKey }, text, selection) {
  const [start, end] = selection;
  const beforeCaret = text.slice(lineStart(text, start), start);
  if (key === "Enter") {
    const opensBlock = /\{\s*$/.test(beforeCaret);
    return { range: selection, text: `\n${indentationOf(beforeCaret)}${opensBlock ? INDENT : ""}` };
  }
  if (key === "}" && !beforeCaret.trim()) {
    const indentation = indentationOfOpenBrace(text, start) ?? beforeCaret.replace(ONE_LEVEL, "");
    return { range: [lineStart(text, start), end], text: `${indentation}}` };
  }
  if (key !== "Tab") return null;
  if (shiftKey) return eachLine(text, selection, (line) => line.replace(ONE_LEVEL, ""));
  if (start === end) return { range: selection, text: INDENT };
  return eachLine(text, selection, (line) => line && INDENT + line);
}

/**
 * Rewrites the lines that a selection touches, and keeps it on the same words.
 * @param {string} text
 * @param {Extent} selection
 * @param {(line: string) => string} rewrite
 * @returns {Replacement}
 */
function eachLine(text, [start, end], rewrite) {
  const from = lineStart(text, start);
  // A selection that ends at the start of a line does not include that line.
  const lastSelected = end > start ? end - 1 : end;
  const to = `${text}\n`.indexOf("\n", lastSelected);
  const lines = text.slice(from, to).split("\n");
  const rewritten = lines.map(rewrite).join("\n");
  const newStart = start === from ? from : start + rewrite(lines[0]).length - lines[0].length;
  const newEnd = end + rewritten.length - (to - from);
  return { range: [from, to], text: rewritten, selection: [Math.max(newStart, from), Math.max(newEnd, from)] };
}

/**
 * The indentation of the line with the innermost brace that is still open at an offset.
 * @param {string} text
 * @param {number} offset
 */
function indentationOfOpenBrace(text, offset) {
  const open = [];
  for (const { 0: piece, index } of text.slice(0, offset).matchAll(/\/\/.*|\/\*[^]*?\*\/|[{}]/g)) {
    if (piece === "{") open.push(index);
    if (piece === "}") open.pop();
  }
  const brace = open.at(-1);
  return brace === undefined ? undefined : indentationOf(text.slice(lineStart(text, brace), brace));
}

/** @param {string} line */
function indentationOf(line) {
  return /^[ \t]*/.exec(line)?.[0] ?? "";
}

/**
 * @param {string} text
 * @param {number} offset
 */
function lineStart(text, offset) {
  return text.slice(0, offset).lastIndexOf("\n") + 1;
}
