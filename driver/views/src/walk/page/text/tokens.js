// Cuts text into coloured pieces. One rough lexer serves every dialect, dump and assembly.

const KEYWORDS = new Set(
  `begin block bool class const define delete downto else extends false fun function if implements in
   int lambda let mapred new not null NULL print program return then this true upto var void while`.split(/\s+/),
);

// Each group is a kind. An assembly comment starts with `#` or `;`, which other texts use too.
// In those, only a `;` that begins its line and has a space or another `;` after it starts one.
const PIECES = String.raw`(?<register>\$\w+)|(?<number>\d+\b)|(?<word>return address|\w+)|(?<space>\s+)|[^]`;
const TEXT_TOKEN = new RegExp(String.raw`(?<comment>//.*|;(?<=(?:^|\n)[ \t]*;)[ ;].*|/\*[^]*?(?:\*/|$))|${PIECES}`, "gu");
const ASSEMBLY_TOKEN = new RegExp(String.raw`(?<comment>(?://|#|;).*|/\*[^]*?(?:\*/|$))|(?<label>\w+:)|${PIECES}`, "gu");

/** @typedef {{start: number, end: number, line: number, kind: string, isBlank: boolean}} Token */

/**
 * The pieces of a text, in order, without its line breaks.
 * @param {string} text
 * @param {boolean} isAssembly
 */
export function tokenise(text, isAssembly) {
  /** @type {Token[]} */
  const tokens = [];
  let line = 1;
  for (const match of text.matchAll(isAssembly ? ASSEMBLY_TOKEN : TEXT_TOKEN)) {
    const kind = kindOf(match, isAssembly);
    const isBlank = kind === "space" || kind === "comment";
    let start = match.index;
    match[0].split("\n").forEach((part, index) => {
      if (index > 0) line += 1;
      if (part) tokens.push({ start, end: start + part.length, line, kind, isBlank });
      start += part.length + 1;
    });
  }
  return tokens;
}

/**
 * @param {RegExpMatchArray} match
 * @param {boolean} isAssembly
 */
function kindOf({ groups = {} }, isAssembly) {
  if (groups.word) return !isAssembly && KEYWORDS.has(groups.word) ? "keyword" : "";
  return ["comment", "label", "register", "number", "space"].find((kind) => groups[kind]) ?? "";
}
