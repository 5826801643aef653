// Runs the real slpc in a folder of its own.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { ROOT, SLPC } from "../browsers.js";

const programsIn = (part) =>
  Object.fromEntries(readdirSync(join(ROOT, part)).map((name) => [name, readFileSync(join(ROOT, part, name), "utf8")]));

/** Each maps the name of a file to its text. */
export const EXAMPLES = programsIn("driver/views/src/walk/editor/examples");
export const MANUAL = programsIn("docs/examples");

export const { "sum.simple": SUM, "list.fool": LIST } = programsIn("driver/tests/programs");
export const { "fib.slp": FIB, "ring.fool": RING } = EXAMPLES;

export const folder = mkdtempSync(join(tmpdir(), "slpc-walk-"));
after(() => rmSync(folder, { recursive: true }));

export const write = (name, text) => writeFileSync(join(folder, name), text);
export const read = (name) => readFileSync(join(folder, name), "utf8");

export function slpc(args, input = "") {
  const { error, stdout } = spawnSync(SLPC, args, { cwd: folder, input, encoding: "utf8", maxBuffer: Infinity });
  assert.ifError(error);
  return stdout;
}

/** The data in a program's page. */
export function walkOf(name, text, options = []) {
  write(name, text);
  return JSON.parse(/type="application\/json">([^<]*)/.exec(slpc(["walk", name, "-o", "-", ...options]))[1]);
}
