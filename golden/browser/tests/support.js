// Writes a page with the real slpc and opens it. Any script error or request fails the test.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, afterEach } from "node:test";
import { pathToFileURL } from "node:url";
import { ROOT, SLPC, launch } from "../chromium.js";

const program = (name) => readFileSync(join(ROOT, "driver/tests/programs", name), "utf8");
export const SUM = program("sum.simple");
export const LIST = program("list.fool");

const folder = mkdtempSync(join(tmpdir(), "slpc-walk-"));
const browser = await launch();
const faults = [];

afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  assert.deepEqual(faults.splice(0), []);
});

after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

export function slpc(args, input = "") {
  const { error, stdout } = spawnSync(SLPC, args, { cwd: folder, input, encoding: "utf8" });
  assert.ifError(error);
  return stdout;
}

export async function open(name, text, { link = "", options = [] } = {}) {
  writeFileSync(join(folder, name), text);
  rmSync(join(folder, "page.html"), { force: true });
  slpc(["walk", name, "-o", "page.html", ...options]);
  const url = pathToFileURL(join(folder, "page.html")).href;
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => faults.push(message.text()));
  page.on("request", (request) => request.url().startsWith(url) || faults.push(request.url()));
  await page.goto(url + link);
  return page;
}

export async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

/** The text of everything that matches, run together. */
export async function textOf(page, selector) {
  return (await page.locator(selector).allTextContents()).join("");
}
