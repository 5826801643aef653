// Finds a place of a text again after the text has changed.

/**
 * Gives a function from an offset in the old text to the offset of the same place in the new one.
 * The change is taken to be one replaced stretch. A place inside that stretch stays on its line, if
 * the line is still there.
 * @param {string} old
 * @param {string} text
 * @returns {(offset: number) => number}
 */
export function placesAfterChange(old, text) {
  const shorter = Math.min(old.length, text.length);
  let sameAtStart = 0;
  while (sameAtStart < shorter && old[sameAtStart] === text[sameAtStart]) sameAtStart += 1;
  let sameAtEnd = 0;
  while (sameAtStart + sameAtEnd < shorter && old.at(-1 - sameAtEnd) === text.at(-1 - sameAtEnd)) sameAtEnd += 1;
  return (offset) => {
    if (offset >= old.length - sameAtEnd) return offset + text.length - old.length;
    if (offset < sameAtStart) return offset;
    return onSameLine(old, text, offset) ?? sameAtStart;
  };
}

/**
 * Where an offset into one text is in another, going by the nearest line that reads the same.
 * @param {string} old
 * @param {string} text
 * @param {number} offset
 */
function onSameLine(old, text, offset) {
  const start = old.lastIndexOf("\n", offset - 1);
  const line = `\n${old.slice(start + 1).split("\n", 1)[0]}\n`;
  const found = [text.indexOf(line, start), text.lastIndexOf(line, start)].filter((it) => it >= 0);
  found.sort((a, b) => Math.abs(a - start) - Math.abs(b - start));
  return found.length ? found[0] + offset - start : undefined;
}
