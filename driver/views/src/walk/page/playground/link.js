// A link to a program: `#VIEW&program=1.DATA`.
//
// 1 is the version of the format. DATA is `{name, text, choices}` as JSON, in zlib's format, in the
// base 64 of URLs. The checksum of that format tells a link that was cut or mistyped.

/** @import { Program } from "../editor/protocol.js" */

const LINK_VERSION = "1";
const PROGRAM_MARK = "&program=";

/** A short link can unpack to a huge text, which the compiler would refuse anyway. */
const MOST_LINKED_BYTES = 2 << 20;
const LONGEST_NAME = 255;

/**
 * @param {string} view
 * @param {Program} program
 */
export async function fragmentFor(view, { name, text, choices }) {
  const stream = new Blob([JSON.stringify({ name, text, choices })]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const data = base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `#${view}${PROGRAM_MARK}${LINK_VERSION}.${data}`;
}

/** @param {string} fragment */
export function viewIn(fragment) {
  return fragment.slice(1).split("&")[0];
}

/**
 * The program in a link, if it has one. Throws the reason if it cannot be read.
 * @param {string} fragment
 * @returns {Promise<Program | null>}
 */
export async function programIn(fragment) {
  if (!fragment.includes("&")) return null;
  const [version, data] = fragment.split(PROGRAM_MARK)[1]?.split(".") ?? [];
  if (data && /^\d+$/.test(version) && version !== LINK_VERSION) throw new Error("this link was made by a later version of the playground");
  const program = await unpackLink(data).then(JSON.parse).catch(() => null);
  if (!isProgram(program)) throw new Error("this link is damaged, so its program cannot be opened; check that all of it was copied");
  return program;
}

/** @param {string} data */
async function unpackLink(data) {
  const bytes = Uint8Array.from(atob(data.replaceAll("-", "+").replaceAll("_", "/")), (it) => it.charCodeAt(0));
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const chunks = [];
  let size = 0;
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    size += read.value.length;
    if (size > MOST_LINKED_BYTES) throw new Error("too large");
    chunks.push(read.value);
  }
  return new Blob(chunks).text();
}

/**
 * Whether data from a link or from the browser's storage has the shape of a program.
 * @param {any} data
 * @returns {data is Program}
 */
export function isProgram(data) {
  const isText = (/** @type {unknown} */ it) => typeof it === "string";
  if (!isText(data?.name) || data.name.length > LONGEST_NAME || !isText(data.text) || !data.choices) return false;
  const { dialect, target, optimisation, compat, rules } = data.choices;
  const areNames = [dialect, target].every((it) => it === null || isText(it)) && Array.isArray(rules) && rules.every(isText);
  return areNames && Number.isInteger(optimisation) && typeof compat === "boolean";
}
