// Talks to `slpc walk --serve`. Addresses are relative, so each has the page's token in it.

/** @import { Ask } from "../editor/protocol.js" */

/** @type {Ask} */
export async function askServer(route, body) {
  const gone = () => Promise.reject(new Error("the server has stopped; keep your edits with Save as, or copy them"));
  const reply = await fetch(route, body && { method: "POST", body: JSON.stringify(body) }).catch(gone);
  const text = await reply.text().catch(gone);
  if (!reply.ok) throw new Error(text);
  return text;
}
