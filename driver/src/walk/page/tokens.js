// Cuts text into coloured pieces. One rough lexer serves every dialect, dump and assembly.

import { element } from "./dom.js";

const KEYWORDS = new Set(
  `block bool class delete else extends false function if implements in int let new not null
   NULL print program return then this true var void`.split(/\s+/),
);

// Each group is a kind. An assembly comment starts with `#` or `;`, which other texts use too.
const PIECES = String.raw`(?<register>\$\w+)|(?<number>\d+\b)|(?<word>return address|\w+)|(?<space>\s+)|[^]`;
const TEXT_TOKEN = new RegExp(String.raw`(?<comment>//.*|/\*[^]*?(?:\*/|$))|${PIECES}`, "gu");
const ASSEMBLY_TOKEN = new RegExp(String.raw`(?<comment>(?://|#|;).*)|(?<label>\w+:)|${PIECES}`, "gu");

/**
 * The pieces of a text, in order. Each line break is a piece of its own.
 * @param {string} text
 * @param {boolean} isAssembly
 * @returns {Generator<{text: string, kind: string}>}
 */
export function* tokenise(text, isAssembly) {
  for (const match of text.matchAll(isAssembly ? ASSEMBLY_TOKEN : TEXT_TOKEN)) {
    const kind = kindOf(match, isAssembly);
    const parts = match[0].includes("\n") ? match[0].split(/(\n)/) : [match[0]];
    for (const part of parts) if (part) yield { text: part, kind };
  }
}

/**
 * @param {RegExpMatchArray} match
 * @param {boolean} isAssembly
 */
function kindOf({ groups = {} }, isAssembly) {
  if (groups.word) return !isAssembly && KEYWORDS.has(groups.word) ? "keyword" : "";
  return ["comment", "label", "register", "number", "space"].find((kind) => groups[kind]) ?? "";
}

/**
 * One instruction, in colour.
 * @param {string} text
 */
export function colouredAssembly(text) {
  return [...tokenise(text, true)].map((token) => element("span", token.kind, token.text));
}
