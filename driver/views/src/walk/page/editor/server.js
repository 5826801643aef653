// Talks to `slpc walk --serve`. Addresses are relative, so each has the page's token in it.

/** @typedef {{name: string, text: string}} Document */
/** @typedef {{dialect: string | null, target: string | null, optimisation: number, compat: boolean, rules: string[]}} Choices */
/** @typedef {Document & {choices: Choices}} Program */
/** @typedef {{dialects: string[], targets: string[], rules: [rule: string, dialects: string[]][]}} Offers */
/** @typedef {{file: Document | null, isOnDisk: boolean, examples: Document[], offers: Offers, choices: Choices}} Setup */

/**
 * Gives the reply, or throws the reason why there is none.
 * @param {string} route
 * @param {object} [body]
 */
export async function ask(route, body) {
  const gone = () => Promise.reject(new Error("the server has stopped; copy your edits before you close this page"));
  const reply = await fetch(route, body && { method: "POST", body: JSON.stringify(body) }).catch(gone);
  const text = await reply.text().catch(gone);
  if (!reply.ok) throw new Error(text);
  return text;
}

/** @param {unknown} error */
export function reasonOf(error) {
  return error instanceof Error ? error.message : String(error);
}
